import { sql } from "drizzle-orm";
import { records, hiddenFromPlanner } from "@/db/records";
import type { InTree, Located } from "./locate";

type Top = Pick<Located, "id" | "zone" | "lft" | "rgt">;

/**
 * A subquery of every category in these branches, each with the id of its branch's `top`.
 * It is one range scan a branch, so its cost does not depend on the rest of the tree.
 */
export function branches(treeId: number, tops: readonly Top[]) {
  const ranges = tops.map(({ id, zone, lft, rgt }) => ({ id, zone, lft, rgt }));
  return sql`(
    select r.id as top, c.* from ${records(ranges, { id: "int", zone: "zone", lft: "bigint", rgt: "bigint" })},
      lateral (
        select * from categories
        where tree_id = ${hiddenFromPlanner(treeId)} and zone = r.zone and lft between r.lft and r.rgt
        order by lft offset 0) c)`;
}

/** How many categories these separate branches hold, and the greatest depth among them. */
export async function measure({ db, tree }: InTree, tops: readonly Located[]) {
  if (tops.every((top) => top.childrenCount === 0)) {
    return { size: tops.length, depth: tops.reduce((deepest, top) => Math.max(deepest, top.depth), 0) };
  }
  const [row] = await db.execute<{ size: number; depth: number }>(
    sql`select count(*)::int as size, max(depth) as depth from ${branches(tree.id, tops)} b`,
  );
  return row ?? { size: 0, depth: 0 };
}
