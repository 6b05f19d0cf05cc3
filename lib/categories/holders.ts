import { sql } from "drizzle-orm";
import { hiddenFromPlanner } from "@/db/records";
import type { InTree } from "./locate";

/** The categories that have a value in one of these slots. The `retired` zone is included only if asked for. */
export async function holdersOf({ db, tree }: InTree, keys: string[], { retired = false } = {}) {
  if (keys.length === 0) return [];
  return db.execute<{ id: number }>(sql`
    select f.category_id as id from category_fields f,
      lateral (select zone from categories where tree_id = f.tree_id and id = f.category_id limit 1) c
    where f.tree_id = ${hiddenFromPlanner(tree.id)} and f."values" ?| ${sql.param(keys)}::text[]
      ${retired ? sql`` : sql`and c.zone <> 'retired'`}
    order by f.category_id`);
}
