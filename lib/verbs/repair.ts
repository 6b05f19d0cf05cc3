import { zone } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { countLive } from "@/lib/categories/read/check";
import { write } from "@/lib/changes/write";
import type { Fault } from "@/lib/tree";
import { openTree } from "@/lib/trees/open";

/** Makes a tree sound again without dropping a category, as one change that can't be undone. */
export async function repairTree(context: Context, slug: string): Promise<void> {
  await openTree(context, slug, "admin");
  await write(context, slug, { kind: "repair" }, async (change) => {
    for (const name of zone.enumValues) {
      const nodes = change.nodes(name);
      const faults = await nodes.check();
      if (faults.length === 0) continue;
      // The rebuild trusts the parent ids, unless they do not form a tree and the bounds still do.
      const strays = idsWith(faults, "orphan", "cycle");
      const brokenBounds = idsWith(faults, "missing_bounds", "duplicate_bounds", "crossed_bounds");
      const from = strays.length > 0 && brokenBounds.length === 0 ? "bounds" : "parents";
      await nodes.rebuild({ from, strays: "rootify" });
      // A repaired category has new siblings, one of which may already have its slug.
      if (name === "live") for (const id of strays) change.rememberAddress(id, null);
    }
    change.tree.size = await countLive(change.db, change.tree);
    change.final = true;
    return { summary: "Repaired the tree" };
  });
}

const idsWith = (faults: Fault<number>[], ...kinds: Fault["kind"][]) =>
  faults.flatMap(({ kind, ids }) => (kinds.includes(kind) ? ids : []));
