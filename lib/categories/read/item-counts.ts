import { sql } from "drizzle-orm";
import type { ItemCount } from "@/lib/model/bulk";
import { rowById } from "./fragments";
import { locate } from "./positions";
import { inSpans, rowsInSpans } from "./spans";
import { requireMember, type View } from "./view";

/** Counts the items of these categories and of their branches. Unknown ids are left out. For members only. */
export async function countItems(view: View, ids: readonly number[]): Promise<ItemCount[]> {
  requireMember(view);
  const tops = await locate(view, [...new Set(ids)]);
  const below = rowsInSpans(view, tops);
  const links = sql`select * from links where ${view.inTree} order by category_id`;

  // The work starts from the branches or from the tree's links, whichever are fewer.
  let fewer: string | null = null;
  for (let most = 2_000; !fewer; most *= 10) {
    const [row] = await view.rows<{ fewer: string | null }>(sql`
      select case when not exists (${below} offset ${most}) then 'branches'
        when not exists (${links} offset ${most}) then 'links' end as fewer`);
    fewer = row?.fewer ?? null;
  }
  const linked =
    fewer === "links"
      ? sql`select c.lft, l.item_id from (${links} offset 0) l, ${rowById(view, sql`l.category_id`)} c
          where c.zone = 'live' and ${inSpans(tops)}`
      : sql`select c.lft, l.item_id from (${below}) c,
          lateral (select item_id from links where ${view.inTree} and category_id = c.id offset 0) l`;
  const wanted = sql`unnest(${sql.param(tops.map(({ id }) => id))}::int[], ${sql.param(tops.map(({ lft }) => lft))}::bigint[],
    ${sql.param(tops.map(({ rgt }) => rgt))}::bigint[]) top(id, lft, rgt)`;
  const rows = await view.rows<ItemCount>(sql`
    with linked as materialized (${linked})
    select top.id, counts.* from ${wanted}, lateral (
      select (count(*) filter (where linked.lft = top.lft))::int as here, count(distinct item_id)::int as "inBranch"
      from linked where linked.lft between top.lft and top.rgt) counts`);
  return rows.map(({ id, here, inBranch }) => ({ id, here, inBranch }));
}
