import { type Guess, wordsOf } from "../titles/roles";
import type { Values } from "./values";

/**
 * Detects a column that lists children. In "Category, Subcategories", the second column is not a level if each category
 * has one row and lists several names in that column.
 */
export function findListsOfChildren(
  guesses: (Guess | undefined)[],
  titles: string[],
  values: Values[],
): void {
  const below = values.filter(({ column }) => /^level:2\d/.test(guesses[column]?.role ?? ""));
  const [lists] = below;
  const top = values.find(({ column }) => /^(level:(1|category)|name)$/.test(guesses[column]?.role ?? ""));
  if (!lists || !top || below.length > 1 || top.distinct < top.sample.length) return;
  const isPlural = /(ies|ias|ien|и)$/.test(wordsOf(titles[lists.column] ?? ""));
  if (!isPlural || !lists.areLists) return;
  guesses[top.column] = { role: "name", rank: 0 };
  guesses[lists.column] = { role: "children", rank: 0 };
}
