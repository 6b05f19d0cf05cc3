import { and, asc, desc, eq, gt, lt, or, sql } from "drizzle-orm";
import { unplanned } from "@/db/records";
import { z } from "zod";
import { changes } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { changeColumns, toChange } from "@/lib/changes/record";
import type { Change, Page } from "@/lib/client/types";
import { parse, Refusal } from "@/lib/refusal";
import { openTree } from "@/lib/trees/open";
import { actingOn } from "./blame";

const changeQuery = z.object({
  categoryId: z.int32().optional(),
  since: z.int32().nonnegative().optional(),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, "That is not a cursor of this list")
    .transform(Number)
    .optional(),
  limit: z.int().min(1).max(5_000).default(50),
});

/** A tree's history, latest first; or, to catch up from a version, oldest first. */
export async function listChanges(
  context: Context,
  slug: string,
  query: z.input<typeof changeQuery> = {},
): Promise<Page<Change>> {
  const tree = await openTree(context, slug, "viewer");
  const { categoryId, since, cursor, limit } = parse(changeQuery, query);
  if (since !== undefined && since > tree.version) {
    const cause = `The tree is only at version ${tree.version}, as after a restored backup. Read all of it again`;
    throw new Refusal("stale", cause, "since");
  }
  const about = (id: number) =>
    or(
      actingOn({ db: context.db, tree }, [id]),
      sql`${changes.version} = (select created_in from categories where tree_id = ${unplanned(tree.id)} and id = ${id})`,
    );
  const rows = await context.db
    .select(changeColumns)
    .from(changes)
    .where(
      and(
        eq(changes.treeId, tree.id),
        categoryId === undefined ? undefined : about(categoryId),
        since === undefined
          ? lt(changes.version, cursor ?? tree.version + 1)
          : gt(changes.version, cursor ?? since),
      ),
    )
    .orderBy(since === undefined ? desc(changes.version) : asc(changes.version))
    .limit(limit + 1);
  const data = rows.slice(0, limit).map(toChange);
  return rows.length > limit ? { data, next: String(data.at(-1)?.version) } : { data };
}
