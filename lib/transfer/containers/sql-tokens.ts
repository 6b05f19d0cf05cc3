import { lineAt, refusalAt } from "../problems";
import { checkLength } from "../size";

export interface Token {
  /** A `name` is an identifier in quotes or brackets. */
  kind: "text" | "name" | "word" | "mark" | "end";
  value: string;
  at: number;
}

const gap = /(?:\s+|--[^\n]*|#[^\n]*)/y;
const word = /[\p{L}\p{N}_@$]+(?:(?<=\d)\.\d+)?/uy;
const dollarQuote = /\$\w*\$/y;
const closers: Record<string, string> = { "'": "'", '"': '"', "`": "`", "[": "]" };
const escapes: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "", b: "", Z: "" };

export const withoutEscapes = (text: string) =>
  text.replace(/\\([^])/g, (_, mark: string) => escapes[mark] ?? mark);

/** Only MySQL reads a backslash in a string as an escape. A dump of no known dialect shows it by its `\'`. */
function hasBackslashEscapes(sql: string): boolean {
  const head = sql.slice(0, 100_000);
  if (/PostgreSQL database dump|^PRAGMA |\[dbo\]/m.test(head)) return false;
  return /`\w+`|MySQL|MariaDB|ENGINE ?=/.test(head) || /\\'\p{L}/u.test(sql);
}

/** Cuts SQL of any common dialect into tokens, one at a time. */
export class Tokens {
  at = 0;
  current: Token;
  readonly #backslashes: boolean;

  constructor(readonly sql: string) {
    this.#backslashes = hasBackslashEscapes(sql);
    this.current = this.#read();
  }

  next(): Token {
    const token = this.current;
    this.current = this.#read();
    return token;
  }

  /** Whether the current token is this keyword or mark. */
  is(value: string): boolean {
    const { kind, value: own } = this.current;
    return kind === "mark" ? own === value : kind === "word" && own.toUpperCase() === value;
  }

  take(value: string): boolean {
    return this.is(value) && Boolean(this.next());
  }

  skipTo(at: number): void {
    this.at = at;
    this.current = this.#read();
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.sql)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  #read(): Token {
    const { sql } = this;
    while (this.#match(gap) !== undefined || sql.startsWith("/*", this.at))
      if (sql.startsWith("/*", this.at)) this.at = this.#find("*/", this.at + 2, "comment") + 2;
    const { at } = this;
    const first = sql[at];
    if (first === undefined) return { kind: "end", value: "", at };
    if (closers[first]) return this.#quoted(this.#backslashes && first !== "`" && first !== "[");
    const tag = first === "$" ? this.#match(dollarQuote) : undefined;
    if (tag) {
      const start = this.at;
      this.at = this.#find(tag, start, "quote") + tag.length;
      return { kind: "text", value: sql.slice(start, this.at - tag.length), at };
    }
    const value = this.#match(word);
    if (value === undefined) return { kind: "mark", value: sql[this.at++]!, at };
    // A prefix, as in N'Café' or E'a\nb'.
    if (sql[this.at] === "'" && /^([NE]|_\w+)$/i.test(value))
      return this.#quoted(this.#backslashes || /^e$/i.test(value));
    return { kind: "word", value, at };
  }

  #find(closer: string, from: number, what: string): number {
    const end = this.sql.indexOf(closer, from);
    if (end < 0)
      throw refusalAt(
        lineAt(this.sql, this.at),
        `The SQL is broken: a ${what} opens here and is never closed`,
      );
    return end;
  }

  #quoted(backslashes: boolean): Token {
    const { sql, at } = this;
    const closer = closers[sql[at]!]!;
    let end = this.#find(closer, at + 1, "quote");
    for (;;) {
      let slashes = 0;
      while (backslashes && sql[end - 1 - slashes] === "\\") slashes++;
      const isDoubled = slashes % 2 === 0 && sql[end + 1] === closer;
      if (slashes % 2 === 0 && !isDoubled) break;
      end = this.#find(closer, end + (isDoubled ? 2 : 1), "quote");
    }
    if (end - at > 1_000_000)
      checkLength("value", end - at, lineAt(sql, at), "Check for a quote that is not closed");
    this.at = end + 1;
    const inner = sql.slice(at + 1, end);
    const value = backslashes
      ? inner.replace(/\\[^]|''|""/g, (found) =>
          found.startsWith("\\") ? withoutEscapes(found) : found === closer + closer ? closer : found,
        )
      : inner.replaceAll(closer + closer, closer);
    return { kind: closer === "'" ? "text" : "name", value, at };
  }
}
