import { sql } from "drizzle-orm";
import type { Category, Page } from "@/lib/model/answers";
import { describe } from "./describe";
import { childRows } from "./fragments";
import { cutPage, pageSize, type Paging, resume } from "./paging";
import { spanOf } from "./positions";
import type { View } from "./view";

/** A page of a category's children, or with null of the roots. */
export async function listChildren(
  view: View,
  parentId: number | null,
  { limit = pageSize, cursor }: Paging = {},
): Promise<Page<Category>> {
  await spanOf(view, parentId, "parent");
  const start = cursor ? await resume(view, cursor, (position) => position.parentId === parentId) : 0;
  const shown = view.tree.member ? sql`true` : sql`visible`;
  const query = sql`select * from (${childRows(view, parentId, start)}) c where ${shown} limit ${limit + 1}`;
  return cutPage(await describe(view, query), limit);
}
