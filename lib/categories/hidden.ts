import { sql } from "drizzle-orm";
import { integers, unplanned } from "@/db/records";
import type { OpenChange } from "@/lib/changes/open-change";
import { categoryCount } from "@/lib/changes/sentences";
import { edit } from "@/lib/changes/steps/edit";
import { type InTree, locate, topmost } from "./locate";

/** For each of the live categories that is in a hidden branch, or is hidden itself, the nearest that hides it. */
export async function hiddenBy({ db, tree }: InTree, ids: readonly number[]): Promise<Map<number, number>> {
  const row = (id: string) => sql`lateral (
    select id, parent_id, visible from categories
    where tree_id = ${unplanned(tree.id)} and id = ${sql.raw(id)} limit 1) c`;
  const rows = await db.execute<{ start: number; id: number }>(sql`
    with recursive line as (
      select wanted as start, c.* from unnest(${integers(ids)}) wanted, ${row("wanted")}
      where exists (select from categories where tree_id = ${unplanned(tree.id)} and zone = 'live' and not visible)
      union all
      select start, c.* from line, ${row("line.parent_id")} where line.visible)
    select start, id from line where not visible`);
  return new Map(rows.map(({ start, id }) => [start, id]));
}

/**
 * For a verb that moves categories only by the way, such as a merge. Those that it takes out of a hidden branch are
 * hidden themselves. Gives the end of a sentence that says so.
 */
export async function keepingHidden(change: OpenChange, ids: readonly number[], work: () => Promise<void>) {
  const before = [...(await hiddenBy(change, ids)).keys()];
  await work();
  if (before.length === 0) return "";
  const after = await hiddenBy(change, before);
  const exposed = topmost(
    (
      await locate(
        change,
        before.filter((id) => !after.has(id)),
      )
    ).values(),
  );
  await edit(
    change,
    exposed.map(({ id }) => ({ id, visible: false })),
  );
  return exposed.length > 0 ? `, keeping ${categoryCount(exposed.length)} hidden` : "";
}
