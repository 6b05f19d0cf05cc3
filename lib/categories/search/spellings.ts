import { type SQL, sql } from "drizzle-orm";
import { literally, wordStart } from "@/lib/model/search";
import { slipsAllowed, spellingRankerOf } from "@/lib/model/spelling";
import { commonNames, everyLabel, isLarge, labelsOf, longestFirst, type Table, type Test } from "./labels";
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
  const atStart = (patterns: Set<string>) => Array.from(patterns, (pattern) => wordStart + pattern);
  return { narrow: atStart(narrow), wide: atStart(wide) };
}

/** A pattern for at least the texts that are near a word. Two slips leave one of three pieces that lie apart whole. */
function patternNear(word: string, slips: number): string {
  if (slips === 0) return literally(word);
  if (slips === 1) return [literally(word), ...Object.values(oneSlip(word)).flat()].join("|");
  const letters = Array.from(word);
  const size = Math.max(1, Math.floor((letters.length - 2) / 3));
  return [0, 1, 2]
    .map((n) => literally(letters.slice(n * (size + 1), n * (size + 1) + size).join("")))
    .join("|");
}

/** Few words are this long, and their patterns would be huge. Such a word is near only if its start is. */
const startOf = (word: string) => Array.from(word).slice(0, 16).join("");

/** The near spellings of the query, the best first. In a large tree they are one slip a word away, and the first few. */
export async function nearSpellings(search: Search): Promise<Ranked[]> {
  const { view, query, branch } = search;
  if (!query.words.some(slipsAllowed)) return [];
  const ranker = spellingRankerOf(query);
  const isBounded = isLarge(view) && !branch;
  const holding = (words: readonly string[]) => {
    const patterns = longestFirst(words)
      .slice(0, 3)
      .map((word) => patternNear(startOf(word), Math.min(slipsAllowed(word), isBounded ? 1 : 2)));
    return sql`folded ~ all(${sql.param(patterns)}::text[])`;
  };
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

  for (const words of new Set([query.words.length > query.own.length ? query.words : query.own, query.own])) {
    const word = startOf(longestFirst(words)[0] ?? "");
    if (!slipsAllowed(word)) continue;
    const { narrow, wide } = oneSlip(word);
    const byIndex = (patterns: string[]): Test => ({
      holds: holding(words),
      likely: (table) => sql`
        select t.* from unnest(${sql.param(patterns)}::text[]) pattern,
          lateral (select * from ${table} where folded ~ pattern offset 0) t`,
    });
    const test = byIndex([wordStart + literally(word), ...narrow]);
    // From the cheapest look to the dearest.
    for (const labels of [
      (table: Table) => sql`${commonNames(view, test)} and ${table === "names"}`,
      (table: Table) => everyLabel(view, table, test),
      (table: Table) => everyLabel(view, table, byIndex(wide)),
    ]) {
      const found = await ranked(labels);
      if (found.length) return found;
    }
  }
  return [];
}
