import { type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { type OpenTree, openTree } from "@/lib/trees/open";
import { type Languages, languagesFor } from "./languages";

/**
 * A tree as one reader sees it at one moment. `viewTree` authorises the reader first, so whoever holds a view may read
 * the tree.
 */
export interface View {
  db: Database;
  tree: OpenTree;
  languages: Languages;
  /** The condition for a row of this tree. */
  inTree: SQL;
}

// Right after an import Postgres has no statistics, or statistics from before the tree existed, and may estimate a
// million rows as one. So each read query is written for one index, in that index's order, and these settings rule out
// other plans. The plan then suits all parameter values, and is made only once.
const settings = sql.raw(`
  set transaction isolation level repeatable read, read only;
  set local enable_seqscan = off;
  set local enable_sort = off;
  set local enable_incremental_sort = off;
  set local max_parallel_workers_per_gather = 0;
  set local plan_cache_mode = force_generic_plan;
  set local jit = off`);

/** Runs reads on one snapshot, so that they agree with each other and with the tree's version. */
export function viewTree<T>(
  ctx: Context,
  slug: string,
  locale: string | undefined,
  read: (view: View) => Promise<T>,
): Promise<T> {
  return ctx.db.transaction(async (db) => {
    await db.execute(settings);
    const tree = await openTree({ ...ctx, db }, slug, "public");
    const inTree = sql`tree_id = ${hiddenFromPlanner(tree.id)}`;
    return read({ db, tree, languages: languagesFor(tree.locales, locale), inTree });
  });
}
