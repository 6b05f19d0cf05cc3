import type { Columns } from "../columns/columns";
import { cellText, type Row, type Sheet } from "../containers/sheet";
import type { Shaped } from "../forest/entry";
import type { Warnings } from "../problems";

export interface Source {
  sheet: Sheet;
  columns: Columns;
  /** What stands between the names of a path, if the user or the file says. */
  separator: string | undefined;
  /** Whether the user chose the shape, in which case it is read literally, without further guessing. */
  isChosen: boolean;
  warnings: Warnings;
}

/** One way in which rows can tell a hierarchy. */
export interface Shape {
  /** The kinds of column that it reads, besides content. */
  uses: string[];
  fits(source: Source): boolean;
  read(source: Source): Shaped;
}

export const hasValues = ({ sheet, columns }: Source, kind: string) =>
  columns.all(kind).some((column) => sheet.rows.some((row) => cellText(row, column) !== ""));

/** An id serves as the code, unless the file has codes of its own, or is our export, whose ids are the tree's. */
export function codeReader(columns: Columns): (row: Row) => string {
  const column = columns.find("code") ?? (columns.areLiteral ? undefined : columns.find("id"));
  return (row) => {
    const code = cellText(row, column);
    return !columns.areLiteral && /^(null|\\N)$/i.test(code) ? "" : code;
  };
}
