import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { prepared } from "@/db/prepared";
import { hiddenFromPlanner, hiddenList, slices } from "@/db/records";
import type { TreeRow, Zone } from "@/db/schema";
import { Refusal } from "@/lib/model/refusal";

export interface InTree {
  db: Database;
  tree: Pick<TreeRow, "id" | "locales">;
}

/** A category as a write needs to know it. */
export type Located = {
  id: number;
  zone: Zone;
  parentId: number | null;
  previousId: number | null;
  nextId: number | null;
  lft: number;
  rgt: number;
  depth: number;
  childrenCount: number;
  /**
   * The name in the default language. Only a category outside the live tree can lack one, and then another language is
   * used.
   */
  name: string;
  slugs: string[];
};

// Ordering by parent too leaves the children index as the only cheap plan, whatever the statistics say.
const neighbour = (side: "<" | ">") => {
  const [compare, order] = [sql.raw(side), sql.raw(side === "<" ? "desc" : "asc")];
  const nearest = (among: ReturnType<typeof sql>) => sql`(
    select s.id from categories s
    where s.tree_id = c.tree_id and s.zone = c.zone and ${among} and s.lft ${compare} c.lft
    order by s.parent_id ${order}, s.lft ${order} limit 1)`;
  return sql`case when c.parent_id is null then ${nearest(sql`s.parent_id is null`)}
    else ${nearest(sql`s.parent_id = c.parent_id`)} end`;
};

/** Finds categories by id, in any zone. Ids that do not exist are left out. */
export async function locate({ db, tree }: InTree, ids: Iterable<number>): Promise<Map<number, Located>> {
  const found = new Map<number, Located>();
  for (const slice of slices([...new Set(ids)])) {
    const rows = await prepared<Located>(
      db,
      sql`
      select c.id, c.zone, c.parent_id as "parentId", c.lft::float8, c.rgt::float8, c.depth,
        c.children_count as "childrenCount", t.name, t.slugs,
        ${neighbour("<")} as "previousId", ${neighbour(">")} as "nextId"
      from unnest(${hiddenList(slice, "int")}) wanted(id),
        lateral (select * from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = wanted.id limit 1) c,
        lateral (
          select coalesce(max(name) filter (where locale = ${tree.locales[0]}), max(name)) as name,
            json_agg(distinct slug) filter (where slug is not null) as slugs
          from category_texts where tree_id = c.tree_id and category_id = c.id) t`,
    );
    for (const row of rows) found.set(row.id, row);
  }
  return found;
}

/** Says what became of a category that is not in the live tree. */
export function notLive(category: Located | undefined, field?: string): Refusal {
  if (!category) return new Refusal("not_found", "There is no such category in this tree", field);
  const fate = category.zone === "trash" ? "has been moved to the trash" : "is no longer in this tree";
  return new Refusal("not_found", `${category.name} ${fate}`, field);
}

export function requireLive(category: Located | undefined, field?: string): Located {
  if (category?.zone !== "live") throw notLive(category, field);
  return category;
}

export async function findLive(within: InTree, id: number, field?: string): Promise<Located> {
  return requireLive((await locate(within, [id])).get(id), field);
}

/** Live categories, in tree order. */
export async function findAllLive(within: InTree, ids: readonly number[], field = "ids"): Promise<Located[]> {
  const found = await locate(within, ids);
  return inTreeOrder([...new Set(ids)].map((id) => requireLive(found.get(id), field)));
}

type Bounds = Pick<Located, "lft" | "rgt">;

export const inTreeOrder = <T extends Bounds>(all: Iterable<T>) => [...all].sort((a, b) => a.lft - b.lft);

/** Whether `inner` is `outer` or in its branch. Both must be of one zone. */
export const holds = (outer: Bounds, inner: Bounds) => outer.lft <= inner.lft && inner.rgt <= outer.rgt;

/** The categories that are not inside the branch of another given category, in tree order. */
export function topmost<T extends Bounds>(all: Iterable<T>): T[] {
  let end = -1;
  return inTreeOrder(all).filter(({ lft, rgt }) => {
    if (lft < end) return false;
    end = rgt;
    return true;
  });
}

/** The categories that are in none of `branches`, which must be disjoint and in tree order, as `topmost` gives them. */
export function outside<T extends Bounds>(branches: readonly Bounds[], all: Iterable<T>): T[] {
  let next = 0;
  return inTreeOrder(all).filter((category) => {
    while ((branches[next]?.rgt ?? Infinity) < category.lft) next++;
    const branch = branches[next];
    return !branch || !holds(branch, category);
  });
}
