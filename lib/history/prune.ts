import { and, count, eq, gt, lt, lte, max, notInArray, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";
import { changes, stepParts, subjects, type TreeRow, trees } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { measure } from "@/lib/categories/branches";
import { retiredTops, undoneCreations } from "@/lib/categories/undone";
import type { OpenChange } from "@/lib/changes/open-change";
import { keepRecentAnswers } from "@/lib/changes/retry";
import { sweepImages } from "@/lib/images/sweep";
import type { Prunable } from "@/lib/model/answers";
import { type CommandOf, commands } from "@/lib/model/commands";
import { parse } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import { openTree } from "@/lib/trees/open";
import { erase } from "./erase";

export const pruning = commands.pruneHistory.omit({ type: true });

async function survey(db: Database, tree: TreeRow, before: string) {
  const [found] = await db
    .select({
      last: max(changes.version),
      changes: count(),
      undoable: sql<number>`count(*) filter (where ${changes.inverse} is not null and ${changes.revertedBy} is null)::int`,
    })
    .from(changes)
    .where(
      and(eq(changes.treeId, tree.id), gt(changes.version, tree.prunedTo), lt(changes.at, new Date(before))),
    );
  const { last = null, ...counts } = found ?? { changes: 0, undoable: 0 };
  const undone = last === null ? [] : await undoneCreations({ db, tree }, last);
  return { last, undone, prunable: { ...counts, categories: (await measure({ db, tree }, undone)).size } };
}

export async function measurePruning(context: Context, slug: string, before: string): Promise<Prunable> {
  const tree = await openTree(context, slug, "admin");
  return (await survey(context.db, tree, parse(pruning, { before }).before)).prunable;
}

export async function pruneHistory(
  change: OpenChange,
  { before }: CommandOf<"pruneHistory">,
): Promise<string> {
  const { db, tree } = change;
  authorize(change.actor, "admin", tree.id);
  const { last, undone, prunable } = await survey(db, tree, before);
  if (last === null) return "Pruned nothing";

  await erase(change, undone);
  await emptyMerged(change, last);
  await keepRecentAnswers(db, tree, last);
  for (const table of [subjects, stepParts]) {
    await db.delete(table).where(and(eq(table.treeId, tree.id), lte(table.version, last)));
  }
  // The trash shows who deleted each branch and when, so the log entries of those deletions are kept. They lose their
  // sentence, inverse and answer, and the history no longer lists them.
  const ofTrash = sql`(
    select o.version from categories c join trash_origins o on o.tree_id = c.tree_id and o.category_id = c.id
    where c.tree_id = ${hiddenFromPlanner(tree.id)} and c.zone = 'trash' and c.parent_id is null)`;
  const old = and(eq(changes.treeId, tree.id), lte(changes.version, last));
  await db.delete(changes).where(and(old, notInArray(changes.version, ofTrash)));
  await db.update(changes).set({ summary: "", inverse: null, result: {}, requestId: null }).where(old);
  await db.update(trees).set({ prunedTo: last }).where(eq(trees.id, tree.id));
  await sweepImages(change);
  change.final = true;
  return `Pruned ${counted(prunable.changes, "change")} from the history`;
}

/**
 * Removes the descriptions, synonyms and field values of merged categories that can no longer come back. The categories
 * themselves stay, with their names, because their old addresses resolve through them.
 */
async function emptyMerged(change: OpenChange, upTo: number): Promise<void> {
  const own = sql`t.tree_id = ${hiddenFromPlanner(change.tree.id)} and t.category_id = top.id`;
  const tops = sql`${retiredTops(change, upTo)} top`;
  for (const table of [sql`category_fields`, sql`category_synonyms`])
    await change.db.execute(sql`delete from ${table} t using ${tops} where ${own}`);
  await change.db.execute(
    sql`update category_texts t set description = null, synonyms = null from ${tops} where ${own}`,
  );
}
