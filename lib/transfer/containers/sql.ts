import { Refusal } from "@/lib/model/refusal";
import { lineCounter, quoted, refusalAt } from "../problems";
import { checkColumnCount, checkLength, checkRowCount } from "../size";
import { roleOfTitle } from "../titles/roles";
import type { RecordList } from "./record-list";
import { type Cell, type Row, storable } from "./sheet";
import { type Token, Tokens, withoutEscapes } from "./sql-tokens";

interface Table {
  /** From CREATE TABLE, and from the lists of columns that the INSERTs give. */
  titles: string[];
  rows: Row[];
  /** The first statement that changes the table in a way that only a database could work out. */
  unread?: { line: number; verb: string };
}

/** Reads the rows that a dump's INSERT and COPY statements spell out. Nothing is run. */
export function readSql(sql: string): RecordList[] {
  const tables = [...new Dump(sql).read()].filter(([, { rows }]) => rows.length > 0);
  if (tables.length === 0) throw new Refusal("invalid", "The SQL has no INSERT or COPY with values");
  return tables.map(([name, { titles, rows, unread }]) => ({
    name,
    size: rows.length,
    standing: tables.length === 1 ? "expected" : "other",
    beside: tables.flatMap(([other]) => (other === name ? [] : other)),
    open(_, warnings) {
      if (unread)
        warnings.add(
          unread.line,
          `This ${unread.verb} of ${quoted(name)} was not applied, since SQL is never run`,
        );
      const table = { container: "sql" as const, titles: titles.length > 0 ? titles : undefined, rows };
      const ids = titles.findIndex((title) => /^id$|^categor\w+_?id$/i.test(title));
      const isCounted =
        ids < 0
          ? titles.some((title) => /^parent.*id$/i.test(title)) && !titles.some(isId)
          : rows.every(({ cells }) => !cells[ids]);
      if (!isCounted) return table;
      warnings.note(
        "The rows have no ids, so they were numbered from 1, as an empty table would number them",
      );
      const column = ids < 0 ? titles.length : ids;
      return {
        ...table,
        // An empty column of codes keeps these ids from becoming codes, by which an unrelated file would match.
        titles: [
          ...titles,
          ...(ids < 0 ? ["id"] : []),
          ...(titles.some((title) => roleOfTitle(title)?.role === "code") ? [] : ["code"]),
        ],
        rows: rows.map(({ line, cells }, i) => ({
          line,
          cells: Object.assign(cells.slice(), { [column]: String(i + 1) }),
        })),
      };
    },
  }));
}

const isId = (title: string) => roleOfTitle(title)?.role === "id";
const constraint = /^(PRIMARY|UNIQUE|KEY|INDEX|CONSTRAINT|FOREIGN|FULLTEXT|SPATIAL|CHECK|EXCLUDE)$/i;
const modifiers = ["LOW_PRIORITY", "DELAYED", "HIGH_PRIORITY", "OR", "IGNORE", "REPLACE", "INTO"];

class Dump {
  readonly #tables = new Map<string, Table>();
  readonly #tokens: Tokens;
  readonly #lineOf: (at: number) => number;

  constructor(sql: string) {
    this.#tokens = new Tokens(sql);
    this.#lineOf = lineCounter(sql);
  }

  /** Looks for the keywords anywhere, since not every dialect ends its statements with a semicolon. */
  read(): Map<string, Table> {
    const tokens = this.#tokens;
    for (let last = ""; tokens.current.kind !== "end";) {
      const { kind, value, at } = tokens.next();
      const word = kind === "word" ? value.toUpperCase() : "";
      if (word === "INSERT" || (word === "REPLACE" && tokens.is("INTO"))) this.#insert();
      else if (word === "TABLE" && /^(CREATE|TEMPORARY|UNLOGGED)$/.test(last)) this.#create();
      else if (word === "COPY") this.#copy();
      else if (
        (word === "UPDATE" && !/^(ON|KEY|DO)$/.test(last)) ||
        (word === "DELETE" && tokens.take("FROM"))
      ) {
        const table = this.#table();
        if (table.rows.length > 0) table.unread ??= { line: this.#lineOf(at), verb: word };
      }
      last = word;
    }
    return this.#tables;
  }

  #table(): Table {
    let name = this.#tokens.next().value;
    while (this.#tokens.take(".")) name = this.#tokens.next().value;
    if (!this.#tables.has(name)) this.#tables.set(name, { titles: [], rows: [] });
    return this.#tables.get(name)!;
  }

  /** The parts of a list in brackets, each as its tokens. */
  #list(): Token[][] {
    const tokens = this.#tokens;
    const line = this.#lineOf(tokens.next().at);
    const parts: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = tokens.next();
      const mark = token.kind === "mark" ? token.value : "";
      if (token.kind === "end" || mark === ";")
        throw refusalAt(line, "The SQL is broken: a bracket opens here and is never closed");
      if (mark === ")" && depth-- === 0) return parts;
      if (mark === "(") depth++;
      if (mark === "," && depth === 0) checkColumnCount(parts.push([]), line);
      else checkLength("statement", parts.at(-1)!.push(token), line);
    }
  }

  #create(): void {
    for (const word of ["IF", "NOT", "EXISTS"]) this.#tokens.take(word);
    const table = this.#table();
    if (!this.#tokens.is("(") || table.rows.length > 0) return;
    const isColumn = ([first, second]: Token[]) =>
      first &&
      (first.kind !== "word" || !constraint.test(first.value) || /char|text/i.test(second?.value ?? ""));
    table.titles = this.#list()
      .filter(isColumn)
      .map(([first]) => first!.value);
  }

  /** Where the values of a statement go in the table's rows. Undefined if they are in the table's own order. */
  #columns({ titles }: Table): number[] | undefined {
    if (!this.#tokens.is("(")) return undefined;
    return this.#list().map((tokens) => {
      const title = tokens.at(-1)?.value ?? "";
      const column = titles.findIndex((known) => known.toLowerCase() === title.toLowerCase());
      return column < 0 ? titles.push(title) - 1 : column;
    });
  }

  #add(table: Table, columns: number[] | undefined, values: string[], line: number): void {
    if (columns && columns.length !== values.length)
      throw refusalAt(
        line,
        `This row has ${values.length} values, but its statement names ${columns.length} columns`,
      );
    const cells: Cell[] = columns ? [] : values;
    columns?.forEach((column, i) => (cells[column] = values[i]));
    checkRowCount(table.rows.push({ line, cells }));
  }

  #insert(): void {
    const tokens = this.#tokens;
    for (const word of modifiers) tokens.take(word);
    const table = this.#table();
    const columns = this.#columns(table);
    for (const word of ["OVERRIDING", "SYSTEM"]) tokens.take(word);
    if (tokens.is("SELECT") || tokens.is("SET"))
      table.unread ??= { line: this.#lineOf(tokens.current.at), verb: "INSERT" };
    while (tokens.take("VALUE") || tokens.take("VALUES"));
    while (tokens.is("(")) {
      const line = this.#lineOf(tokens.current.at);
      this.#add(table, columns, this.#list().map(valueOf), line);
      tokens.take(",");
    }
  }

  /** pg_dump's own form: a row a line, with tabs between its values, up to a line with `\.`. */
  #copy(): void {
    const tokens = this.#tokens;
    const table = this.#table();
    const columns = this.#columns(table);
    if (!tokens.take("FROM") || !tokens.is("STDIN")) return;
    const { sql } = tokens;
    const start = sql.indexOf("\n", tokens.at);
    const end = sql.indexOf("\n\\.", start);
    const first = this.#lineOf(start);
    if (start < 0 || end < 0) throw refusalAt(first, "The SQL is broken: the rows of this COPY never end");
    (end > start ? sql.slice(start + 1, end).split("\n") : []).forEach((text, i) => {
      checkLength("value", text.length, first + i + 1);
      const values = text.split("\t").map((value) => (value === "\\N" ? "" : withoutEscapes(value)));
      this.#add(table, columns, values, first + i + 1);
    });
    tokens.skipTo(end + 3);
  }
}

/**
 * The value that an expression spells out. A cast or a function gives its first text, and a subquery its last, which
 * names the row that it looks up.
 */
function valueOf(tokens: Token[]): string {
  const [first] = tokens;
  if (!first || (first.kind === "word" && /^(NULL|DEFAULT)$/i.test(first.value))) return "";
  if (tokens.length === 1) return storable(first.value);
  const texts = tokens.filter(({ kind }) => kind === "text").map(({ value }) => storable(value));
  if (tokens.some(({ kind, value }) => kind === "word" && /^SELECT$/i.test(value))) return texts.at(-1) ?? "";
  if (texts.length > 0)
    return first.kind === "text" || /^CONCAT$/i.test(first.value) ? texts.join("") : texts[0]!;
  const written = tokens.map(({ value }) => value).join("");
  return /^CAST\((-?[\d.]+)AS/i.exec(written)?.[1] ?? written;
}
