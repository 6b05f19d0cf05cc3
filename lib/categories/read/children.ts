import { sql } from "drizzle-orm";
import type { Category, Page } from "@/lib/model/answers";
import { describe } from "./describe";
import { childRows, exists, rowById } from "./fragments";
import { cutPage, pageSize, type Paging, resume } from "./paging";
import { spanOf } from "./positions";
import { requireMember, type View } from "./view";

/** A page of a category's children, or with null of the roots. */
export async function listChildren(
  view: View,
  parentId: number | null,
  { limit = pageSize, cursor }: Paging = {},
): Promise<Page<Category>> {
  const start = cursor ? await resume(view, cursor, (position) => position.parentId === parentId) : 0;
  const shown = view.tree.member ? sql`true` : sql`visible`;
  const parent = sql`select from ${rowById(view, sql`${parentId}::int`)} c where ${exists(view)}`;
  // The children of a parent that is not live are not live either, so only a hidden branch has to be looked for.
  const reachable = view.tree.member || parentId === null ? sql`true` : sql`exists (${parent})`;
  const rows = await describe(
    view,
    sql`select * from (${childRows(view, parentId, start)}) c where ${shown} and ${reachable} limit ${limit + 1}`,
  );
  if (rows.length === 0) await spanOf(view, parentId, "parent");
  return cutPage(rows, limit);
}

/** The ids of all of a category's children in order, or with null of the roots. For members only. */
export async function listChildIds(view: View, parentId: number | null): Promise<number[]> {
  requireMember(view);
  const [row] = await view.rows<{ ids: number[] }>(
    sql`select to_json(array(select id from (${childRows(view, parentId)}) c)) as ids`,
  );
  if (!row?.ids.length) await spanOf(view, parentId, "parent");
  return row?.ids ?? [];
}
