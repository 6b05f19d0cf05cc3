import { fold } from "@/lib/model/fold";
import type { Outline } from "./outline";
import type { Row } from "./rows";

/**
 * Finds the next category whose name starts with what was typed, wrapping round at the end of the rows. Typing one
 * letter repeatedly cycles through the names that start with it.
 */
export function typeAhead(outline: Outline, rows: readonly Row[], from: number, typed: string) {
  const letters = Array.from(fold(typed));
  const nudging = new Set(letters).size === 1;
  const start = nudging ? (letters[0] ?? "") : letters.join("");
  const first = Math.max(0, nudging ? from + 1 : from);
  for (let step = 0; step < rows.length; step++) {
    const category = outline.category(rows[(first + step) % rows.length]?.id ?? 0);
    if (category && fold(category.name).startsWith(start)) return category.id;
  }
  return undefined;
}
