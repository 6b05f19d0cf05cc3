import { eq } from "drizzle-orm";
import {
  categories,
  fieldValues,
  links,
  origins,
  redirects,
  stepParts,
  subjects,
  synonyms,
  texts,
  trees,
} from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { checkVersion, type Precondition } from "@/lib/model/precondition";
import { Refusal } from "@/lib/model/refusal";
import { tidy } from "@/lib/model/text";
import { openTree } from "./open";
import { writeTransaction } from "./transaction";

/**
 * Erases the tree for good, with its history and trash, so the caller must confirm with the tree's name. Items stay.
 */
export function deleteTree(
  context: Context,
  slug: string,
  confirmName: string,
  ifVersion?: Precondition,
): Promise<void> {
  return writeTransaction(context, [slug], async (inside) => {
    const tree = await openTree(inside, slug, "admin", { lock: true });
    if (typeof confirmName !== "string" || tidy(confirmName) !== tree.name) {
      throw new Refusal("invalid", `To delete this tree, give its name: ${tree.name}`, "name");
    }
    checkVersion(tree, ifVersion);
    const contents = [texts, synonyms, fieldValues];
    for (const table of [links, ...contents, redirects, origins, subjects, stepParts, categories]) {
      await inside.db.delete(table).where(eq(table.treeId, tree.id));
    }
    await inside.db.delete(trees).where(eq(trees.id, tree.id));
  });
}
