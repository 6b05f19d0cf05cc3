import type { Warning } from "@/lib/model/import-report";
import { Refusal, type RefusalCode } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";

export const refusalAt = (line: number, message: string, code: RefusalCode = "invalid") =>
  new Refusal(code, `Line ${line}: ${message}`);

/** The line that holds the character at an offset. */
export const lineAt = (text: string, at: number) => lineCounter(text)(at);

/** A value from the file, cut to fit in a message. */
export const quoted = (value: string) =>
  `"${value.length > 60 ? `${Array.from(value.slice(0, 120)).slice(0, 59).join("")}…` : value}"`;

export const quotedList = (values: readonly string[], most = 30) =>
  values.slice(0, most).map(quoted).join(", ") +
  (values.length > most ? ` and ${values.length - most} more` : "");

/** Gives the lines of offsets that rise, without counting from the start each time. */
export function lineCounter(text: string): (at: number) => number {
  let [line, end] = [1, text.indexOf("\n")];
  return (at) => {
    for (; end >= 0 && end < at; end = text.indexOf("\n", end + 1)) line++;
    return line;
  };
}

const kept = 1_000;

export class Warnings {
  readonly #kept: Warning[] = [];
  #dropped = 0;

  add(line: number | null, message: string): void {
    if (line === null || this.#kept.length < kept) this.#kept.push({ line, message });
    else this.#dropped++;
  }

  /** Adds a routine remark on the whole file, which casts no doubt on the tree. */
  note(message: string): void {
    this.#kept.push({ line: null, message, routine: true });
  }

  addAll(other: Warnings): void {
    this.#kept.push(...other.#kept);
    this.#dropped += other.#dropped;
  }

  /** The warnings about the whole file, followed by the others in order of line. */
  list(): Warning[] {
    const sorted = this.#kept.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (this.#dropped > 0)
      sorted.push({ line: null, message: `And ${counted(this.#dropped, "more warning")}` });
    return sorted;
  }
}
