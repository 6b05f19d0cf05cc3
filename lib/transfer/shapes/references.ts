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
    // Fixtures and APIs refer to a record as @food, shop.food or /api/categories/7.
    const bare = /^(?:[@#]|[a-z_]+\.(?=[a-z])|(?:https?:\/)?\/(?:\S*\/)(?=\d+\/?$))(\S+?)\/?$/.exec(
      value,
    )?.[1];
    return this.#loose.get(loosely(value)) ?? this.#exact.get(bare ?? "") ?? [];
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
  // Where ids link the rows, a code that repeats by mistake does not put the tree in doubt.
  const coded =
    ids === columns.find("code") || columns.find("code") === undefined || columns.areLiteral || sheet.roles
      ? undefined
      : new Map<string, number>();
  const ownCode = (row: Row) => {
    const code = codeOf(row);
    const line = code === "" ? undefined : coded?.get(code);
    if (line === undefined) coded?.set(code, row.line);
    else
      warnings.add(
        row.line,
        `Line ${line} has the code ${quoted(code)} too, so ${quoted(nameOf(row))} gets none`,
      );
    return line === undefined ? code : "";
  };
  const entries: Listed[] = [];
  for (const row of sheet.rows) {
    const id = cellText(row, ids);
    const first = seen.get(id);
    if (!first) {
      if (id !== "") seen.set(id, row);
      entries.push(newEntry(row.line, row, ownCode(row)) as Listed);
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
