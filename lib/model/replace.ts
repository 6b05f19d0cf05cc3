import type { Edit, Field } from "./answers";
import { literally } from "./search";
import { withAltTexts } from "./slots";

export interface Replacement extends Edit {
  /** Why the new value can't be stored. The replace is refused unless its category is left out. */
  problem?: string;
}

/** What a find and replace would do. */
export interface ReplacePreview {
  /** How many categories, and how many of their texts, would change. */
  categories: number;
  texts: number;
  /** Set if there are more categories than one change takes. Nothing else is then worked out. */
  tooMany: boolean;
  /** The first texts that would change, in tree order. Those with a problem come before the others. */
  first: Replacement[];
}

export interface Sought {
  find: string;
  matchCase?: boolean;
  wholeWords?: boolean;
}

/** The texts that find and replace can look in. */
export const replaceableIn = (fields: readonly Field[]) => [
  { key: "name", label: "Name" },
  { key: "description", label: "Description" },
  { key: "synonyms", label: "Synonyms" },
  ...withAltTexts(fields)
    .filter(({ type }) => type === "text" || type === "markdown")
    .map(({ key, label }) => ({ key: `fields.${key}`, label })),
];

function inAnyCase(letter: string): string {
  const upper = letter.toUpperCase();
  const forms = [letter, letter.toLowerCase(), upper, upper.toLowerCase(), upper === "Σ" ? "ς" : letter];
  return `[${forms.filter((form) => Array.from(form).length === 1).join("")}]`;
}

/**
 * The sought text as a pattern that JavaScript and Postgres read alike. Cases are spelled out, since what Postgres takes
 * for the same letter depends on how the database was set up. `inWord` is the class of the characters that make words.
 */
export function patternOf({ find, matchCase, wholeWords }: Sought, inWord: string): string {
  const body = Array.from(find.normalize("NFC"), (letter) =>
    matchCase || letter.toLowerCase() === letter.toUpperCase() ? literally(letter) : inAnyCase(letter),
  ).join("");
  return wholeWords ? `(?<!${inWord})${body}(?!${inWord})` : body;
}

export const expressionOf = (sought: Sought) => new RegExp(patternOf(sought, "[\\p{L}\\p{M}\\p{N}]"), "gu");
