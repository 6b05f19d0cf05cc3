import { type SQL, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import type { Actor, Context } from "@/lib/auth/actor";
import type { Item, ItemLink } from "./types";

export type ItemRow = Omit<Item, "links">;

/** Whether the link `l` is in a tree that the actor may read. */
export const readable = ({ treeIds }: Actor): SQL =>
  treeIds === null ? sql`true` : sql`l.tree_id = any(${integers(treeIds)})`;

/** The category of the link `l`, by its key. The limit keeps the planner from trying any other way. */
export const categoryOfLink = sql`lateral (
  select * from categories where tree_id = l.tree_id and id = l.category_id limit 1)`;

/** The items, each with the links that the actor may see. One statement, however many there are. */
export async function withLinks({ db, actor }: Context, rows: ItemRow[], locale = ""): Promise<Item[]> {
  if (rows.length === 0) return [];
  const nameOf = (id: SQL) => sql`(
    select name from category_texts
    where tree_id = t.id and category_id = ${id} and name is not null
    and locale = any(t.locales)
    order by locale = ${locale} desc, split_part(locale, '-', 1) = split_part(${locale}, '-', 1) desc,
      locale = t.locales[1] desc, length(locale) limit 1)`;
  const found = await db.execute<Pick<ItemLink, keyof ItemLink> & { itemId: number }>(sql`
    select l.item_id as "itemId", t.slug as tree, c.id as "categoryId", l.main, c.code, ${nameOf(sql`c.id`)} as name,
      (with recursive up(id, height) as (
        select c.parent_id, 1
        union all
        select (select parent_id from categories where tree_id = t.id and id = up.id), height + 1
        from up where up.id is not null)
      select coalesce(json_agg(${nameOf(sql`up.id`)} order by height desc), '[]') from up where up.id is not null
      ) as ancestors
    from unnest(${integers(rows.map(({ id }) => id))}) wanted(id)
    cross join lateral (select * from links where item_id = wanted.id offset 0) l
    cross join ${categoryOfLink} c
    join trees t on t.id = l.tree_id
    where c.zone = 'live' and ${readable(actor)}
    order by t.id, l.main desc, c.lft`);

  const items = new Map<number, Item>(
    rows.map(({ id, key, title, type, url }) => [id, { id, key, title, type, url, links: [] }]),
  );
  for (const { itemId, ...link } of found) items.get(itemId)?.links.push(link);
  return [...items.values()];
}
