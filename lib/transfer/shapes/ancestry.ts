import { cellText, type Row, sampleOf, share } from "../containers/sheet";
import { idsOfAncestry } from "../notation/references";
import { linkParents } from "./parents";
import { hasValues, type Shape } from "./shape";

/** The ids of a row's ancestors in either direction, with or without its own. */
export const ancestry: Shape = {
  uses: ["ancestry"],
  fits: (source) => hasValues(source, "ancestry"),
  read(source) {
    const { sheet, columns } = source;
    const column = columns.need("ancestry");
    const ids = columns.find("id") ?? columns.need("code");
    const inFile = (row: Row) => idsOfAncestry(cellText(row, column));
    const isReversed = startsWithNearest(sheet.rows, ids, inFile);
    const lineOf = (row: Row) => (isReversed ? inFile(row).reverse() : inFile(row));
    const endsInItself =
      share(sampleOf(sheet.rows), (row) => lineOf(row).at(-1) === cellText(row, ids)) > 0.5;
    return linkParents(source, (row) => lineOf(row).at(endsInItself ? -2 : -1) ?? "");
  },
};

/**
 * Whether the lists of ancestors start with the parent rather than the root. Of two ancestors, the nearer has more
 * ancestors of its own.
 */
function startsWithNearest(rows: Row[], ids: number, lineOf: (row: Row) => string[]): boolean {
  const lines = sampleOf(rows)
    .map(lineOf)
    .filter((line) => line.length > 1);
  const depths = new Map<string | undefined, number>(lines.flat().map((id) => [id, -1]));
  for (const row of rows)
    if (depths.has(cellText(row, ids))) depths.set(cellText(row, ids), lineOf(row).length);
  return share(lines, (line) => (depths.get(line[0]) ?? 0) > (depths.get(line.at(-1)) ?? 0)) > 0.5;
}
