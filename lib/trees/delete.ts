import { eq } from "drizzle-orm";
import { categories, fieldValues, links, origins, redirects, subjects, texts, trees } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { explainBusy, limitWaiting } from "@/lib/changes/write";
import { Refusal } from "@/lib/refusal";
import { tidy } from "@/lib/text";
import { openTree } from "./open";

/** Final: it erases the tree with its history and trash, so the caller must give its name. Items stay. */
export async function deleteTree(context: Context, slug: string, confirmName: string): Promise<void> {
  try {
    await context.db.transaction(async (db) => {
      await limitWaiting(db);
      const tree = await openTree({ ...context, db }, slug, "admin", { lock: true });
      if (typeof confirmName !== "string" || tidy(confirmName) !== tree.name) {
        throw new Refusal("invalid", `To delete this tree, give its name: ${tree.name}`, "name");
      }
      for (const table of [links, texts, fieldValues, redirects, origins, subjects, categories]) {
        await db.delete(table).where(eq(table.treeId, tree.id));
      }
      await db.delete(trees).where(eq(trees.id, tree.id));
    });
  } catch (error) {
    throw explainBusy(error);
  }
}
