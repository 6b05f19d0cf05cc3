import { type SQL, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import { type Match, type Ranker, sortMatches } from "@/lib/model/search";
import { rowById, textRows } from "../read/fragments";
import type { View } from "../read/view";
import { inTurn, languageOf, type Table } from "./labels";
import type { Search } from "./own-words";

// Ranks candidates here rather than in SQL, for the kinds of match that depend on ancestors or on spelling.

export type Candidate = Omit<Match, "rank"> & { id: number; parentId: number | null };
export type Ranked = Candidate & Match;

/** A query for the candidates among the labels of both tables. `where` is a further condition on the category `c`. */
export function candidatesOf(
  { view, allowed }: Search,
  labels: (table: Table) => SQL,
  where = sql`true`,
): SQL {
  const of = (table: Table) => sql`
    select c.id, c.parent_id as "parentId", c.depth, label.folded, ${languageOf(view)} as language,
      ${sql.raw(String(table === "synonyms"))} as "isSynonym"
    from (select * from (${labels(table)}) label offset 0) label, ${rowById(view, sql`label.id`)} c
    where ${where} and ${allowed}`;
  return sql`select * from (${inTurn([of("names"), of("synonyms")])}) candidate`;
}

type Ancestor = { id: number; parentId: number | null; names: string[] };

async function ancestorsOf(
  view: View,
  candidates: readonly Candidate[],
): Promise<Map<number | null, Ancestor>> {
  const parents = new Set(candidates.flatMap(({ parentId }) => parentId ?? []));
  if (parents.size === 0) return new Map();
  const rows = await view.rows<Ancestor>(sql`
    with recursive line as (
      select c.id, c.parent_id from unnest(${integers([...parents])}) wanted, ${rowById(view, sql`wanted`)} c
      union
      select up.id, up.parent_id from line, ${rowById(view, sql`line.parent_id`)} up)
    select id, parent_id as "parentId",
      to_json(array(select folded from (${textRows(view)}) t where ${languageOf(view)} > 0 and folded is not null)) as names
    from line c`);
  return new Map(rows.map((row) => [row.id, row]));
}

/** The candidates that match, the best first. */
export async function rank(
  { view, query }: Search,
  ranker: Ranker,
  candidates: Candidate[],
): Promise<Ranked[]> {
  // An ancestor that is named with all the words shows which candidates any ancestors could make a match of.
  const hopeful = candidates.filter((each) => ranker(each, () => [query.words.join(" ")]) < Infinity);
  const ancestors = await ancestorsOf(view, query.words.length > query.own.length ? hopeful : []);
  const namesAbove = ({ parentId }: Pick<Candidate, "parentId">): string[] => {
    const parent = ancestors.get(parentId);
    return parent ? [...parent.names, ...namesAbove(parent)] : [];
  };
  const ranked = hopeful.map((each) => ({ ...each, rank: ranker(each, () => namesAbove(each)) }));
  return sortMatches(
    query,
    ranked.filter((each) => each.rank < Infinity),
  );
}
