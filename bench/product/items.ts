import { sql } from "drizzle-orm";
import type { Stand } from "./stand";

/** One item for five categories, in two or three of them. They are only there to be in the way, so SQL will do. */
export async function addItems({ db }: Stand, { id: treeId, size }: { id: number; size: number | null }) {
  await db.execute(sql`
    with added as (
      insert into items (key, title)
      select ${treeId}::int || '-' || n, 'Item ' || n from generate_series(1, ${size}::int / 5) n returning id),
    placed as (select id, row_number() over () - 1 as place from categories where tree_id = ${treeId})
    insert into links (tree_id, category_id, item_id, main)
    select ${treeId}::int, placed.id, added.id, n = 0
    from added cross join generate_series(0, 1 + added.id % 2) n
    join placed on place = (added.id::bigint * 7919 + n * 131) % ${size}::int`);
}
