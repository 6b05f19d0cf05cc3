import { type SQL, sql } from "drizzle-orm";
import { hiddenFromPlanner, integers } from "@/db/records";
import { findAllLive, findLive, locate, requireLive } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { listed } from "@/lib/changes/sentences";
import { link, type WantedLink } from "@/lib/changes/steps/link";
import type { CommandOf } from "@/lib/model/commands";
import { counted } from "@/lib/model/text";

export async function linkItems(change: OpenChange, { attach = [], detach = [] }: CommandOf<"link">) {
  const categories = await locate(
    change,
    [...attach, ...detach].map(({ categoryId }) => categoryId),
  );
  for (const { categoryId } of attach) requireLive(categories.get(categoryId), "categoryId");
  // Detaching is allowed from a category in the trash too, because deleting an item must remove all its links.
  for (const { categoryId } of detach) if (!categories.has(categoryId)) requireLive(undefined, "categoryId");

  const differing = await link(change, [
    ...detach.map((wish): WantedLink => ({ ...wish, state: "none" })),
    ...attach.map(({ main, ...wish }): WantedLink => {
      return { ...wish, state: main === undefined ? "attached" : main ? "main" : "linked" };
    }),
  ]);

  const what = await itemsIn(change, differing);
  const categoryIds = new Set(differing.map(({ categoryId }) => categoryId));
  const where = listed([...categoryIds].flatMap((id) => categories.get(id) ?? []));
  if (differing.every(({ state }) => state === "none")) return `Detached ${what} from ${where}`;
  if (differing.every(({ old }) => old === "none")) return `Attached ${what} to ${where}`;
  return `Changed the categories of ${what}`;
}

export async function moveItems(change: OpenChange, { from, to, itemIds }: CommandOf<"moveItems">) {
  const target = await findLive(change, to, "to");
  const sources = (await findAllLive(change, from, "from")).filter(({ id }) => id !== to);
  const pairs = sql`(select unnest(${integers(sources.map(({ id }) => id))}) as id, ${to}::int as heir)`;
  const left = (await handOverItems(change, pairs, itemIds)).filter(({ state }) => state === "none");
  const emptied = new Set(left.map(({ categoryId }) => categoryId));
  const where = listed(sources.filter(({ id }) => emptied.has(id)));
  return `Moved ${await itemsIn(change, left)} from ${where} to ${target.name}`;
}

/** An item's title, or how many items these links are of. */
async function itemsIn({ db }: OpenChange, links: readonly { itemId: number }[]): Promise<string> {
  const ids = new Set(links.map(({ itemId }) => itemId));
  if (ids.size !== 1) return counted(ids.size, "item");
  const [item] = await db.execute<{ title: string }>(
    sql`select title from items where id = ${links[0]!.itemId}`,
  );
  return `“${item?.title}”`;
}

/**
 * Hands items over, main marks included, and returns the links that changed. `pairs` is a subquery of categories, each
 * with the `heir` that gets its items.
 */
export async function handOverItems(change: OpenChange, pairs: SQL, onlyItems?: readonly number[]) {
  const rows = await change.db.execute<{
    itemId: number;
    categoryId: number;
    heir: number;
    main: boolean;
  }>(sql`
    select l.item_id as "itemId", l.category_id as "categoryId", c.heir, l.main from ${pairs} c,
      lateral (select * from links where tree_id = ${hiddenFromPlanner(change.tree.id)} and category_id = c.id offset 0) l
    ${onlyItems ? sql`where l.item_id = any(${integers(onlyItems)})` : sql``}`);
  return link(
    change,
    rows.flatMap(({ itemId, categoryId, heir, main }): WantedLink[] => [
      { itemId, categoryId, state: "none" },
      { itemId, categoryId: heir, state: main ? "main" : "attached" },
    ]),
    { relying: true },
  );
}
