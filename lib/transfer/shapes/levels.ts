import { Refusal } from "@/lib/model/refusal";
import { asciiSlug } from "@/lib/model/slug";
import type { Columns } from "../columns/columns";
import { cellText, type Row, sampleOf, share } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { parseSegment, splitPath } from "../notation/paths";
import { quoted, refusalAt } from "../problems";
import { wordsOf } from "../titles/roles";
import { byLevelCodes } from "./level-codes";
import { separatorOf } from "./paths";
import { codeReader, hasValues, type Shape, type Source } from "./shape";
import { Trie } from "./trie";

/** A column for each level. Empty cells on the left repeat the row above, as merged cells and staircases do. */
export const levels: Shape = {
  uses: ["level", "level-code"],
  fits: (source) => hasValues(source, "level"),
  read(source) {
    const { sheet, columns, isChosen, warnings } = source;
    const levels = columns.levels();
    if (levels.length === 0 && columns.all("level-code").length > 0) return byLevelCodes(source);
    if (levels.length === 0)
      throw new Refusal("invalid", "This shape needs columns with the roles level:1, level:2…");
    const names = columns.find("name");
    const codeOf = codeReader(columns);
    const cellsOf = (row: Row) =>
      levels.map(({ name }) => cellText(row, name).replace(/^(null|\\N|n\/a|-)$/i, ""));
    // A name column either repeats the last level, or is one more level below it.
    const nameIsBelow =
      names !== undefined &&
      share(sampleOf(sheet.rows), (row) => cellsOf(row).findLast(Boolean) === cellText(row, names)) < 0.5;

    const pathOf = pathsBelow(source);
    const shared = codeOfTwoLevels(
      sheet.rows,
      levels.map(({ code }) => code),
    );
    if (shared !== undefined) {
      warnings.add(
        null,
        `The ids of the levels were not used, since ${quoted(shared)} occurs at more than one level`,
      );
      for (const level of levels) level.code = undefined;
    }

    const trie = new Trie(warnings);
    let unplaced = 0;
    let above: { name: string; code: string }[] = [];
    for (const row of sheet.rows) {
      const cells = cellsOf(row).map((name, i) => ({ name, code: cellText(row, levels[i]?.code) }));
      cells.push(...pathOf(row).map((name) => ({ name, code: "" })));
      const endsInName = cells.length > levels.length && cells.at(-1)?.name === cellText(row, names);
      if (nameIsBelow && !endsInName) cells.push({ name: cellText(row, names), code: "" });
      const first = cells.findIndex(({ name }) => name !== "");
      if (first < 0) {
        warnings.add(row.line, "This row has nothing in its level columns, and was skipped");
        unplaced++;
        continue;
      }
      const isLoneName = nameIsBelow && first === levels.length && above.length === 0;
      if (first > 0 && !isLoneName && !above.slice(0, first).some(({ name }) => name !== "")) {
        throw refusalAt(
          row.line,
          `${quoted(cells[first]?.name ?? "")} has no category to its left or above it`,
        );
      }
      above = [...above.slice(0, first), ...cells.slice(first)];
      const path = above.filter(({ name }) => name !== "");
      const own = path.pop() ?? { name: "", code: "" };
      if (above.indexOf(own) > path.length && !nameIsBelow) {
        warnings.add(row.line, `A level before ${quoted(own.name)} is empty, so it moved up`);
      }
      const parent = trie.reach(
        path.map(({ name }) => name),
        row.line,
        path.map(({ code }) => code),
      );
      const entry = trie.list(parent, own.name, row, own.code || codeOf(row));
      if (entry && !nameIsBelow) entry.name = cellText(row, names) || entry.name;
      if (isLoneName) above = [];
    }
    if (!isChosen && mayBeSiblings(trie.entries, columns)) {
      warnings.add(
        null,
        'Each row was read as a chain, every subcategory inside the one before. If they stand side by side, give their columns the role "children"',
      );
    }
    return { entries: trie.entries, placed: true, unplaced };
  },
};

/** A path beside the level columns goes on below them, unless it only repeats them. */
function pathsBelow(source: Source): (row: Row) => string[] {
  const { sheet, columns } = source;
  const column = columns.find("path");
  if (column === undefined) return () => [];
  const separator = separatorOf(source, column) ?? ">";
  const namesOf = (row: Row) =>
    splitPath(cellText(row, column), separator).map((segment) => parseSegment(segment).name);
  const top = columns.levels()[0]?.name;
  const isRepeated =
    share(sampleOf(sheet.rows), (row) =>
      namesOf(row).some((name) => asciiSlug(name) === asciiSlug(cellText(row, top))),
    ) > 0.3;
  return isRepeated || !columns.corrected.has(top ?? -1) ? () => [] : namesOf;
}

/**
 * Whether columns such as "Subcategory 1, Subcategory 2" may list siblings rather than levels, as they do in some
 * files. If they are levels, some category usually has more than one child.
 */
function mayBeSiblings(entries: Entry[], columns: Columns): boolean {
  const numbered = columns
    .all("level")
    .filter((column) => /^sub.*\d$/.test(wordsOf(columns.titles[column] ?? "")));
  const parents = entries.flatMap(({ parent }) => parent ?? []);
  return numbered.length > 1 && new Set(parents).size === parents.length;
}

/**
 * Finds an id that occurs at two levels. Ids that are numbered separately for each level can't be codes, which are
 * unique in a tree.
 */
function codeOfTwoLevels(rows: Row[], columns: (number | undefined)[]): string | undefined {
  const above = new Set<string>();
  const coded = columns.filter((column) => column !== undefined);
  for (const [i, column] of coded.entries()) {
    const shared = rows.find((row) => above.has(cellText(row, column)));
    if (shared) return cellText(shared, column);
    for (const row of i < coded.length - 1 ? rows : []) above.add(cellText(row, column));
    above.delete("");
  }
  return undefined;
}
