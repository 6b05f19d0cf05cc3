import { type SQL, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import { charactersOf } from "@/db/schema";
import type { Page, PlacedCategory } from "@/lib/model/answers";
import { fold } from "@/lib/model/fold";
import { limits } from "@/lib/model/limits";
import { tidy } from "@/lib/model/text";
import { childrenCount, exists, rangeRows, rowByCode, rowById, textRows } from "./fragments";
import { decodeCursor, encodeCursor, type Paging } from "./paging";
import { placeFound } from "./place";
import { spanOf } from "./positions";
import type { View } from "./view";

export interface SearchOptions extends Paging {
  /** Search only among this category's descendants. */
  root?: number;
  leaves?: boolean;
}

/** Reading this many names costs about as much as asking an index for a common word. */
const shortScan = 2_000;
/** A word that is in none of this many names is unlikely to fill a page from a short scan. */
const sample = 200;

/**
 * Names that equal the text come first, then the category with that code, then names that start with it, then names
 * that hold it. Synonyms follow the names of their rank, but an equal synonym follows the code. Each source of hits is
 * read only as far as the page needs, so that a common word is as quick as a rare one.
 */
export async function searchCategories(
  view: View,
  text: string,
  { limit = 20, cursor, root, leaves }: SearchOptions = {},
): Promise<Page<PlacedCategory>> {
  const [skipped = 0] = cursor ? decodeCursor(cursor, [limits.selection]) : [];
  const span = await spanOf(view, root ?? null, "root");
  const words = tidy(fold(text));
  if (!words) return { data: [] };

  const branch = rangeRows(view, span.lft + 1, span.rgt);
  const byCode = sql`select id from ${rowByCode(view, sql`${tidy(text)}::text`)} c`;
  const sources =
    root !== undefined && (await isShort(view, branch))
      ? scanning(view, words, byCode, branch)
      : indexed(view, words, byCode);

  const hits = sql`
    select c.id from (${sources} offset 0) hit, ${rowById(view, sql`hit.id`)} c
    where c.lft > ${span.lft}::bigint and c.lft < ${span.rgt}::bigint and ${exists(view)}
      ${leaves ? sql`and ${childrenCount(view)} = 0` : sql``}`;
  const page = sql`${withoutRepeats(hits)} offset ${skipped} limit ${limit + 1}`;
  const { data: placed, count } = await placeFound(view, page);
  const data = await withMatchedSynonyms(view, placed.slice(0, limit), words);
  const given = skipped + data.length;
  return count > data.length && given <= limits.selection ? { data, next: encodeCursor([given]) } : { data };
}

/** Tells for each hit whose name does not hold the words which of its synonyms does: the shortest. */
async function withMatchedSynonyms(
  view: View,
  hits: PlacedCategory[],
  words: string,
): Promise<PlacedCategory[]> {
  const ids = hits.flatMap(({ id, name }) => (fold(name).includes(words) ? [] : id));
  if (ids.length === 0) return hits;
  const texts = await view.rows<{ id: number; synonyms: string[] }>(sql`
    select c.id, to_json(t.synonyms) as synonyms from unnest(${integers(ids)}) c(id), lateral (${textRows(view)}) t
    where t.synonyms is not null and ${inChain(view)}`);
  const matched = new Map<number, string>();
  for (const { id, synonyms } of texts) {
    for (const synonym of synonyms.filter((each) => fold(each).includes(words)))
      if (synonym.length < (matched.get(id)?.length ?? Infinity)) matched.set(id, synonym);
  }
  return hits.map((hit) => (matched.has(hit.id) ? { ...hit, matchedSynonym: matched.get(hit.id) } : hit));
}

/**
 * A category can match once in each language, and by its code. Unlike `distinct`, the `union` of a recursive query
 * keeps the order of its rows, and reads them only as far as it is read itself.
 */
const withoutRepeats = (ids: SQL) =>
  sql`with recursive once as (${ids} union select id from once where false) select id from once`;

async function isShort(view: View, rows: SQL) {
  const beyond = await view.rows(sql`${rows} offset ${shortScan} limit 1`);
  return beyond.length === 0;
}

const inTurn = (queries: SQL[]) =>
  sql.join(
    queries.map((query) => sql`(${query})`),
    sql` union all `,
  );

const inChain = ({ languages }: View) =>
  sql`array_position(${sql.param(languages.chain)}::text[], locale) > 0`;

const holds = (view: View, words: string) => sql`${inChain(view)} and strpos(folded, ${words}) > 0`;

/** The queries for the ids of the categories whose name, or synonym, matches in each way. */
type Matches = Record<"exact" | "prefix" | "inside", SQL[]>;

const ranked = (names: Matches, byCode: SQL, synonyms: Matches) =>
  inTurn(
    [
      names.exact,
      byCode,
      synonyms.exact,
      names.prefix,
      synonyms.prefix,
      names.inside,
      synonyms.inside,
    ].flat(),
  );

/**
 * The sources of hits for a small branch, which is scanned. An index covers the whole tree, so the branch's hits would
 * have to be picked out from all the others.
 */
function scanning(view: View, words: string, byCode: SQL, branch: SQL): SQL {
  const found = (table: SQL) => sql`
    select c.id, folded from (${branch}) c,
      lateral (select locale, folded from ${table} where ${view.inTree} and category_id = c.id offset 0) t
    where ${holds(view, words)}`;
  const matches = (among: SQL): Matches => ({
    exact: [sql`select id from ${among} where folded = ${words}`],
    prefix: [sql`select id from ${among} where strpos(folded, ${words}) = 1 and folded <> ${words}`],
    inside: [sql`select id from ${among} where strpos(folded, ${words}) > 1`],
  });
  return sql`
    with names as (${found(sql`category_texts`)}), synonyms as (${found(sql`category_synonyms`)})
    ${ranked(matches(sql`names`), byCode, matches(sql`synonyms`))}`;
}

const indexed = (view: View, words: string, byCode: SQL) =>
  ranked(
    matchesIn(sql`category_texts`, view, words, view.tree.size <= shortScan),
    byCode,
    // Even a large tree may have few synonyms, or none.
    matchesIn(sql`category_synonyms`, view, words, true),
  );

function matchesIn(table: SQL, view: View, words: string, mayBeSmall: boolean): Matches {
  const between = (low: SQL, high: string) =>
    view.languages.chain.map(
      (locale) => sql`
        select category_id as id from ${table}
        where ${view.inTree} and locale = ${locale} and folded collate "C" ${low} and folded collate "C" <= ${high}
        order by folded collate "C"`,
    );
  const exact = between(sql`>= ${words}`, words);
  const prefix = between(sql`> ${words}`, `${words}\u{10ffff}`);

  // The trigram index needs three letters or digits in a row. Shorter words and symbols use the index of the characters
  // in each name.
  const candidate = /[\p{L}\p{N}]{3}/u.test(words)
    ? sql`folded like ${`%${words.replace(/[\\%_]/g, "\\$&")}%`}`
    : sql`${charactersOf(sql`folded`, sql`tree_id`)} @> ${charactersOf(sql`${words}`, sql`${view.tree.id}::int`)}`;
  const all = sql`select * from ${table} where ${view.inTree} order by category_id, locale`;
  const isCommon = sql`exists (select from (${all} limit ${sample}) t where ${holds(view, words)})`;
  const first = sql`${all} limit case when ${mayBeSmall ? sql`true` : isCommon} then ${shortScan}::int else 0 end`;
  // The trigram index covers the names of every tree, so the indexes are skipped for a tree so small that `first` has
  // already read all of it.
  const hasMore = mayBeSmall ? sql`exists (${all} offset ${shortScan})` : sql`true`;
  const likely = sql`select * from ${table} where ${candidate} and ${hasMore} offset 0`;
  const inside = [first, likely].map(
    (texts) => sql`select category_id as id from (${texts}) t where ${view.inTree} and ${holds(view, words)}`,
  );
  return { exact, prefix, inside };
}
