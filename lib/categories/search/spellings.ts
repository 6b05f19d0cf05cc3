import { type SQL, sql } from "drizzle-orm";
import { literally, wordStart } from "@/lib/model/search";
import { slipsAllowed, spellingRankerOf } from "@/lib/model/spelling";
import {
  commonNames,
  everyLabel,
  isAlphabetic,
  isLarge,
  shortScan,
  labelsOf,
  likePattern,
  longestFirst,
  type Table,
  type Test,
} from "./labels";
import type { Search } from "./own-words";
import { type Candidate, candidatesOf, rank, type Ranked } from "./rank";

// Near spellings. Patterns narrow the names down, and `spellingRankerOf` decides.

/** In a large tree, the most candidates that are ranked. */
const mostRanked = 100;

/**
 * Patterns for what one slip makes of a word. `narrow` ones keep enough letters in a row for the trigram index to rule
 * out nearly all names.
 */
function oneSlip(word: string): { narrow: string[]; wide: string[] } {
  const letters = Array.from(word, literally);
  const [narrow, wide] = [new Set<string>(), new Set<string>()];
  letters.forEach((letter, at) => {
    const [left, right] = [letters.slice(0, at), letters.slice(at + 1)];
    narrow.add([...left, ...right].join(""));
    if (right.length) narrow.add([...left, right[0], letter, ...right.slice(1)].join(""));
    const trigrams = Math.max(0, left.length - 1) + Math.max(0, right.length - 2);
    if (right.length) (trigrams >= 2 ? narrow : wide).add([...left, `.${letter}?`, ...right].join(""));
  });
  return { narrow: [...narrow], wide: [...wide] };
}

/** A condition that at least the names near a word meet. Its cheap parts come first. */
function isNear(word: string, slips: number): SQL {
  // Of pieces that lie a letter apart, each slip spoils at most one.
  const letters = Array.from(word);
  const size = (letters.length + 1) / (slips + 1);
  const pieces = Array.from({ length: slips + 1 }, (_, n) =>
    likePattern(letters.slice(Math.round(n * size), Math.round((n + 1) * size) - 1).join("")),
  );
  const { narrow, wide } = oneSlip(word);
  const pattern = `${literally(word)}|${wordStart}(?:${[...narrow, ...wide].join("|")})`;
  return sql`case when folded like any(${sql.param(pieces)}::text[])
      and length(translate(${word}::text, folded, '')) <= ${slips}::int
    then ${slips}::int <> 1 or folded ~ ${pattern} end`;
}

/** Few words are this long, and their patterns would be huge. Such a word is near only if its start is. */
const startOf = (word: string) => Array.from(word).slice(0, 16).join("");

/** The near spellings of the query, the best first. In a large tree they are one slip a word away, and the first few. */
export async function nearSpellings(search: Search): Promise<Ranked[]> {
  const { view, query, branch } = search;
  if (!query.words.some((word) => slipsAllowed(word, query))) return [];
  const ranker = spellingRankerOf(query);
  const isBounded = isLarge(view) && !branch;
  const holding = (words: readonly string[]) =>
    sql.join(
      longestFirst(words)
        .slice(0, 2)
        .map((word) => isNear(startOf(word), Math.min(slipsAllowed(word, query), isBounded ? 1 : 2))),
      sql` and `,
    );
  const ranked = async (labels: (table: Table) => SQL) => {
    const limit = isBounded ? mostRanked : null;
    return rank(
      search,
      ranker,
      await view.rows<Candidate>(sql`${candidatesOf(search, labels)} limit ${limit}::int`),
    );
  };

  if (!isBounded) {
    const test: Test = {
      holds: holding(query.own),
      likely: (table) => sql`select * from ${table} where ${view.inTree} order by category_id, locale`,
    };
    return ranked((table) => (branch ? labelsOf(view, table, branch, test) : everyLabel(view, table, test)));
  }

  for (const words of query.words.length > query.own.length ? [query.words, query.own] : [query.own]) {
    const word = startOf(longestFirst(words.filter(isAlphabetic))[0] ?? "");
    if (word.length < 4) continue;
    const byIndex = (patterns: string[]): Test => ({
      holds: holding(words),
      likely: (table) => sql`
        select t.* from unnest(${sql.param(patterns.map((pattern) => wordStart + pattern))}::text[]) pattern,
          lateral (select * from ${table} where folded ~ pattern offset 0) t limit ${shortScan}::int`,
    });
    const narrow = byIndex([word, ...oneSlip(word).narrow]);
    // The index can't narrow down a slip in the middle of a short word, so some names that start alike are tried.
    const alike = byIndex([word.slice(0, 2), word.slice(0, 1)]);
    for (const labels of [
      (table: Table) => sql`${commonNames(view, narrow)} and ${table === "names"}`,
      (table: Table) => everyLabel(view, table, narrow),
      ...(oneSlip(word).wide.length ? [(table: Table) => everyLabel(view, table, alike)] : []),
    ]) {
      const found = await ranked(labels);
      if (found.length) return found;
    }
  }
  return [];
}
