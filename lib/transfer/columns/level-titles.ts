import { type Guess, isWeak, wordsOf } from "../titles/roles";
import { kindOf, qualifierOf } from "./columns";
import type { Values } from "./values";

/**
 * Decides whether a column titled just "Category" is a path, parent, id, name or level, and numbers the levels from 1.
 */
export function settleLevels(guesses: (Guess | undefined)[], titles: string[], values: Values[]): void {
  const having = (pattern: RegExp) => guesses.filter((guess) => guess && pattern.test(guess.role));
  const set = (column: number, role?: string, rank = 0) =>
    (guesses[column] = role ? { role, rank } : undefined);
  const sureNames = having(/^name/).filter((guess) => !isWeak(guess));
  const names = sureNames[0] && values[guesses.indexOf(sureNames[0])];
  const hasParent = having(/^(parent|ancestry)$/).length > 0;
  const hasLevels = having(/^level:\d/).length > 0;

  guesses.forEach((guess, column) => {
    const own = values[column];
    // In "Category ID, Category Name, Subcategory ID, Subcategory Name", the first two are a level too.
    const ofCategory = guess && /^cat\w* (name|title|id|code)$/.test(wordsOf(titles[column] ?? ""));
    if (ofCategory && !hasParent && having(/^level:2\d/).length > 0) {
      set(column, guess.role === "name" ? "level:9" : "level-code:9");
    }
    // In "Level 1, Level 1 Name", the first holds the codes.
    const isNamedElsewhere = guesses.some(
      (other, i) => other?.role === guess?.role && values[i]?.areWords && !values[i].areCodeLike,
    );
    if (guess && /^level:\d/.test(guess.role) && own?.areCodeLike && isNamedElsewhere) {
      set(column, guess.role.replace("level", "level-code"));
    }
    if (guess?.role !== "level:category" || !own) return;
    if (own.arePaths) set(column, "path", 1);
    else if (!hasLevels && !hasParent && names && own.sample.includes("") && own.refersTo(names) >= 0.9)
      set(column, "parent");
    else if (!own.areWords) set(column, own.areUnique ? "id" : undefined, 3);
    else if (hasLevels || (sureNames.length > 0 && !hasParent && own.distinct < own.filled.length))
      set(column, "level:9");
    else set(column, "name", 3);
  });

  const levels = having(/^level:/);
  const numbers = [...new Set(levels.map((guess) => Number(qualifierOf(guess?.role ?? ""))))].sort(
    (a, b) => a - b,
  );
  const alone = numbers.length === 1 && having(/^name/).length === 0;
  const aside = numbers.length === 1 && having(/^path$/).length > 0;
  guesses.forEach((guess, column) => {
    if (!guess?.role.startsWith("level")) return;
    const place = numbers.indexOf(Number(qualifierOf(guess.role))) + 1;
    if (place === 0 || aside) set(column);
    else if (alone && hasParent) set(column, kindOf(guess.role) === "level" ? "name" : "id");
    else if (
      alone &&
      values.some((other) => other.column !== column && !guesses[other.column] && other.areWords)
    )
      set(column);
    else set(column, `${kindOf(guess.role)}:${place}`, guess.rank);
  });
}
