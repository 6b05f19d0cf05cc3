import { and, count, eq } from "drizzle-orm";
import type { Database } from "@/db/database";
import { categories, type TreeRow, type Zone, zone } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { categorySet } from "@/lib/categories/nested-set";
import { write } from "@/lib/changes/write";
import type { Fault } from "@/lib/tree";
import { openTree } from "./open";

/** What is wrong with a tree, in any of its zones, as sentences. Nobody waits for it. */
export function checkTree(context: Context, slug: string): Promise<string[]> {
  return context.db.transaction(
    async (db) => {
      const tree = await openTree({ ...context, db }, slug, "admin");
      const found: string[] = [];
      for (const name of zone.enumValues) {
        const faults = await categorySet.on(db, { treeId: tree.id, zone: name }).check();
        found.push(...faults.map(({ message }) => `${message}${places[name]}`));
      }
      const size = await countLive(db, tree);
      if (size !== tree.size) found.push(`The size is stored as ${tree.size}, but is ${size}`);
      return found;
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}

const places: Record<Zone, string> = {
  live: "",
  trash: " (in the trash)",
  retired: " (undone or merged away)",
};

/** Makes a tree sound again without dropping a category, as one change that can't be undone. */
export async function repairTree(context: Context, slug: string): Promise<void> {
  await openTree(context, slug, "admin");
  await write(context, slug, { kind: "repair" }, async (change) => {
    for (const name of zone.enumValues) {
      const nodes = change.nodes(name);
      const faults = await nodes.check();
      if (faults.length === 0) continue;
      // Parent ids are believed, unless they make no tree and the bounds still do.
      const strays = idsWith(faults, "orphan", "cycle");
      const brokenBounds = idsWith(faults, "missing_bounds", "duplicate_bounds", "crossed_bounds");
      const from = strays.length > 0 && brokenBounds.length === 0 ? "bounds" : "parents";
      await nodes.rebuild({ from, strays: "rootify" });
      // Among its new siblings, a slug may be taken.
      if (name === "live") for (const id of strays) change.rememberAddress(id, null);
    }
    change.tree.size = await countLive(change.db, change.tree);
    change.final = true;
    return { summary: "Repaired the tree" };
  });
}

const idsWith = (faults: Fault<number>[], ...kinds: Fault["kind"][]) =>
  faults.flatMap(({ kind, ids }) => (kinds.includes(kind) ? ids : []));

async function countLive(db: Database, tree: TreeRow): Promise<number> {
  const live = and(eq(categories.treeId, tree.id), eq(categories.zone, "live"));
  const [row] = await db.select({ size: count() }).from(categories).where(live);
  return row?.size ?? 0;
}
