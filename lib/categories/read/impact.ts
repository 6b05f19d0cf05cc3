import { sql } from "drizzle-orm";
import { z } from "zod";
import { integers, hiddenFromPlanner } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import type { Impact } from "@/lib/model/answers";
import { commands } from "@/lib/model/commands";
import { parse } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { branches } from "../branches";
import { findAllLive, topmost } from "../locate";

const impactQuery = z.object({ ids: commands.trash.shape.ids });

/** What deleting or merging these categories would touch. */
export async function measureImpact(context: Context, slug: string, ids: number[]): Promise<Impact> {
  const { db } = context;
  const tree = await openTree(context, slug, "viewer");
  const chosen = await findAllLive({ db, tree }, parse(impactQuery, { ids }).ids);
  const [row] = await db.execute<{ [Key in keyof Impact]: number }>(sql`
    with branch as (
      select id, id = any(${integers(ids)}) as chosen, parent_id = any(${integers(ids)}) as child
      from ${branches(tree.id, topmost(chosen))} b)
    select (select count(*)::int from branch) as categories,
      (select count(*)::int from branch where child and not chosen) as children,
      count(distinct l.item_id) filter (where branch.chosen)::int as "itemsHere",
      count(distinct l.item_id)::int as "itemsInBranch"
    from branch join links l on l.tree_id = ${hiddenFromPlanner(tree.id)} and l.category_id = branch.id`);
  return row!;
}
