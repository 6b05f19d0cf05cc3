import { sql } from "drizzle-orm";
import { hiddenFromPlanner, integers } from "@/db/records";
import type { Zone } from "@/db/schema";
import { type InTree, locate } from "@/lib/categories/locate";
import type { Change, ChangedCategories } from "@/lib/model/answers";

const mostNamed = 3;
/** As many as the editor's address takes. */
const mostLiveIds = 200;
// An import can have a million subjects, and a page can have many imports.
const mostLookedUp = 500;
const mostCounted = 10_000;

type Row = Pick<ChangedCategories, "count" | "countCut"> & {
  version: number;
  /** Those that still exist, by zone and then by id. */
  found: { id: number; zone: Zone }[] | null;
};

/**
 * Adds to each change the categories that it acted on. They come from its subjects, which are kept even when `touched`
 * is not. Their names are read from the categories themselves, so erasing leaves none behind.
 */
export async function withCategories(within: InTree, changes: Change[]): Promise<Change[]> {
  const own = sql`tree_id = ${hiddenFromPlanner(within.tree.id)}`;
  const rows = await within.db.execute<Row>(sql`
    select wanted.version, coalesce(cardinality(s.ids), 0) as count, s.cut as "countCut", (
        select json_agg(json_build_object('id', c.id, 'zone', c.zone) order by c.zone, c.id)
        from unnest(s.ids[:${mostLookedUp}]) subject,
          lateral (select id, zone from categories where ${own} and id = subject limit 1) c) as found
    from unnest(${integers(changes.map(({ version }) => version))}) wanted(version), lateral (
      select array_agg(distinct category_id) as ids, count(*) > ${mostCounted} as cut from (
        select category_id from change_subjects
        where ${own} and version between wanted.version and wanted.version
        order by version limit ${mostCounted + 1}) counted) s`);

  const named = await locate(
    within,
    rows.flatMap(({ found }) => (found ?? []).slice(0, mostNamed).map(({ id }) => id)),
  );
  const lists = new Map(
    rows.map(({ version, found, ...counts }) => {
      const first = (found ?? []).slice(0, mostNamed).flatMap(({ id }) => named.get(id) ?? []);
      const live = (found ?? []).filter(({ zone }) => zone === "live").slice(0, mostLiveIds);
      const categories: ChangedCategories = {
        first: first.map(({ id, name, zone }) => ({ id, name, zone })),
        liveIds: live.map(({ id }) => id),
        ...counts,
      };
      return [version, categories];
    }),
  );
  return changes.map((change) => ({ ...change, categories: lists.get(change.version) }));
}
