import { type SQL, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import type { Page, PlacedCategory } from "@/lib/model/answers";
import type { Filters } from "@/lib/model/filters";
import { fold } from "@/lib/model/fold";
import { limits } from "@/lib/model/limits";
import { matchedSynonym, parseQuery, type Ranker, rankerOf, ranks } from "@/lib/model/search";
import { spellingRankerOf } from "@/lib/model/spelling";
import { tidy } from "@/lib/model/text";
import { conditionOf } from "../read/filter";
import { childrenCount, exists, rangeRows, rowById, textRows } from "../read/fragments";
import { decodeCursor, encodeCursor, type Paging } from "../read/paging";
import { placeFound } from "../read/place";
import { spanOf } from "../read/positions";
import type { View } from "../read/view";
import { withAncestors } from "./ancestors";
import { inTurn, languageOf, shortScan } from "./labels";
import { type Search, startingWithText, withAllWords } from "./own-words";
import { nearSpellings } from "./spellings";

export interface SearchOptions extends Paging, Filters {
  /** Search only among this category's descendants. */
  root?: number;
  leaves?: boolean;
  typos?: boolean;
}

/** A page of the hits for a text. `lib/model/search.ts` says what matches, and in which order. */
export async function searchCategories(
  view: View,
  text: string,
  { limit = 20, cursor, root, leaves, typos, ...filters }: SearchOptions = {},
): Promise<Page<PlacedCategory>> {
  const [skipped = 0] = cursor ? decodeCursor(cursor, [limits.selection]) : [];
  const span = await spanOf(view, root ?? null, "root");
  const allowed = sql`c.lft > ${span.lft}::bigint and c.lft < ${span.rgt}::bigint and ${exists(view)}
    and ${leaves ? sql`${childrenCount(view)} = 0` : sql`true`} and ${await conditionOf(view, filters)}`;
  const query = parseQuery(text);
  if (!query.whole) return { data: [] };

  const rows = rangeRows(view, span.lft + 1, span.rgt);
  const isShort =
    root !== undefined && (await view.rows(sql`${rows} offset ${shortScan} limit 1`)).length === 0;
  const search: Search = { view, query, allowed, branch: isShort ? rows : undefined };

  const hits = await hitsOf(search, tidy(text), skipped + limit + 1);
  const pageOf = (ids: SQL) => placeFound(view, sql`${ids} offset ${skipped} limit ${limit + 1}`);
  let found = await pageOf(hits);
  const isNear =
    typos && found.count === 0 && (!skipped || (await view.rows(sql`${hits} limit 1`)).length === 0);
  if (isNear) found = await pageOf(listed((await nearSpellings(search)).map(({ id }) => id)));

  const ranker = isNear ? spellingRankerOf(query) : rankerOf(query);
  const explained = await withMatchedSynonyms(view, found.data.slice(0, limit), ranker);
  const data = isNear ? explained.map((hit) => ({ ...hit, nearSpelling: true })) : explained;
  const given = skipped + data.length;
  return found.count > data.length && given <= limits.selection
    ? { data, next: encodeCursor([given]) }
    : { data };
}

const listed = (ids: Iterable<number>) => sql`select unnest(${integers([...new Set(ids)])}) as id`;

/**
 * A category can match in several ways, and once in each language. Unlike `distinct`, the `union` of a recursive query
 * keeps the order of its rows, and reads them only as far as it is read itself.
 */
const allowedOnce = ({ view, allowed }: Search, sources: SQL[]) => sql`
  with recursive once as (
    select c.id from (${inTurn(sources)} offset 0) hit, ${rowById(view, sql`hit.id`)} c where ${allowed}
    union select id from once where false)
  select id from once`;

/** A query for the ids of the hits in order, of which at least the first `wanted` are there. */
async function hitsOf(search: Search, code: string, wanted: number): Promise<SQL> {
  const { view, query } = search;
  const best = [...startingWithText(search, code), ...withAllWords(search, "start")];
  const inside = withAllWords(search, "anywhere");
  if (query.words.length === 1 && !query.isPath) return allowedOnce(search, [...best, ...inside]);

  const first = await view.rows<{ id: number }>(sql`${allowedOnce(search, best)} limit ${wanted}`);
  const ids = new Set(first.map(({ id }) => id));
  const last: number[] = [];
  if (ids.size >= wanted) return listed(ids);
  for await (const batch of withAncestors(search, ids.size === 0 || query.isPath)) {
    for (const { id, rank } of batch) {
      if (rank < ranks.inside) ids.add(id);
      else last.push(id);
    }
    if (ids.size >= wanted) return listed(ids);
  }
  return allowedOnce(search, [listed(ids), ...inside, listed(last)]);
}

/** Tells for each hit whose name does not match which of its synonyms does. */
async function withMatchedSynonyms(
  view: View,
  hits: PlacedCategory[],
  rank: Ranker,
): Promise<PlacedCategory[]> {
  const above = (hit: PlacedCategory) => () => hit.ancestors.map(({ name }) => fold(name));
  const unexplained = hits.filter(
    (hit) => rank({ folded: fold(hit.name), isSynonym: false }, above(hit)) === Infinity,
  );
  if (unexplained.length === 0) return hits;
  const texts = await view.rows<{ id: number; synonyms: string[] }>(sql`
    select c.id, to_json(array(
      select unnest(synonyms) from (${textRows(view)}) t where ${languageOf(view)} > 0)) as synonyms
    from unnest(${integers(unexplained.map(({ id }) => id))}) c(id)`);
  const synonyms = new Map(texts.map((each) => [each.id, each.synonyms]));
  return hits.map((hit) => {
    const synonym = matchedSynonym(
      rank,
      { name: hit.name, synonyms: synonyms.get(hit.id) ?? [] },
      above(hit),
    );
    return synonym ? { ...hit, matchedSynonym: synonym } : hit;
  });
}
