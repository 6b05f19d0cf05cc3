import { type SQL, sql } from "drizzle-orm";
import type { Query } from "@/lib/model/search";
import { rowByCode } from "../read/fragments";
import type { View } from "../read/view";
import {
  commonNames,
  everyLabel,
  having,
  inTurn,
  isLarge,
  labelsOf,
  languageOf,
  type Table,
  tables,
} from "./labels";

// The hits that match by their own name, synonym or code. Each query gives ids in the order of `sortMatches`, and is
// read only as far as the page needs, so that a common word is as quick as a rare one.

export interface Search {
  view: View;
  query: Query;
  /** The condition for a category `c` that may be a hit. */
  allowed: SQL;
  /** A query for the categories of the branch that is searched, if they are few enough to scan. */
  branch?: SQL;
}

const both = ["names", "synonyms"] as const;

/** In a large tree, only this many matches of one kind are put in order. The others follow as they are found. */
const mostSorted = 200;
/** A short scan that finds this many is a page by itself. */
const pageful = 25;

const closestFirst = ({ view, query }: Search, labels: SQL) => sql`
  select id from (${labels}) label
  order by ${languageOf(view)}, strpos(folded, ${query.phrase}) = 0, length(folded), folded collate "C", id`;

function starting(search: Search, table: Table, how: "equal" | "longer"): SQL[] {
  const { view, query, branch } = search;
  const { whole } = query;
  if (branch) {
    const labels = labelsOf(view, table, branch, having(view, [whole], "anywhere"));
    const holds = how === "equal" ? sql`folded = ${whole}` : sql`starts_with(folded, ${whole})`;
    return [closestFirst(search, sql`select * from (${labels}) t where ${holds}`)];
  }
  // The index is ordered by length first, so each length is a range of its own.
  return view.languages.chain.map((locale) => {
    const own = sql`${tables[table]} where ${view.inTree} and locale = ${locale}`;
    const length = sql`length(${whole}::text)`;
    const longest = sql`(select length(folded) from ${own} and length(folded) > 0 order by length(folded) desc limit 1)`;
    return sql`
      select t.id from generate_series(${how === "equal" ? sql`${length}, ${length}` : sql`${length} + 1, ${longest}`}) n,
        lateral (
          select category_id as id from ${own} and length(folded) = n
            and folded collate "C" between ${whole} and ${`${whole}\u{10ffff}`}
          order by folded collate "C", category_id + 0 offset 0) t`;
  });
}

/** The hits that equal the text, have it as their code, or start with it. */
export const startingWithText = (search: Search, code: string): SQL[] => [
  ...starting(search, "names", "equal"),
  sql`select id from ${rowByCode(search.view, sql`${code}::text`)} c`,
  ...starting(search, "synonyms", "equal"),
  ...both.flatMap((table) => starting(search, table, "longer")),
];

/** The hits that have all the words. A path is matched with the ancestors instead, unless a name holds all of it. */
export function withAllWords(search: Search, where: "start" | "anywhere"): SQL[] {
  const { view, query, branch } = search;
  if (query.isPath && (where === "start" || !isLarge(view) || branch)) return [];
  const test = having(view, query.isPath ? [query.whole] : query.words, where);
  return both.map((table) => {
    if (branch) return closestFirst(search, labelsOf(view, table, branch, test));
    const every = everyLabel(view, table, test);
    if (!isLarge(view)) return closestFirst(search, every);
    const common = table === "names" ? commonNames(view, test) : sql`select * from every limit 0`;
    return sql`
      with every as materialized (${every}), common as materialized (${common})
      ${inTurn([
        closestFirst(search, sql`select * from common where (select count(*) from common) >= ${pageful}`),
        closestFirst(search, sql`select * from every limit ${mostSorted}`),
        sql`select id from every`,
      ])}`;
  });
}
