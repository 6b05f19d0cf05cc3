import { sql } from "drizzle-orm";
import { integers } from "@/db/records";
import { Refusal } from "@/lib/model/refusal";
import { exists, rowById } from "./fragments";
import type { View } from "./view";

/** Where a category stands. */
export type Position = { id: number; parentId: number | null; lft: number; rgt: number; depth: number };

/** The positions of the given categories, leaving out any that do not exist for this reader. */
export async function locate(view: View, ids: readonly number[]): Promise<Position[]> {
  return view.rows<Position>(sql`
    select c.id, c.parent_id as "parentId", c.lft::float8, c.rgt::float8, c.depth
    from unnest(${integers(ids)}) wanted, ${rowById(view, sql`wanted`)} c
    where ${exists(view)}`);
}

export const noSuchCategory = (field: string) => new Refusal("not_found", "There is no such category", field);

/** The span of a category's branch, or with null of the whole tree. */
export async function spanOf(view: View, id: number | null, field: string) {
  if (id === null) return { lft: -1, rgt: Number.MAX_SAFE_INTEGER + 1, depth: -1 };
  const [position] = await locate(view, [id]);
  if (!position) throw noSuchCategory(field);
  return position;
}
