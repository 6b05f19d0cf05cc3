import { type SQL, sql } from "drizzle-orm";
import type { View } from "./view";

// Pieces of SQL that the reads share. Conditions are about a category row that the query calls `c`.

/**
 * An equality written as `between`. With `=`, the planner would drop the column from `order by`; this way only an index
 * with that column can give the order.
 */
const pinned = (column: SQL, value: SQL) => sql`${column} between ${value} and ${value}`;

/** A row by its primary key. The limit keeps the outer query's conditions from suggesting another index. */
export const rowById = ({ inTree }: Pick<View, "inTree">, id: SQL) =>
  sql`lateral (select * from categories where ${inTree} and id = ${id} limit 1)`;

export const rowByCode = ({ inTree }: View, code: SQL) => sql`lateral (
  select * from categories where ${inTree} and zone = 'live' and ${pinned(sql`code`, code)}
  order by code limit 1)`;

/** A query for the children of a category, or for the roots, in order from the bound `start` on. */
export const childRows = ({ inTree }: View, parentId: number | null, start = 0, zone = "live") => sql`
  select * from categories
  where ${inTree} and zone = ${zone} and lft >= ${start}::bigint
    and ${parentId === null ? sql`parent_id is null` : pinned(sql`parent_id`, sql`${parentId}::int`)}
  order by parent_id, lft`;

/** A query for the live categories whose left bound lies in a range, in tree order. */
export const rangeRows = ({ inTree }: View, start: SQL | number, end: number) => sql`
  select * from categories
  where ${inTree} and zone = 'live' and lft >= ${start}::bigint and lft < ${end}::bigint
  order by lft`;

/**
 * A query for the texts of `c`, or of another category, in all languages. A filter by language here could lead the
 * planner to the search index.
 */
export const textRows = ({ inTree }: View, id = sql`c.id`) =>
  sql`select * from category_texts where ${inTree} and category_id = ${id} offset 0`;

/**
 * Defines the CTE `line`: the row `c` and its ancestors. It follows parent ids with one lookup a level, because finding
 * ancestors by bounds would scan the tree.
 */
export const lineOf = (view: View) => sql`
  with recursive line as (
    select c.id, c.parent_id, c.rgt, c.depth, c.visible
    union all
    select up.id, up.parent_id, up.rgt, up.depth, up.visible from line, ${rowById(view, sql`line.parent_id`)} up)`;

export const hiddenRows = ({ inTree }: Pick<View, "inTree">) =>
  sql`select from categories where ${inTree} and zone = 'live' and not visible`;

/** Whether `c` exists for this reader: it is live and, for a public reader, in no hidden branch. */
export const exists = (view: View) =>
  view.tree.member
    ? sql`c.zone = 'live'`
    : sql`c.zone = 'live' and (
        not exists (${hiddenRows(view)} order by parent_id, id offset 0)
        or not exists (${lineOf(view)} select from line where not visible))`;

/** How many children of `c` exist for this reader. */
export const childrenCount = (view: View) =>
  view.tree.member
    ? sql`c.children_count`
    : sql`case when c.children_count = 0 then 0 else c.children_count - (
        select count(*)::int
        from (${hiddenRows(view)} and ${pinned(sql`parent_id`, sql`c.id`)} order by parent_id, id) hidden) end`;
