import { Columns } from "../columns/columns";
import type { ReadFile } from "../read";

/** The file as if it lacked some columns. */
export function ignoring(file: ReadFile, isIgnored: (role: string, column: number) => boolean): ReadFile {
  const { roles, titles, areLiteral } = file.columns;
  const kept = roles.map((role, column) => (isIgnored(role, column) ? "ignore" : role));
  return { ...file, columns: new Columns(kept, titles, areLiteral) };
}
