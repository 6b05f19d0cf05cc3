import { cellText, type Row } from "../containers/sheet";
import { type Entry, newEntry, type Shaped } from "../forest/entry";
import { quoted } from "../problems";
import { qualifierOf } from "../columns/columns";
import { codeReader, type Source } from "./shape";

/** A level that a row does not reach is empty, a dash or zeros. */
export const isBlankCode = (code: string) => /^(0*|-)$/.test(code);

/** Level columns that hold only codes, beside one column of names. A row is the category of its last code. */
export function byLevelCodes({ sheet, columns, warnings }: Source): Shaped {
  const numberOf = (column: number) => Number(qualifierOf(columns.roles[column]!));
  const levels = columns.all("level-code").sort((a, b) => numberOf(a) - numberOf(b));
  const byPath = new Map<string, Entry>();
  const own = new Map<Entry, string>();
  const reach = (codes: string[], row: Row): Entry => {
    const path = codes.join("\0");
    const entry = byPath.get(path) ?? newEntry(row.line, undefined, "", codes.at(-1));
    if (codes.length > 1) entry.parent ??= reach(codes.slice(0, -1), row);
    byPath.set(path, entry);
    own.set(entry, codes.at(-1)!);
    return entry;
  };

  let unplaced = 0;
  let above: string[] = [];
  for (const row of sheet.rows) {
    const cells = levels.map((column) => cellText(row, column));
    // Where zeros are all that a row has, they are a code, as division 0 of a trade classification is.
    const filled = cells.every(isBlankCode)
      ? cells.findIndex(Boolean)
      : cells.findLastIndex((cell) => !isBlankCode(cell));
    const isRemark =
      cells[filled]?.includes(" ") && columns.all("name").every((column) => cellText(row, column) === "");
    if (filled < 0 || isRemark) {
      warnings.add(row.line, "This row has no code in its level columns, and was skipped");
      unplaced++;
      continue;
    }
    const start = cells.findIndex(Boolean);
    above = [...cells.slice(0, start).map((_, i) => above[i] ?? ""), ...cells.slice(start, filled + 1)];
    const entry = reach(above.filter(Boolean), row);
    if (entry.row)
      warnings.add(row.line, `${quoted(cells[filled]!)} repeats line ${entry.line}, and was skipped`);
    else Object.assign(entry, { row, line: row.line, name: undefined });
  }
  const codeOf = codeReader(columns);
  const areCodes = new Set(own.values()).size === own.size;
  for (const [entry, code] of own) entry.code = (entry.row && codeOf(entry.row)) || (areCodes ? code : "");
  return { entries: [...own.keys()], placed: true, unplaced };
}
