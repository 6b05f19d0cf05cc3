import { and, asc, desc, eq, gt, lte, sql } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "@/db/database";
import { hiddenFromPlanner, hiddenList } from "@/db/records";
import { changes, type TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { changeColumns, toChange } from "@/lib/changes/record";
import { inParts } from "@/lib/in-parts";
import type { Change, Page } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { parse, Refusal } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { changeAt } from "./blame";
import { withCategories } from "./categories";
import { withEdits } from "./edits";
import { changeFilter, passing, versionsPassing } from "./filter";

const changeQuery = changeFilter.extend({
  categoryId: z.int32().optional(),
  since: z.int32().nonnegative().optional(),
  cursor: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) < 2 ** 31, "That is not a cursor of this list")
    .transform(Number)
    .optional(),
  edits: z.boolean().optional(),
  categories: z.boolean().optional(),
  limit: z.int().min(1).max(5_000).default(50),
});

/** The longest page of changes with their edits or categories, which take more reading. */
const mostInDetail = 100;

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
  const within = { db: context.db, tree };
  const { categoryId, since, cursor, edits, categories, limit, ...filter } = parse(changeQuery, query);
  const gap = since !== undefined && (await gapAfter(context.db, tree, since));
  if (gap) throw new Refusal("stale", `${gap}. Read all of it again`, "since");
  const own = sql`tree_id = ${hiddenFromPlanner(tree.id)}`;
  // As one list of versions, since two conditions joined by `or` would each be tested on the whole log.
  const about = (id: number) => sql`version = any(array(
    select version from change_subjects where ${own} and category_id = ${id}
    union select created_in from categories where ${own} and id = ${id}))`;
  const size = edits || categories ? Math.min(limit, mostInDetail) : limit;
  const oldestFirst = since !== undefined;
  const after = Math.max(tree.prunedTo, oldestFirst ? (cursor ?? since) : 0);
  const upTo = Math.min(tree.version, oldestFirst || cursor === undefined ? Infinity : cursor - 1);
  const test = passing(filter);
  // The changes of one category are found by their subjects, and the filter only has to test those.
  const versions =
    test &&
    categoryId === undefined &&
    (await versionsPassing(within, filter, { after, upTo, oldestFirst, limit: size + 1 }));
  const wanted = versions
    ? sql`${own} and version = any(${hiddenList(versions, "int")})`
    : and(
        eq(changes.treeId, tree.id),
        gt(changes.version, after),
        lte(changes.version, upTo),
        categoryId === undefined ? undefined : about(categoryId),
        test,
      );
  const rows = await context.db
    .select(changeColumns)
    .from(changes)
    .where(wanted)
    .orderBy(oldestFirst ? asc(changes.version) : desc(changes.version))
    .limit(size + 1);
  let listed = rows.slice(0, size).map(toChange);
  if (edits) listed = await withEdits(within, listed, categoryId);
  if (categories) listed = await withCategories(within, listed);
  const [data = []] = inParts(listed, (change) => JSON.stringify(change).length, limits.pageBytes);
  return rows.length > data.length ? { data, next: String(data.at(-1)?.version) } : { data };
}
