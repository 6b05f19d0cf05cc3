import type { Warning } from "@/lib/model/import-report";
import { Refusal, type RefusalCode } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";

export const refusalAt = (line: number, message: string, code: RefusalCode = "invalid") =>
  new Refusal(code, `Line ${line}: ${message}`);

/** The line that holds the character at an offset. */
export function lineAt(text: string, at: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < at; end = text.indexOf("\n", end + 1)) line++;
  return line;
}

/** A value from the file, cut to fit in a message. */
export const quoted = (value: string) =>
  `"${value.length > 60 ? `${Array.from(value.slice(0, 120)).slice(0, 59).join("")}…` : value}"`;

const kept = 1_000;

export class Warnings {
  readonly #kept: Warning[] = [];
  #dropped = 0;

  add(line: number | null, message: string): void {
    if (line === null || this.#kept.length < kept) this.#kept.push({ line, message });
    else this.#dropped++;
  }

  /** The warnings about the whole file, followed by the others in order of line. */
  list(): Warning[] {
    const sorted = this.#kept.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (this.#dropped > 0)
      sorted.push({ line: null, message: `And ${counted(this.#dropped, "more warning")}` });
    return sorted;
  }
}
