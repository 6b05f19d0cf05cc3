import { and, asc, desc, eq, gt, lte, or, sql } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";
import { changes, type TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { changeColumns, toChange } from "@/lib/changes/record";
import { inParts } from "@/lib/in-parts";
import type { Change, Page } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { parse, Refusal } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { actingOn, changeAt } from "./blame";
import { withEdits } from "./edits";

const changeQuery = z.object({
  categoryId: z.int32().optional(),
  since: z.int32().nonnegative().optional(),
  cursor: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) < 2 ** 31, "That is not a cursor of this list")
    .transform(Number)
    .optional(),
  edits: z.boolean().optional(),
  limit: z.int().min(1).max(5_000).default(50),
});

const mostWithEdits = 100;

/** The reason why the log can't list everything that has happened since a version, or undefined if it can. */
export async function gapAfter(db: Database, tree: TreeRow, since: number): Promise<string | undefined> {
  if (since < tree.prunedTo) return `The history up to version ${tree.prunedTo} has been pruned`;
  if (since === tree.version || since === tree.prunedTo || (await changeAt({ db, tree }, since)))
    return undefined;
  return `The tree is at version ${tree.version} and never had version ${since}, as after a restored backup`;
}

/** A tree's history, latest first; or, to catch up from a version, oldest first. */
export async function listChanges(
  context: Context,
  slug: string,
  query: z.input<typeof changeQuery> = {},
): Promise<Page<Change>> {
  const tree = await openTree(context, slug, "viewer");
  const { categoryId, since, cursor, edits, limit } = parse(changeQuery, query);
  const gap = since !== undefined && (await gapAfter(context.db, tree, since));
  if (gap) throw new Refusal("stale", `${gap}. Read all of it again`, "since");
  const about = (id: number) =>
    or(
      actingOn({ db: context.db, tree }, [id]),
      sql`${changes.version} = (select created_in from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = ${id})`,
    );
  const rows = await context.db
    .select(changeColumns)
    .from(changes)
    .where(
      and(
        eq(changes.treeId, tree.id),
        gt(changes.version, tree.prunedTo),
        categoryId === undefined ? undefined : about(categoryId),
        since === undefined
          ? lte(changes.version, cursor === undefined ? tree.version : cursor - 1)
          : gt(changes.version, cursor ?? since),
      ),
    )
    .orderBy(since === undefined ? desc(changes.version) : asc(changes.version))
    .limit(limit + 1);
  const bytesOf = (change: Change) => JSON.stringify(change).length;
  const page = rows.slice(0, edits ? Math.min(limit, mostWithEdits) : limit).map(toChange);
  const listed = edits ? await withEdits({ db: context.db, tree }, page, categoryId) : page;
  const [data = []] = inParts(listed, bytesOf, limits.pageBytes);
  return rows.length > data.length ? { data, next: String(data.at(-1)?.version) } : { data };
}
