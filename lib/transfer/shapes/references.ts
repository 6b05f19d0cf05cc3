import { cellText, type Row } from "../containers/sheet";
import { type Entry, newEntry } from "../forest/entry";
import { quoted, refusalAt } from "../problems";
import { codeReader, type Source } from "./shape";

/** A reference as people retype it: in another case or width, with a full stop, or as 12.0 or 012. */
export const loosely = (value: string) =>
  value
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\.0*$/, "")
    .replace(/^0+(?=\d+$)/, "");

export type Listed = Entry & { row: Row };

/** Finds entries by the values of one column: exactly, or else loosely. */
export class Index {
  readonly #exact = new Map<string, Listed[]>();
  #loose?: Map<string, Listed[]>;

  constructor(entries: Listed[], keyOf: (entry: Listed) => string) {
    for (const entry of entries) put(this.#exact, keyOf(entry), [entry]);
  }

  exactly = (value: string): Listed[] | undefined => this.#exact.get(value);

  find(value: string): Listed[] {
    const exact = this.#exact.get(value);
    if (exact || value === "") return exact ?? [];
    if (!this.#loose) {
      this.#loose = new Map();
      for (const [key, entries] of this.#exact) put(this.#loose, loosely(key), entries.slice());
    }
    return this.#loose.get(loosely(value)) ?? [];
  }
}

function put(map: Map<string, Listed[]>, key: string, entries: Listed[]): void {
  const list = map.get(key);
  if (list) entries.forEach((entry) => list.push(entry));
  else if (key !== "") map.set(key, entries);
}

/**
 * Makes an entry for each row. A row that repeats an id with the same name is skipped, and one that repeats it with
 * another name is refused.
 */
export function listRows(
  { sheet, columns, warnings }: Source,
  placeOf: (row: Row) => string = () => "",
): Listed[] {
  const ids = columns.find("id") ?? columns.find("code");
  const names = [
    ...columns.all("name"),
    ...columns.all("path"),
    ...columns
      .levels()
      .map(({ name }) => name)
      .reverse(),
  ];
  const nameOf = (row: Row) => names.map((column) => cellText(row, column)).find(Boolean) ?? "";
  const codeOf = codeReader(columns);
  const seen = new Map<string, Row>();
  const entries: Listed[] = [];
  for (const row of sheet.rows) {
    const id = cellText(row, ids);
    const first = seen.get(id);
    if (!first) {
      if (id !== "") seen.set(id, row);
      entries.push(newEntry(row.line, row, codeOf(row)) as Listed);
    } else if (nameOf(first) !== nameOf(row)) {
      const both = `${quoted(nameOf(row))} and for ${quoted(nameOf(first))} on line ${first.line}`;
      throw refusalAt(row.line, `The id ${quoted(id)} is used for ${both}`);
    } else if (placeOf(first) === placeOf(row)) {
      warnings.add(row.line, `${quoted(nameOf(row) || id)} repeats line ${first.line}, and was skipped`);
    } else {
      warnings.add(
        row.line,
        `${quoted(nameOf(row) || id)} has several parents. That of line ${first.line} was used`,
      );
    }
  }
  return entries;
}
