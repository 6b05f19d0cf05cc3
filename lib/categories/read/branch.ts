import { type SQL, sql } from "drizzle-orm";
import type { Category, Page } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { describe } from "./describe";
import { childrenCount, lineOf, rangeRows } from "./fragments";
import { cutPage, pageSize, type Paging, resume } from "./paging";
import { locate, spanOf } from "./positions";
import type { View } from "./view";

export interface BranchOptions extends Paging {
  /** Levels to go down: 1 gives only the children. */
  depth?: number;
  /** A category to leave out, with its branch. */
  without?: number;
  leaves?: boolean;
}

/** A page of a category's descendants in tree order, or with null of the whole tree. */
export async function listBranch(
  view: View,
  id: number | null,
  { limit = pageSize, cursor, depth = limits.levels, without, leaves }: BranchOptions = {},
): Promise<Page<Category>> {
  const top = await spanOf(view, id, "branch");
  const [omitted] = without === undefined ? [] : await locate(view, [without]);
  if (omitted && omitted.lft <= top.lft && top.rgt <= omitted.rgt) return { data: [] };

  const shown = sql`id <> ${omitted?.id ?? 0} ${view.tree.member ? sql`` : sql`and visible`}`;
  const entered = sql`${shown} and depth < ${top.depth + Math.min(depth, limits.levels)}`;
  const inBranch = ({ lft }: { lft: number }) => top.lft < lft && lft < top.rgt;
  const start = cursor
    ? await skipUnentered(view, Math.max(top.lft + 1, await resume(view, cursor, inBranch)), top.rgt, entered)
    : top.lft + 1;

  // The query looks up one row at a time, and jumps over each branch that it does not enter. A filter on the whole
  // range would read a million rows to find two levels.
  const onward = sql`(case when c.entered then c.lft else c.rgt end + 1)`;
  const query = sql`
    with recursive walk as (
      select *, ${entered} as entered from (${rangeRows(view, start, top.rgt)} limit 1) first
      union all
      select following.* from walk c,
        lateral (select *, ${entered} from (${rangeRows(view, onward, top.rgt)} limit 1) next) following)
    select * from walk c
    where ${shown} ${leaves ? sql`and ${childrenCount(view)} = 0` : sql``}
    limit ${limit + 1}`;
  return cutPage(await describe(view, query), limit);
}

/** A cursor may point into a branch that the walk does not enter. The page then starts after that branch. */
async function skipUnentered(view: View, start: number, end: number, entered: SQL): Promise<number> {
  const [row] = await view.rows<{ rgt: number | null }>(sql`
    select (${lineOf(view)} select max(rgt)::float8 from line where id <> c.id and not (${entered})) as rgt
    from (${rangeRows(view, start, end)} limit 1) c`);
  return row?.rgt ?? start;
}
