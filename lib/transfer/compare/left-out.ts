import type { skippable } from "@/lib/model/import-report";
import { counted } from "@/lib/model/text";
import type { Entry } from "../forest/entry";
import type { Warnings } from "../problems";

export type Kind = (typeof skippable)[number];

/** The kinds of change that an import leaves out, and how many of each it has met. */
export class LeftOut {
  readonly counts: Record<Kind, number> = { moves: 0, new: 0, removals: 0 };
  #rows = 0;
  #firstLine = Infinity;

  constructor(
    private readonly kinds: readonly Kind[],
    readonly textsOnly: boolean,
  ) {}

  has(kind: Kind): boolean {
    return this.textsOnly || this.kinds.includes(kind);
  }

  addUnmatched({ row, line }: Entry): void {
    this.counts.new++;
    if (!row) return;
    this.#rows++;
    this.#firstLine = Math.min(this.#firstLine, line);
  }

  report(warnings: Warnings, anyMatched: boolean): void {
    if (this.textsOnly) {
      if (this.#rows === 0) return;
      const rows = counted(this.#rows, "row matches no category and was", "rows match no category and were");
      const message = `${rows} left out, ${this.#rows === 1 ? "on" : "starting with"} line ${this.#firstLine}`;
      if (anyMatched) warnings.note(message);
      else warnings.add(null, `${message}. Give each row its category's code`);
      return;
    }
    const { moves, removals, new: created } = this.counts;
    const parts = [
      created > 0 && counted(created, "new category", "new categories"),
      moves > 0 && counted(moves, "move"),
      removals > 0 && counted(removals, "removal"),
    ].filter(Boolean);
    if (parts.length > 0) warnings.note(`Left out: ${parts.join(", ")}`);
  }
}
