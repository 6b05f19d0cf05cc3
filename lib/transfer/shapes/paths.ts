import { asciiSlug } from "@/lib/model/slug";
import { cellText, listMark, sampleOf, share } from "../containers/sheet";
import { guessSeparator, parseSegment, splitPath } from "../notation/paths";
import { quoted, refusalAt } from "../problems";
import { codeReader, hasValues, type Shape, type Source } from "./shape";
import { Trie } from "./trie";

export function separatorOf({ sheet, separator }: Source, column: number): string | undefined {
  const values = sampleOf(sheet.rows).map((row) => cellText(row, column));
  if (values.some((value) => value.includes(listMark))) return listMark;
  return separator ?? guessSeparator(values.filter((value) => value !== ""));
}

/** `Food > Fruit > Apple`. Next to a name, the path may be that of the parent, or made of slugs. */
export const paths: Shape = {
  uses: ["path"],
  fits: (source) => hasValues(source, "path"),
  read(source) {
    const { sheet, columns, warnings } = source;
    const column = columns.need("path");
    const names = columns.find("name");
    const separator = separatorOf(source, column) ?? ">";
    const codeOf = codeReader(columns);
    const ofParent = names !== undefined && leadsToParent(source, column, names, separator);
    const trie = new Trie(warnings, separator === "\\" || separator === listMark ? undefined : parseSegment);

    const skipped = names !== undefined && !ofParent && separator === "/" ? prefixLength(source, column) : 0;

    for (const row of sheet.rows) {
      const segments = splitPath(cellText(row, column), separator).slice(skipped);
      const name = cellText(row, names);
      const own = (ofParent ? name.replaceAll("\\", "\\\\") : (segments.pop() ?? name)) || codeOf(row);
      if (own === "") throw refusalAt(row.line, "This category has no name");
      const entry = trie.list(trie.reach(segments, row.line), own, row, codeOf(row));
      if (entry && name !== "" && name !== cellText(row, column)) entry.name = name;
    }
    for (const { line, name = "" } of ofParent ? trie.entries.filter(({ row }) => !row) : []) {
      warnings.add(line, `${quoted(name)} is in this path, but has no row of its own`);
    }
    return {
      entries: trie.entries,
      placed: trie.entries.some(({ parent }) => parent) || source.separator !== undefined,
    };
  },
};

/** How many segments all addresses start with that are no category, as in `https://shop.example/c/food`. */
function prefixLength({ sheet }: Source, column: number): number {
  const [first] = sheet.rows;
  if (!first || !/^(https?:\/)?\/\S+$/.test(cellText(first, column))) return 0;
  const paths = sheet.rows.map((row) => splitPath(cellText(row, column), "/"));
  const isShared = (segment: string, i: number) =>
    /^[a-z\d_.:-]+$/.test(segment) && paths.every((path) => path[i] === segment && path.length > i + 1);
  return Math.max(
    0,
    paths[0]!.findIndex((segment, i) => !isShared(segment, i)),
  );
}

function leadsToParent({ sheet }: Source, column: number, names: number, separator: string): boolean {
  const rows = sampleOf(sheet.rows).map((row) => ({
    path: cellText(row, column),
    name: asciiSlug(cellText(row, names)),
    last: asciiSlug(splitPath(cellText(row, column), separator).at(-1) ?? ""),
  }));
  if (share(rows, ({ path, name, last }) => name === last || name === asciiSlug(path)) > 0.5) return false;
  const known = new Set(rows.map(({ name }) => name));
  const repeats = new Set(rows.map(({ path }) => path)).size < rows.length * 0.9;
  return (
    repeats ||
    rows.some(({ path }) => path === "") ||
    rows.length === 1 ||
    share(rows, ({ last }) => known.has(last)) > 0.5
  );
}
