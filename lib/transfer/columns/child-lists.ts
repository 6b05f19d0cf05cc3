import { type Guess, wordsOf } from "../titles/roles";
import type { Values } from "./values";

/** In "Category, Subcategories", the second is no level if each category has one row and lists several there. */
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
