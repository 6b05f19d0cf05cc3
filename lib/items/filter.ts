import { type SQL, sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import { foldedSql } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { findLive, type Located } from "@/lib/categories/locate";
import type { ItemFilter } from "@/lib/model/item-input";
import { parseScope } from "@/lib/model/item-scope";
import { openTree } from "@/lib/trees/open";
import { categoryOfLink, readable } from "./with-links";

/** A filter as conditions on the item `i`, in two forms that agree. Which is quicker depends on the data. */
export interface Conditions {
  /** The form that looks up the links of one item at a time, which suits a few thousand items. */
  each: SQL;
  /** The form that joins whole tables, which suits a query over all items. */
  joined: SQL;
  /**
   * Whether `each` is cheap as it is, because the filter is limited to a few thousand ids or does not involve links.
   */
  narrow: boolean;
}

/** A branch with fewer categories and links than this is read whole, and its items are fetched by id. */
export const fewRows = 5_000;

interface Branch {
  treeId: number;
  top: Located;
  depth?: number;
}

export async function conditionsOf(context: Context, filter: ItemFilter): Promise<Conditions> {
  const plain = plainConditions(filter);
  const [each, joined] = [[] as SQL[], [] as SQL[]];
  let narrow = filter.keys !== undefined;

  /** Requires that the item has, or lacks, a link `l` to a live category `c` that passes `test`. */
  const demand = (test: SQL, has: boolean) => {
    const where = sql`where l.item_id = i.id and c.zone = 'live' and ${test}`;
    const exists = has ? sql`exists` : sql`not exists`;
    each.push(sql`${exists} (
      select from (select * from links where item_id = i.id offset 0) l, ${categoryOfLink} c ${where} offset 0)`);
    joined.push(sql`${exists} (
      select from links l join categories c on c.tree_id = l.tree_id and c.id = l.category_id ${where})`);
  };

  for (const scope of (filter.in ?? []).flatMap((text) => parseScope(text) ?? [])) {
    const tree = await openTree(context, scope.tree, "viewer", { field: "in" });
    const top = await findLive({ db: context.db, tree }, scope.categoryId, "in");
    const branch = { treeId: tree.id, top, depth: scope.depth };
    const ids = await itemsIfFew(context, branch);
    if (ids) plain.push(sql`i.id = any(${integers(ids)})`);
    else demand(within(branch), true);
    narrow ||= ids !== undefined;
  }
  if (filter.unlinked) demand(readable(context.actor), false);
  if (filter.unlinkedIn !== undefined) {
    const tree = await openTree(context, filter.unlinkedIn, "viewer", { field: "unlinkedIn" });
    demand(sql`l.tree_id = ${hiddenFromPlanner(tree.id)}`, false);
  }

  const all = (conditions: SQL[]) => sql.join([sql`true`, ...plain, ...conditions], sql` and `);
  return { each: all(each), joined: all(joined), narrow: narrow || each.length === 0 };
}

function plainConditions({ q = "", type, keys }: ItemFilter): SQL[] {
  // Escaped after folding, which can turn a full-width ％ into a wildcard.
  const conditions = (q.match(/\S+/g) ?? []).map(
    (word) =>
      sql`i.folded like '%' || regexp_replace(${foldedSql(sql`${word}::text`)}, '([%_\\\\])', '\\\\\\1', 'g') || '%'`,
  );
  if (type !== undefined) conditions.push(sql`i.type = ${type}`);
  if (keys) conditions.push(sql`i.key = any(${sql.param(keys)}::text[])`);
  return conditions;
}

function within({ treeId, top, depth }: Branch): SQL {
  if (depth === 0 || top.childrenCount === 0)
    return sql`l.tree_id = ${hiddenFromPlanner(treeId)} and l.category_id = ${top.id}`;
  const shallow = depth === undefined ? sql`true` : sql`c.depth <= ${top.depth + depth}`;
  return sql`l.tree_id = ${hiddenFromPlanner(treeId)} and c.lft between ${top.lft} and ${top.rgt} and ${shallow}`;
}

/** The ids of a branch's items, unless it is too large to be worth reading. */
async function itemsIfFew({ db }: Context, { treeId, top, depth }: Branch): Promise<number[] | undefined> {
  const live = sql`tree_id = ${hiddenFromPlanner(treeId)} and zone = 'live'`;
  // With a depth limit, follow parent ids instead of bounds: the top levels of a huge branch are few rows, but are
  // scattered over its whole range.
  const branch =
    depth === undefined
      ? sql`select id from categories where ${live} and lft between ${top.lft} and ${top.rgt} order by lft`
      : sql`with recursive down(id, children, level) as (
          select ${top.id}::int, 1, 0
          union all
          select c.id, c.children_count, level + 1 from down, lateral (
            select * from categories where ${live} and parent_id = down.id order by parent_id, lft offset 0) c
          where level < ${depth} and children > 0)
        select id from down`;
  const [found] = await db.execute<{ size: number; ids: number[] | null }>(sql`
    select count(*)::int as size, json_agg(distinct item_id) filter (where item_id is not null) as ids from (
      select l.item_id from (${branch} limit ${fewRows}) c
      left join lateral (
        select item_id from links where tree_id = ${hiddenFromPlanner(treeId)} and category_id = c.id offset 0) l on true
      limit ${fewRows}) probe`);
  return found && found.size < fewRows ? (found.ids ?? []) : undefined;
}
