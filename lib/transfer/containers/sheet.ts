import type { Container } from "@/lib/model/import-report";
import type { TreeSettings } from "@/lib/model/settings";
import { tidy } from "@/lib/model/text";

/**
 * A cell's text. Undefined means that the file gives no value, so the stored value stays. An empty string clears it.
 */
export type Cell = string | undefined;

export interface Row {
  line: number;
  cells: Cell[];
  /** The row's depth, set if the container itself nests its rows, as JSON and outlines do. */
  depth?: number;
}

/** What every container is read into, whatever the shape of the tree in it. */
export interface Sheet {
  container: Container;
  rows: Row[];
  titles?: string[];
  headerLine?: number;
  /** The role of each column, where the container leaves no doubt. */
  roles?: string[];
  /** What stands between the names of a path, where the file says so. */
  separator?: string;
  /** The settings that an Espalier export carries. */
  declared?: Partial<Pick<TreeSettings, "name" | "locales" | "fields" | "keepSlugs" | "readings">>;
  /** The files of the images that an Espalier export carries, by digest. */
  images?: Map<string, Buffer>;
  /** The columns whose records were read as children, and so have rows and no cells, with some of their names. */
  nested?: Map<number, string[]>;
  /** The columns that other keys of the file were merged into, by those keys. */
  aliases?: Map<string, number>;
  /** The column on which two lists were joined, which therefore holds the ids. */
  joinedOn?: number;
  /** Set if the file is our own export of text, whose names are meant exactly as written. */
  isVerbatim?: boolean;
}

/** Joins the values of a JSON array, or of a repeated SKOS property, in one cell. */
export const listMark = "\x1f";

/** Without the characters that Postgres can't store. */
export const storable = (text: string) => text.replace(/[\0\p{Surrogate}]/gu, "");

const untidy = /[^!-~ ]|^ | $| {2}/;

/** A cell as one tidy line. Empty if absent. */
export function cellText(row: Row, column: number | undefined): string {
  const cell = column === undefined ? undefined : row.cells[column];
  if (cell === undefined) return "";
  return untidy.test(cell) ? tidy(cell) : cell;
}

export const isBlank = (cell: Cell) => cell === undefined || cell.trim() === "";

/** Runs of neighbouring rows from all over the file, since its top alone may not be typical. */
export function sampleOf<T>(rows: T[]): T[] {
  if (rows.length <= 5_000) return rows;
  const stride = Math.floor(rows.length / 10);
  return Array.from({ length: 10 }, (_, i) => rows.slice(i * stride, i * stride + 500)).flat();
}

/** The fraction of the values that pass the test, from 0 to 1. */
export const share = <T>(values: T[], test: (value: T) => boolean) =>
  values.length === 0 ? 0 : values.filter(test).length / values.length;
