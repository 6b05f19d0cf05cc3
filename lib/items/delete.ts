import { eq, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import { items, links, trees } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize, may } from "@/lib/auth/authorize";
import type { Item } from "@/lib/model/item";
import { itemIds } from "@/lib/model/item-input";
import { parse, Refusal } from "@/lib/model/refusal";
import { writeTransaction } from "@/lib/trees/transaction";
import { getItem, noSuchItem } from "./get";
import { lockTrees, writeLinks } from "./writing";

/**
 * Deletes items for good. Each tree's history shows that they were detached, from categories in the trash too. `check`
 * is called with each item once nobody else can change it, and may refuse.
 */
export async function deleteItems(
  context: Context,
  input: number[],
  check?: (present: Item) => void,
): Promise<void> {
  authorize(context.actor, "editor");
  const ids = [...new Set(parse(itemIds, { ids: input }).ids)];
  const chosen = sql`${items.id} = any(${integers(ids)})`;
  await writeTransaction(context, [], async (inside) => {
    await lockTrees(inside, await linksOf(inside, ids));
    const found = await inside.db
      .select({ id: items.id })
      .from(items)
      .where(chosen)
      .orderBy(items.id)
      .for("update");
    if (found.length < ids.length) throw noSuchItem(ids.length > 1 ? "ids" : "id");
    if (check) for (const id of ids) check(await getItem(inside, id));
    // The links are read again, because until the items were locked another writer could still add a link.
    await writeLinks(inside, [], await linksOf(inside, ids));
    await inside.db.delete(items).where(chosen);
  });
}

async function linksOf({ db, actor }: Context, ids: number[]) {
  const rows = await db
    .select({ treeId: trees.id, tree: trees.slug, itemId: links.itemId, categoryId: links.categoryId })
    .from(links)
    .innerJoin(trees, eq(trees.id, links.treeId))
    .where(sql`${links.itemId} = any(${integers(ids)})`);
  const foreign = rows.find(({ treeId }) => !may(actor, "editor", treeId));
  if (foreign) {
    const [item] = await db.select().from(items).where(eq(items.id, foreign.itemId));
    throw new Refusal("forbidden", `Only someone who can edit every tree can delete “${item?.title}”`);
  }
  return rows.map(({ tree, itemId, categoryId }) => ({ tree, itemId, categoryId }));
}
