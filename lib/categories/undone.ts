import { sql } from "drizzle-orm";
import { hiddenFromPlanner } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { openTree } from "@/lib/trees/open";
import { measure } from "./branches";
import { type InTree, type Located, locate } from "./locate";

/**
 * A subquery for the tops of the retired branches. With `upTo`, it leaves out branches that were retired after that
 * version.
 */
export function retiredTops({ tree }: InTree, upTo?: number) {
  const later = sql`select from change_subjects
    where tree_id = c.tree_id and category_id = c.id and aspect = 'place' and version > ${upTo}`;
  return sql`(
    select id, merged_into from categories c
    where tree_id = ${hiddenFromPlanner(tree.id)} and zone = 'retired' and parent_id is null
      ${upTo === undefined ? sql`` : sql`and not exists (${later} offset 0)`})`;
}

/** The branches whose creation was undone, which are kept for a redo. */
export async function undoneCreations(within: InTree, upTo?: number): Promise<Located[]> {
  const tops = await within.db.execute<{ id: number }>(
    sql`select id from ${retiredTops(within, upTo)} top where merged_into is null`,
  );
  return [
    ...(
      await locate(
        within,
        tops.map(({ id }) => id),
      )
    ).values(),
  ];
}

export async function countUndone(context: Context, slug: string): Promise<{ categories: number }> {
  const within = { db: context.db, tree: await openTree(context, slug, "viewer") };
  return { categories: (await measure(within, await undoneCreations(within))).size };
}
