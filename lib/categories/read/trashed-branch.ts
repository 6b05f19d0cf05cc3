import { type SQL, sql } from "drizzle-orm";
import type { Page, TrashedCategory } from "@/lib/model/answers";
import { Refusal } from "@/lib/model/refusal";
import { childRows, rowById, textRows } from "./fragments";
import { decodeCursor, encodeCursor, pageSize, type Paging } from "./paging";
import { requireMember, type View } from "./view";

// Reads inside the branches that are in the trash. They are for members only.

const notInTrash = () => new Refusal("not_found", "There is no such category in the trash", "id");

/** Describes the category rows that a query gives, in its order. */
async function describe(view: View, rows: SQL): Promise<TrashedCategory[]> {
  const found = await view.rows<{ category: TrashedCategory }>(sql`
    select json_build_object(
      'id', c.id, 'code', c.code, 'visible', c.visible, 'childrenCount', c.children_count,
      'name', (
        select coalesce(max(name) filter (where locale = ${view.tree.locales[0]}), max(name))
        from (${textRows(view)}) t),
      'items', (select count(*) from links where ${view.inTree} and category_id = c.id)) as category
    from (${rows}) c`);
  return found.map(({ category }) => category);
}

async function findTrashed(view: View, id: number) {
  const [found] = await view.rows<{ parentId: number | null; lft: number }>(sql`
    select parent_id as "parentId", lft::float8 from ${rowById(view, sql`${id}::int`)} c where zone = 'trash'`);
  return found;
}

/** The cursor holds an id and no bound, since bounds in the trash shift when another branch is deleted. */
async function boundAfter(view: View, parentId: number, cursor: string): Promise<number> {
  const [lastId = 0] = decodeCursor(cursor, [2 ** 31 - 1]);
  const last = await findTrashed(view, lastId);
  if (last?.parentId === parentId) return last.lft + 1;
  throw new Refusal("invalid", "That is not a cursor of this list. Start at its first page", "cursor");
}

/** A page of the children of a category in the trash. */
export async function listTrashedChildren(
  view: View,
  id: number,
  { limit = pageSize, cursor }: Paging = {},
): Promise<Page<TrashedCategory>> {
  requireMember(view);
  if (!(await findTrashed(view, id))) throw notInTrash();
  const start = cursor ? await boundAfter(view, id, cursor) : 0;
  const rows = await describe(view, sql`${childRows(view, id, start, "trash")} limit ${limit + 1}`);
  const data = rows.slice(0, limit);
  return rows.length > limit ? { data, next: encodeCursor(data.slice(-1).map((last) => last.id)) } : { data };
}

/** The categories from the top of a deleted branch down to this one. */
export async function trashedPath(view: View, id: number): Promise<TrashedCategory[]> {
  requireMember(view);
  const upwards = await describe(
    view,
    sql`
    with recursive line as (
      select * from ${rowById(view, sql`${id}::int`)} c where zone = 'trash'
      union all
      select up.* from line, ${rowById(view, sql`line.parent_id`)} up)
    select * from line`,
  );
  if (upwards.length === 0) throw notInTrash();
  return upwards.reverse();
}
