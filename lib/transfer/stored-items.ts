import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { slices, hiddenFromPlanner } from "@/db/records";
import type { StoredItem } from "./compare/items";

/** The items that have these keys, each with its links to the live categories of a tree. */
export async function readItems(
  db: Database,
  treeId: number,
  keys: string[],
): Promise<Map<string, StoredItem>> {
  const found = new Map<string, StoredItem>();
  for (const slice of slices(keys)) {
    const rows = await db.execute<StoredItem>(sql`
      select i.id, i.key, i.title, i.type, i.url, coalesce((
        select json_agg(json_build_object('categoryId', l.category_id, 'main', l.main)) from links l,
          lateral (select zone from categories where tree_id = ${hiddenFromPlanner(treeId)} and id = l.category_id limit 1) c
        where l.item_id = i.id and l.tree_id = ${hiddenFromPlanner(treeId)} and c.zone = 'live'), '[]') as links
      from items i where i.key = any(${sql.param(slice)}::text[])`);
    for (const row of rows) found.set(row.key, row);
  }
  return found;
}
