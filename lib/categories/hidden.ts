import { sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import type { InTree } from "./locate";

/**
 * Maps each given live category that is hidden, or is in a hidden branch, to the nearest hidden category at or above
 * it.
 */
export async function hiddenBy({ db, tree }: InTree, ids: readonly number[]): Promise<Map<number, number>> {
  const row = (id: string) => sql`lateral (
    select id, parent_id, visible from categories
    where tree_id = ${hiddenFromPlanner(tree.id)} and id = ${sql.raw(id)} limit 1) c`;
  const rows = await db.execute<{ start: number; id: number }>(sql`
    with recursive line as (
      select wanted as start, c.* from unnest(${integers(ids)}) wanted, ${row("wanted")}
      where exists (select from categories where tree_id = ${hiddenFromPlanner(tree.id)} and zone = 'live' and not visible)
      union all
      select start, c.* from line, ${row("line.parent_id")} where line.visible)
    select start, id from line where not visible`);
  return new Map(rows.map(({ start, id }) => [start, id]));
}
