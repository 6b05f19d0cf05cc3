import { type SQL, sql } from "drizzle-orm";
import { rankerOf } from "@/lib/model/search";
import { rowById } from "../read/fragments";
import { inSpans, type Span, rowsInSpans } from "../read/spans";
import type { View } from "../read/view";
import {
  commonNames,
  equalNames,
  everyLabel,
  having,
  inTurn,
  isLarge,
  labelsOf,
  longestFirst,
  shortScan,
} from "./labels";
import type { Search } from "./own-words";
import { type Candidate, candidatesOf, rank, type Ranked } from "./rank";

// The hits whose earlier words name an ancestor. No index can hold a category's ancestors, which change with every move,
// so the work starts from whichever word is in the fewest names.

/** So few names that it is cheap to look at the ancestors or descendants of each. */
const few = 60;

function holders(view: View, words: readonly string[]): SQL {
  const test = having(view, words, "anywhere");
  const common = isLarge(view) ? [commonNames(view, test)] : [];
  return inTurn([...common, everyLabel(view, "names", test), everyLabel(view, "synonyms", test)]);
}

/** The index of the first of these queries that has at most `most` rows, or -1. */
async function firstWithin(view: View, queries: SQL[], most: number): Promise<number> {
  const tests = queries.map(
    (query, index) => sql`when not exists (select from (${query}) rows offset ${most}) then ${index}::int`,
  );
  const [row] = await view.rows<{ index: number }>(
    sql`select case ${sql.join(tests, sql` `)} else -1 end as index`,
  );
  return row?.index ?? -1;
}

/** The branches of the categories that have a word in their name or, since that will do for themselves, a synonym. */
const spansOf = (view: View, words: readonly string[]) =>
  view.rows<Span>(sql`
    select c.lft::float8, c.rgt::float8
    from (select * from (${holders(view, words)}) label offset 0) label,
      ${rowById(view, sql`label.id`)} c
    where c.zone = 'live'`);

/** A query for the candidates. Unless `thorough`, it is cut short, and there is none if every word is in many names. */
async function candidates(search: Search, thorough: boolean): Promise<SQL | undefined> {
  const { view, query, branch } = search;
  const own = having(view, query.own, "anywhere");
  const among = (categories: SQL) => candidatesOf(search, (table) => labelsOf(view, table, categories, own));
  const everywhere = (where?: SQL) => candidatesOf(search, (table) => everyLabel(view, table, own), where);
  if (branch) return among(branch);

  // A longer word is likely to be rarer. One of a letter or two is slow to look up, so it is tried last.
  const earlier = longestFirst(query.words.filter((word) => !query.own.includes(word)))
    .slice(0, 2)
    .map((word) => [word]);
  const choices = query.own.join("").length > 2 ? [query.own, ...earlier] : [...earlier, query.own];
  const sides = choices.map((words) => holders(view, words));
  let rarest = await firstWithin(view, sides, few);
  for (let most = few * 8; rarest < 0 && thorough; most *= 8) rarest = await firstWithin(view, sides, most);
  const words = choices[rarest];
  if (!words) return undefined;
  if (words === query.own) return everywhere();

  const spans = await spansOf(view, words);
  const below = rowsInSpans(view, spans);
  if (!thorough) return among(sql`${below} limit ${8 * few}`);
  return (await firstWithin(view, [below], shortScan)) === 0 ? among(below) : everywhere(inSpans(spans));
}

/**
 * Yields the matches in batches, each in order. A tree that is not large has one batch. In a large one, pass `thorough`
 * only if the hits are worth a long search.
 */
export async function* withAncestors(search: Search, thorough: boolean): AsyncGenerator<Ranked[]> {
  const { view, query, branch } = search;
  const ranker = rankerOf(query);
  if (query.isPath && isLarge(view) && !branch) {
    // A whole path needs no search for its words, however common they are.
    const named = candidatesOf(
      search,
      (table) => sql`${equalNames(view, query.phrase)} where ${table === "names"}`,
    );
    const ends = await rank(search, ranker, await view.rows<Candidate>(sql`${named} limit ${8 * few}`));
    if (ends.length > 0) {
      yield ends;
      return;
    }
  }
  const found = await candidates(search, thorough || !isLarge(view));
  for (let [skip, size] = [0, 8 * few]; found; [skip, size] = [skip + size, size * 4]) {
    const limit = isLarge(view) && !branch ? size : null;
    const batch = await view.rows<Candidate>(sql`${found} offset ${skip} limit ${limit}::int`);
    yield await rank(search, ranker, batch);
    if (batch.length !== limit) return;
  }
}
