import { and, desc, eq, gt, inArray, isNull, or, type SQL, sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import { changes, subjects } from "@/db/schema";
import { branches } from "@/lib/categories/branches";
import { holds, type InTree, type Located, locate } from "@/lib/categories/locate";
import { storedSteps } from "@/lib/changes/inverse";
import type { Aspect } from "@/lib/changes/open-change";
import { changeColumns, toChange } from "@/lib/changes/record";
import { withdrawn, written } from "@/lib/changes/steps/marks";
import type { Change } from "@/lib/model/answers";

// Finds the later change that stands in the way of a write or an undo.

export async function changeAt(
  { db, tree }: InTree,
  version: number | undefined,
): Promise<Change | undefined> {
  if (version === undefined) return undefined;
  const [row] = await db
    .select(changeColumns)
    .from(changes)
    .where(and(eq(changes.treeId, tree.id), eq(changes.version, version)));
  return row && toChange(row);
}

export function actingOn({ db, tree }: InTree, ids: number[], aspect?: Aspect): SQL {
  const about = and(
    sql`${subjects.categoryId} = any(${integers(ids)})`,
    aspect && eq(subjects.aspect, aspect),
  );
  return inArray(
    changes.version,
    db
      .select({ version: subjects.version })
      .from(subjects)
      .where(and(eq(subjects.treeId, tree.id), about)),
  );
}

/**
 * A condition for the changes that may conflict with the change of this version: later changes that acted on any of the
 * same categories, and changes that may have altered the settings.
 */
export const sharingWith = ({ tree }: InTree, version: number) =>
  or(
    isNull(changes.touched),
    sql`${changes.version} in (
      select later.version from change_subjects own, lateral (
        select version from change_subjects
        where tree_id = own.tree_id and category_id = own.category_id and version > ${version} offset 0) later
      where own.tree_id = ${hiddenFromPlanner(tree.id)} and own.version = ${version})`,
  );

export async function lastChangeOf(
  within: InTree,
  ids: number[],
  aspect: Aspect,
): Promise<Change | undefined> {
  const [row] = await within.db
    .select(changeColumns)
    .from(changes)
    .where(and(eq(changes.treeId, within.tree.id), actingOn(within, ids, aspect)))
    .orderBy(desc(changes.version))
    .limit(1);
  return row && toChange(row);
}

/**
 * The versions of the matching changes after a version whose effect still stands, latest first. A change and its
 * undo cancel out, and so does every further pair in their chain.
 */
export async function standingAfter(
  { db, tree }: InTree,
  version: number,
  matching?: SQL,
): Promise<number[]> {
  const heads = and(
    eq(changes.treeId, tree.id),
    gt(changes.version, version),
    isNull(changes.revertedBy),
    matching,
  );
  const rows = await db.execute<{ head: number }>(sql`
    with recursive chain as (
      select version as head, reverts from changes where ${heads}
      union all
      select head, earlier.reverts from chain, lateral (
        select reverts from changes where tree_id = ${hiddenFromPlanner(tree.id)} and version = chain.reverts limit 1) earlier
      where chain.reverts > ${version})
    select head from chain group by head having count(*) % 2 = 1 order by head desc`);
  return rows.map(({ head }) => head);
}

/**
 * The first of these versions whose change wrote one of the marks, or removed the language, field or choice that a mark
 * names.
 */
export async function writerOf(within: InTree, versions: number[], marks: ReadonlySet<string>) {
  for (const version of versions) {
    for await (const step of storedSteps(within, version)) {
      for (const mark of [...written(step), ...withdrawn(step)]) if (marks.has(mark)) return version;
    }
  }
  return undefined;
}

/**
 * The version of a change after `version` that worked inside these live branches, if there is one. Taking the branches
 * out of the tree would lose that work.
 */
export async function laterWorkIn(
  within: InTree,
  tops: Located[],
  version: number,
): Promise<number | undefined> {
  const later = await standingAfter(within, version);
  if (later.length === 0) return undefined;
  const inside = sql`${changes.version} in (
    select s.version from change_subjects s join ${branches(within.tree.id, tops)} b on b.id = s.category_id
    where s.tree_id = ${hiddenFromPlanner(within.tree.id)} and s.version > ${version})`;
  const [latest] = await standingAfter(within, version, inside);
  return latest ?? takenOutOf(within, tops, later);
}

/**
 * Finds one of the `later` changes that took a category out of these branches. A category's first move among those
 * changes tells where it had been.
 */
async function takenOutOf(within: InTree, tops: Located[], later: number[]): Promise<number | undefined> {
  const departures = await within.db.execute<{ version: number; parentId: number | null }>(sql`
    select * from (
      select distinct on ((r->>'id')::int) version, (r->>'toParent')::int as "parentId"
      from (
        select version, 2147483647 as part, inverse as steps from changes
        where tree_id = ${hiddenFromPlanner(within.tree.id)} and version = any(${integers(later)})
        union all
        select version, part, steps from change_steps
        where tree_id = ${hiddenFromPlanner(within.tree.id)} and version = any(${integers(later)})) stored,
        json_array_elements(steps) with ordinality as s(step, position),
        json_array_elements(step->'relocations') r
      order by (r->>'id')::int, version, part, position desc) first
    order by version desc`);
  const parents = await locate(
    within,
    departures.flatMap(({ parentId }) => parentId ?? []),
  );
  const wasInside = (parent?: Located) => parent?.zone === "live" && tops.some((top) => holds(top, parent));
  return departures.find(({ parentId }) => wasInside(parents.get(parentId ?? 0)))?.version;
}
