import { type SQL, sql } from "drizzle-orm";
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
 * Names that equal the text come first, then the category with that code, then names that start with it, then
 * names that hold it. Each source of hits is read only as far as the page needs, so that a common word is as
 * quick as a rare one.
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
  const data = placed.slice(0, limit);
  const given = skipped + data.length;
  return count > data.length && given <= limits.selection ? { data, next: encodeCursor([given]) } : { data };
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

const holds = ({ languages }: View, words: string) =>
  sql`array_position(${sql.param(languages.chain)}::text[], locale) > 0 and strpos(folded, ${words}) > 0`;

/**
 * The sources of hits for a small branch, which is scanned. An index covers the whole tree, so the branch's hits would
 * have to be picked out from all the others.
 */
function scanning(view: View, words: string, byCode: SQL, branch: SQL): SQL {
  const names = sql`select c.id, folded from (${branch}) c, lateral (${textRows(view)}) t where ${holds(view, words)}`;
  const ranked = inTurn([
    sql`select id from names where folded = ${words}`,
    byCode,
    sql`select id from names where strpos(folded, ${words}) = 1 and folded <> ${words}`,
    sql`select id from names where strpos(folded, ${words}) > 1`,
  ]);
  return sql`with names as (${names}) ${ranked}`;
}

function indexed(view: View, words: string, byCode: SQL): SQL {
  const between = (low: SQL, high: string) =>
    view.languages.chain.map(
      (locale) => sql`
        select category_id as id from category_texts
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
  const all = sql`select * from category_texts where ${view.inTree} order by category_id, locale`;
  const isSmall = view.tree.size <= shortScan;
  const isCommon = sql`exists (select from (${all} limit ${sample}) t where ${holds(view, words)})`;
  const first = sql`${all} limit case when ${isSmall ? sql`true` : isCommon} then ${shortScan}::int else 0 end`;
  // The trigram index covers the names of every tree, so the indexes are skipped for a tree so small that `first` has
  // already read all of it.
  const hasMore = isSmall ? sql`exists (${all} offset ${shortScan})` : sql`true`;
  const likely = sql`select * from category_texts where ${candidate} and ${hasMore} offset 0`;
  const inside = [first, likely].map(
    (texts) => sql`select category_id as id from (${texts}) t where ${view.inTree} and ${holds(view, words)}`,
  );
  return inTurn([...exact, byCode, ...prefix, ...inside]);
}
