import { eq } from "drizzle-orm";
import { items } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import type { Item } from "@/lib/model/item";
import { type ItemUpdate, itemUpdate, itemValues } from "@/lib/model/item-input";
import { linkDifference } from "@/lib/model/link-difference";
import { parse, Refusal } from "@/lib/model/refusal";
import { writeTransaction } from "@/lib/trees/transaction";
import { getItem, noSuchItem } from "./get";
import { claimingKey, lockTrees, treesOf, writeLinks } from "./writing";

/**
 * Updates an item. Values that are left out stay as they are, and so do links in trees that the actor can't read.
 * `check` is called with the item once nobody else can change it, and may refuse.
 */
export async function updateItem(
  context: Context,
  id: number,
  input: ItemUpdate,
  check?: (present: Item) => void,
): Promise<Item> {
  authorize(context.actor, "editor");
  const { expected = {}, links, attach = [], detach = [], ...values } = parse(itemUpdate, input);
  return writeTransaction(context, treesOf(links, attach, detach), async (inside) => {
    const seen = await getItem(inside, id);
    await lockTrees(inside, links ? [...links, ...seen.links] : [...attach, ...detach]);
    // `check` needs the stronger lock, which also blocks writers who link the item in other trees.
    const lock = check ? "update" : "no key update";
    const [stored] = await inside.db.select().from(items).where(eq(items.id, id)).for(lock);
    if (!stored) throw noSuchItem();
    check?.(await getItem(inside, id));

    const differing = itemValues
      .keyof()
      .options.filter((name) => ![undefined, stored[name]].includes(values[name]));
    const clash = differing.find((name) => ![undefined, stored[name]].includes(expected[name]));
    if (clash) {
      const now = stored[clash] === null ? "removed" : `changed to “${stored[clash]}”`;
      throw new Refusal(
        "conflict",
        `The ${clash === "url" ? "URL" : clash} has just been ${now} by someone else`,
        clash,
      );
    }
    if (differing.length > 0) {
      await claimingKey(values.key, () => inside.db.update(items).set(values).where(eq(items.id, id)));
    }

    // Read again: the links may have changed while this waited for its locks.
    const wanted = links?.map((link) => ({ ...link, main: link.main ?? false }));
    const change = wanted ? linkDifference((await getItem(inside, id)).links, wanted) : { attach, detach };
    const ofItem = <T>(link: T) => ({ ...link, itemId: id });
    await writeLinks(inside, change.attach.map(ofItem), change.detach.map(ofItem));
    return getItem(inside, id);
  });
}
