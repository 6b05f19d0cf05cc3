import { fold } from "@/lib/model/fold";
import type { Outline } from "./outline";
import type { Row } from "./rows";

/**
 * Finds the next category whose name starts with what was typed, wrapping round at the end of the rows. Typing one
 * letter repeatedly cycles through the names that start with it.
 */
export function typeAhead(outline: Outline, rows: readonly Row[], from: number, typed: string) {
  const letters = Array.from(fold(typed));
  const cycling = new Set(letters).size === 1;
  const start = cycling ? (letters[0] ?? "") : letters.join("");
  const first = Math.max(0, cycling ? from + 1 : from);
  for (let offset = 0; offset < rows.length; offset++) {
    const category = outline.category(rows[(first + offset) % rows.length]?.id ?? 0);
    if (category && fold(category.name).startsWith(start)) return category.id;
  }
  return undefined;
}
