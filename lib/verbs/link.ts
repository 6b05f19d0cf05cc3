import { type SQL, sql } from "drizzle-orm";
import { hiddenFromPlanner } from "@/db/records";
import { locate, requireLive } from "@/lib/categories/locate";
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

  const itemIds = new Set(differing.map(({ itemId }) => itemId));
  const what =
    itemIds.size === 1 ? await titleOf(change, differing[0]!.itemId) : counted(itemIds.size, "item");
  const categoryIds = new Set(differing.map(({ categoryId }) => categoryId));
  const where = listed([...categoryIds].flatMap((id) => categories.get(id) ?? []));
  if (differing.every(({ state }) => state === "none")) return `Detached ${what} from ${where}`;
  if (differing.every(({ old }) => old === "none")) return `Attached ${what} to ${where}`;
  return `Changed the categories of ${what}`;
}

async function titleOf({ db }: OpenChange, itemId: number): Promise<string> {
  const [item] = await db.execute<{ title: string }>(sql`select title from items where id = ${itemId}`);
  return `“${item?.title}”`;
}

/** Hands the items of the categories that a subquery gives to another category, main marks included. */
export async function handOverItems(change: OpenChange, from: SQL, targetId: number): Promise<void> {
  const rows = await change.db.execute<{ itemId: number; categoryId: number; main: boolean }>(sql`
    select l.item_id as "itemId", l.category_id as "categoryId", l.main from ${from} c,
      lateral (select * from links where tree_id = ${hiddenFromPlanner(change.tree.id)} and category_id = c.id offset 0) l`);
  await link(
    change,
    rows.flatMap(({ itemId, categoryId, main }): WantedLink[] => [
      { itemId, categoryId, state: "none" },
      { itemId, categoryId: targetId, state: main ? "main" : "attached" },
    ]),
    { relying: true },
  );
}
