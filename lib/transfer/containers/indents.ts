import type { Warnings } from "../problems";

// Spaces, the branches that `tree` draws, bullets, and the dashes that admin lists put before a child.
const indentation = /^(?:[\s│]|\|(?=\s))*(?:(?:[├└]|[|`+]-|\\--)[─-]+\s*|(?:[-*+•◦▪·–—]+\s+)+|[-–—]{2,})?/;

export const indentOf = (text: string) => indentation.exec(text)?.[0] ?? "";
export const afterIndent = (text: string) => text.slice(indentOf(text).length);
export const widthOf = (indent: string) => indent.replaceAll("\t", "    ").length;

/** Turns widths of indentation into depths, however wide one level of indentation is. */
export class Indents {
  readonly #open: number[] = [];

  constructor(private readonly warnings: Warnings) {}

  depthOf(indent: string, line: number): number {
    const width = widthOf(indent);
    let closed = false;
    while (this.#open.length > 0 && width < (this.#open.at(-1) ?? 0)) closed = this.#open.pop() !== undefined;
    if (width !== this.#open.at(-1)) {
      if (closed) this.warnings.add(line, "The indentation here matches no line above, so check its place");
      this.#open.push(width);
    }
    return this.#open.length - 1;
  }
}
