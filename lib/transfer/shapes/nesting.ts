import { tidy } from "@/lib/model/text";
import { spelledDepth } from "../columns/values";
import { afterIndent, indentOf, Indents } from "../containers/indents";
import { cellText, type Row, sampleOf, share } from "../containers/sheet";
import { type Entry, newEntry } from "../forest/entry";
import { isRootMark } from "../notation/references";
import { quoted, refusalAt } from "../problems";
import { codes } from "./codes";
import { joinMentions } from "./mentions";
import { codeReader, hasValues, type Shape, type Source } from "./shape";

/** Rows in tree order, each with its depth: from nesting, from indentation, or from a column. */
export const nesting: Shape = {
  uses: ["depth"],
  fits: (source) =>
    hasValues(source, "depth")
      ? !(isSortedByDepth(source) && codes.fits(source))
      : source.columns.find("parent") === undefined && indented(source) !== undefined,
  read(source) {
    const { sheet, columns, warnings } = source;
    const depthOf = depthReader(source);
    const names = indented(source);
    const codeOf = codeReader(columns);
    const nameOf = (row: Row) => cellText(row, columns.all("name")[0]);
    if (isSortedByDepth(source)) {
      const line = sheet.rows.find((row) => depthOf(row) > 0)?.line ?? 1;
      throw refusalAt(
        line,
        "The rows are sorted by level, so their parents are unclear. Add a parent column",
      );
    }
    const mentions = mentionsChildren(source);
    const entries: Entry[] = [];
    const coded = new Map<string, Entry>();
    const open: Entry[] = [];
    for (const row of sheet.rows) {
      const depth = depthOf(row);
      if (!Number.isInteger(depth))
        throw refusalAt(row.line, `${quoted(nameOf(row))} has no whole number for a level`);
      if (depth > open.length)
        throw refusalAt(row.line, `${quoted(nameOf(row))} is over one level below the row above`);

      const first = coded.get(codeOf(row));
      if (first?.row && nameOf(first.row) === nameOf(row)) {
        const isMention =
          mentions && (depth === 0) !== (first.parent === undefined) && !open.slice(0, depth).includes(first);
        if (isMention) first.parent ??= open[depth - 1];
        else
          warnings.add(
            row.line,
            `${quoted(nameOf(row))} is listed again. Its place on line ${first.line} was used`,
          );
        if (isMention && depth === 0) first.row = row;
        open.splice(depth, Infinity, first);
        continue;
      }
      const name = names === undefined ? "" : tidy(afterIndent(row.cells[names] ?? ""));
      const entry = newEntry(row.line, row, codeOf(row), name || undefined);
      entry.parent = open[depth - 1];
      const outside = depth === 0 ? cellText(row, columns.find("parent")) : "";
      if (!isRootMark(outside)) entry.outside = outside;
      if (entry.code !== "") coded.set(entry.code, entry);
      entries.push(entry);
      open.splice(depth, Infinity, entry);
    }
    const mayGoOn =
      /^(json|yaml)$/.test(sheet.container) && !sheet.declared && !source.isChosen && hasTwoLevels(source);
    return {
      entries: mayGoOn ? joinMentions(entries, ({ row }) => nameOf(row!), warnings) : entries,
      placed: true,
    };
  },
};

const isNested = ({ sheet }: Source) => sheet.rows.some(({ depth }) => depth);

const hasTwoLevels = (source: Source) =>
  isNested(source) && !source.sheet.rows.some(({ depth = 0 }) => depth > 1);

/** A flat list of all categories, in which each record also mentions its children. */
function mentionsChildren(source: Source): boolean {
  if (!hasTwoLevels(source)) return false;
  const { rows } = source.sheet;
  const codeOf = codeReader(source.columns);
  const listed = new Set(rows.filter(({ depth }) => !depth).map(codeOf));
  return (
    share(
      rows.filter(({ depth }) => depth),
      (row) => listed.has(codeOf(row)),
    ) >= 0.9
  );
}

/** The name column, if its names are indented. A stray space here and there is no indentation. */
function indented(source: Source): number | undefined {
  const column = source.columns.find("name");
  if (column === undefined || isNested(source) || source.sheet.roles || source.sheet.declared)
    return undefined;
  const indents = sampleOf(source.sheet.rows).map(({ cells }) => indentOf(cells[column] ?? ""));
  return indents[0]?.length === 0 && share(indents, (indent) => /..|\t/.test(indent)) >= 0.25
    ? column
    : undefined;
}

function depthReader(source: Source): (row: Row) => number {
  const names = hasValues(source, "depth") ? undefined : indented(source);
  if (names !== undefined) {
    const indents = new Indents(source.warnings);
    const depths = new Map(
      source.sheet.rows.map((row) => [row, indents.depthOf(indentOf(row.cells[names] ?? ""), row.line)]),
    );
    return (row) => depths.get(row) ?? 0;
  }
  const column = source.columns.find("depth");
  if (column === undefined || isNested(source)) return ({ depth = 0 }) => depth;
  const level = (row: Row) => Number(cellText(row, column).replace(spelledDepth, "$1") || Number.NaN);
  const top = source.sheet.rows.reduce((least, row) => (level(row) < least ? level(row) : least), Infinity);
  return (row) => level(row) - top;
}

/**
 * Whether the rows are sorted by depth rather than in tree order. Read as tree order, all deeper rows would end up
 * under the last root.
 */
function isSortedByDepth(source: Source): boolean {
  if (isNested(source) || !hasValues(source, "depth")) return false;
  const depths = source.sheet.rows.map(depthReader(source));
  const roots = depths.filter((depth) => depth === 0).length;
  const rises = depths.every((depth, i) => depth >= (depths[i - 1] ?? 0));
  return (
    rises &&
    depths.length - roots > 2 &&
    depths.some((depth, i) => depth === depths[i + 1] && depth < (depths.at(-1) ?? 0))
  );
}
