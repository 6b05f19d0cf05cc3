import { randomBytes } from "node:crypto";
import { items } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import type { Item } from "@/lib/model/item";
import { type NewItem, newItem } from "@/lib/model/item-input";
import { parse } from "@/lib/model/refusal";
import { asciiSlug } from "@/lib/model/slug";
import { writeTransaction } from "@/lib/trees/transaction";
import { getItem } from "./get";
import { claimingKey, lockTrees, treesOf, writeLinks } from "./writing";

/** Without a key, the item gets one from its title. */
export async function createItem(context: Context, input: NewItem): Promise<Item> {
  authorize(context.actor, "editor");
  const { key, links = [], ...values } = parse(newItem, input);
  return writeTransaction(context, treesOf(links), async (inside) => {
    await lockTrees(inside, links);
    const insert = (wanted: string) => inside.db.insert(items).values({ ...values, key: wanted });

    let [row] = key === undefined ? [] : await claimingKey(key, () => insert(key).returning());
    for (let suffix = ""; !row; suffix = `-${randomBytes(3).toString("hex")}`) {
      [row] = await insert(asciiSlug(values.title) + suffix)
        .onConflictDoNothing()
        .returning();
    }
    const itemId = row.id;
    await writeLinks(
      inside,
      links.map((link) => ({ ...link, itemId })),
      [],
    );
    return getItem(inside, itemId);
  });
}
