import { type SQL, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import { lengthOf, type Weighed, withinBytes } from "@/db/within-bytes";
import type { Actor, Context } from "@/lib/auth/actor";
import type { Item, ItemLink } from "@/lib/model/item";
import { limits } from "@/lib/model/limits";

export type ItemRow = Omit<Item, "links">;

/** Whether the link `l` is in a tree that the actor may read. */
export const readable = ({ treeIds }: Actor): SQL =>
  treeIds === null ? sql`true` : sql`l.tree_id = any(${integers(treeIds)})`;

/**
 * A subquery for the category of the link `l`, by primary key. The limit keeps the planner from trying another plan.
 */
export const categoryOfLink = sql`lateral (
  select * from categories where tree_id = l.tree_id and id = l.category_id limit 1)`;

/**
 * The first of these items, as many as fit a page, each with the links that the actor may see. All links are read in
 * one statement.
 */
export async function withLinks({ db, actor }: Context, rows: ItemRow[], locale = ""): Promise<Item[]> {
  if (rows.length === 0) return [];
  const nameOf = (id: SQL) => sql`(
    select name from category_texts
    where tree_id = t.id and category_id = ${id} and name is not null
    and locale = any(t.locales)
    order by locale = ${locale} desc, split_part(locale, '-', 1) = split_part(${locale}, '-', 1) desc,
      locale = t.locales[1] desc, length(locale) limit 1)`;
  const ancestors = sql`(
    with recursive up(id, height) as (
      select c.parent_id, 1
      union all
      select (select parent_id from categories where tree_id = t.id and id = up.id), height + 1
      from up where up.id is not null)
    select coalesce(json_agg(${nameOf(sql`up.id`)} order by height desc), '[]') from up where up.id is not null)`;
  const links = sql`(
    select json_agg(json_build_object(
        'tree', t.slug, 'categoryId', c.id, 'main', l.main, 'code', c.code,
        'name', ${nameOf(sql`c.id`)}, 'ancestors', ${ancestors})
      order by t.id, l.main desc, c.lft)
    from (select * from links where item_id = wanted.id offset 0) l
    cross join ${categoryOfLink} c
    cross join lateral (select * from trees where id = l.tree_id limit 1) t
    where c.zone = 'live' and ${readable(actor)})`;

  const items = rows.map(({ id, key, title, type, url }) => ({ id, key, title, type, url }));
  const [ids, sizes] = [
    items.map(({ id }) => id),
    items.map((item) => Buffer.byteLength(JSON.stringify(item))),
  ];
  const linked = sql`select own, ${links} as links from unnest(${integers(ids)}, ${integers(sizes)}) wanted(id, own)`;
  const found = await db.execute<{ links: ItemLink[] | null } & Weighed>(
    withinBytes(linked, sql`own + ${lengthOf(sql`links`)}`, limits.pageBytes),
  );
  return items.flatMap((item, i) => (found[i]?.fits ? [{ ...item, links: found[i].links ?? [] }] : []));
}
