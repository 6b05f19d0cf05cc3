import { cellText, type Row, sampleOf } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { listRows } from "./references";
import { codeReader, hasValues, type Shape, type Source } from "./shape";

/**
 * Rows in tree order, each with a rank: a word such as "Section" or "Division" in the column of depths, or else the
 * form of its code. The rank that occurs first is the top.
 */
export const ranks: Shape = {
  uses: ["depth"],
  fits(source) {
    const count = new Set(sampleOf(source.sheet.rows).map(rankReader(source))).size;
    const codes = sampleOf(source.sheet.rows).map(codeReader(source.columns));
    // Serial numbers and random ids differ in form too, without meaning anything by it.
    const areChance = codes.every((code) => /^\d{0,5}$/.test(code)) || codes.some((code) => code.length > 15);
    return count > 1 && (hasValues(source, "depth") || (count <= 8 && !areChance));
  },
  read(source) {
    const rankOf = rankReader(source);
    const depths = new Map<string, number>();
    const open: { entry: Entry; depth: number }[] = [];
    const entries = listRows(source);
    const areNumbers = hasValues(source, "depth") && entries.every(({ row }) => /^\d+$/.test(rankOf(row)));
    for (const entry of entries) {
      const rank = rankOf(entry.row);
      const depth = depths.get(rank) ?? (areNumbers ? Number(rank) : depths.size);
      depths.set(rank, depth);
      while ((open.at(-1)?.depth ?? -1) >= depth) open.pop();
      entry.parent = open.at(-1)?.entry;
      open.push({ entry, depth });
    }
    return { entries, placed: true };
  },
};

function rankReader({ columns }: Source): (row: Row) => string {
  const column = columns.find("depth");
  if (column !== undefined) return (row) => cellText(row, column).toLowerCase();
  const codeOf = codeReader(columns);
  // In a long number, pairs of zeros at the end are padding.
  return (row) =>
    codeOf(row)
      .replace(/(?<=^(\d\d)+?)(00)+$/, "")
      .replace(/\d/g, "9")
      .replace(/\p{L}+/gu, "A");
}
