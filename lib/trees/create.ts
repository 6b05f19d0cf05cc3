import type { z } from "zod";
import { trees } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import type { Tree } from "@/lib/model/answers";
import { parse } from "@/lib/model/refusal";
import { newTree } from "@/lib/model/settings";
import { asciiSlug } from "@/lib/model/slug";
import { toTree } from "./read";
import { claimingSlug } from "./slug";
import { writeTransaction } from "./transaction";

/** Without a slug, the tree gets one from its name, with a number if need be. */
export async function createTree(context: Context, input: z.input<typeof newTree>): Promise<Tree> {
  authorize(context.actor, "admin");
  const { slug, locales: [first = "en", ...others] = [], ...settings } = parse(newTree, input);
  // A running import may have claimed the same slug, in which case the insert waits for that import.
  return writeTransaction(context, [], async ({ db, actor }) => {
    const insert = (address: string) =>
      db.insert(trees).values({ ...settings, slug: address, locales: [first, ...others] });

    let [row] = slug === undefined ? [] : await claimingSlug(slug, () => insert(slug).returning());
    for (let attempt = 1; !row; attempt++) {
      const address = asciiSlug(settings.name) + (attempt > 1 ? `-${attempt}` : "");
      [row] = await insert(address).onConflictDoNothing().returning();
    }
    return toTree(actor, row);
  });
}
