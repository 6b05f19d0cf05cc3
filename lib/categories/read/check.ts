import { and, count, eq } from "drizzle-orm";
import type { Database } from "@/db/database";
import { categories, type TreeRow, type Zone, zone } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { openTree } from "@/lib/trees/open";
import { categorySet } from "../nested-set";

/** What is wrong with a tree, in any of its zones, as sentences. The check reads a snapshot, so it blocks no writer. */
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

export async function countLive(db: Database, tree: TreeRow): Promise<number> {
  const live = and(eq(categories.treeId, tree.id), eq(categories.zone, "live"));
  const [row] = await db.select({ size: count() }).from(categories).where(live);
  return row?.size ?? 0;
}
