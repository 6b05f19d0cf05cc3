import { fold } from "./fold";
import { tidy } from "./text";

// What a search finds, and in which order. The server and the widgets' in-memory source both go by this.

export interface Query {
  /** All of the text, folded. */
  whole: string;
  words: string[];
  /** The words that a hit must have itself: the last one or, in a pasted path, those of the last name. */
  own: string[];
  isPath: boolean;
  /** The text that the closest hits hold in one piece. */
  phrase: string;
}

/** "Shirts and tops" is also written "Shirts & Tops". */
const conjunctions = ["and", "und", "et", "y", "и"];

function wordsOf(text: string): string[] {
  const words = text.split(/[ ,/&]+/).filter(Boolean);
  const isJoining = (word: string, index: number) =>
    index > 0 && conjunctions.includes(word) && (word.length > 2 || index < words.length - 1);
  return words.length ? words.filter((word, index) => !isJoining(word, index)) : [text.trim()];
}

/** Postgres keeps 32 patterns compiled, and would compile more again for every row. */
const mostWords = 30;

export function parseQuery(text: string): Query {
  const whole = tidy(fold(text));
  const names = whole.split(/[>›»→]/).filter((name) => name.trim());
  const phrase = names.at(-1)?.trim() ?? whole;
  const isPath = names.length > 1;
  const last = wordsOf(phrase);
  const distinct = (words: string[]) => [...new Set(words.slice(-mostWords))];
  const words = distinct([...names.slice(0, -1).flatMap(wordsOf), ...last]);
  return { whole, words, own: distinct(isPath ? last : last.slice(-1)), isPath, phrase };
}

/** A pattern for the start of a word, which JavaScript and Postgres read alike. */
export const wordStart = "(?:^|[ -/:-@[-`{-~«¡¿·،])";

export const literally = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** The ways to match, best first. A synonym ranks one below a name that matches in the same way. */
export const ranks = { equal: 0, code: 1, prefix: 3, starts: 5, startsAbove: 7, inside: 9, insideAbove: 11 };

/** A folded name or synonym. */
export interface Label {
  folded: string;
  isSynonym: boolean;
}

/**
 * Tells how well a label matches, lower being better, or Infinity. `above` gives the folded names of the category's
 * ancestors.
 */
export type Ranker = (label: Label, above: () => readonly string[]) => number;

export function rankerOf({ whole, words, own, isPath }: Query): Ranker {
  const starts = new Map(words.map((word) => [word, new RegExp(wordStart + literally(word))]));
  const atStart = (text: string, word: string) => starts.get(word)!.test(text);
  const inside = (text: string, word: string) => text.includes(word);

  function rankOf(text: string, above: () => readonly string[]): number {
    if (text.startsWith(whole)) return ranks.prefix;
    if (!own.every((word) => inside(text, word))) return Infinity;
    for (const [has, alone, withAncestors] of [
      [atStart, ranks.starts, ranks.startsAbove],
      [inside, ranks.inside, ranks.insideAbove],
    ] as const) {
      const lacking = words.filter((word) => !has(text, word));
      if (!lacking.length) return isPath ? withAncestors : alone;
      if (lacking.every((word) => !own.includes(word) && above().some((name) => has(name, word))))
        return withAncestors;
    }
    return Infinity;
  }
  return ({ folded, isSynonym }, above) => {
    if (folded === whole) return isSynonym ? ranks.code + 1 : ranks.equal;
    return rankOf(folded, above) + Number(isSynonym);
  };
}

export interface Match extends Label {
  rank: number;
  id: number | string;
  depth: number;
  /** Which of the reader's languages the label is in, counted from 0. */
  language?: number;
}

const compare = <Value>(a: Value, b: Value) => (a < b ? -1 : Number(a > b));

/** Sorts matches by rank, and within a rank the closest first: with the phrase in one piece, and then the shortest. */
export function sortMatches<Each extends Match>({ phrase }: Query, matches: readonly Each[]): Each[] {
  const isPlaced = (rank: number) =>
    [ranks.startsAbove, ranks.insideAbove].some((at) => rank === at || rank === at + 1);
  const keyed = matches.map((match) => ({
    match,
    keys: [
      match.rank,
      match.language ?? 0,
      Number(!match.folded.includes(phrase)),
      Array.from(match.folded).length,
      match.folded,
      // Elsewhere the order must not depend on the place, so that a move leaves cached searches valid.
      isPlaced(match.rank) ? match.depth : 0,
      typeof match.id === "number" ? match.id : 0,
    ],
  }));
  return keyed
    .sort((a, b) => a.keys.reduce<number>((order, key, at) => order || compare(key, b.keys[at]), 0))
    .map(({ match }) => match);
}

/** The synonym to show beside a hit whose name does not match: the best, and of those the shortest. */
export function matchedSynonym(
  rank: Ranker,
  { name, synonyms }: { name: string; synonyms: readonly string[] },
  above: () => readonly string[],
): string | undefined {
  if (!synonyms.length || rank({ folded: fold(name), isSynonym: false }, above) < Infinity) return undefined;
  return synonyms
    .map((text) => ({ text, rank: rank({ folded: fold(text), isSynonym: true }, above) }))
    .filter((each) => each.rank < Infinity)
    .sort((a, b) => a.rank - b.rank || a.text.length - b.text.length)[0]?.text;
}
