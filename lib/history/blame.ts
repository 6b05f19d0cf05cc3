import { and, desc, eq, gt, inArray, type SQL, sql } from "drizzle-orm";
import { integers, unplanned } from "@/db/records";
import { changes, subjects } from "@/db/schema";
import { branches } from "@/lib/categories/branches";
import type { InTree, Located } from "@/lib/categories/locate";
import type { Aspect } from "@/lib/changes/open-change";
import { changeColumns, toChange } from "@/lib/changes/record";
import type { Change } from "@/lib/client/types";

// Finds the change that is to blame when a write or an undo is refused.

/** Matching changes after a version, latest first. */
export async function changesAfter({ db, tree }: InTree, version: number, matching: SQL, limit = 1_000) {
  const rows = await db
    .select(changeColumns)
    .from(changes)
    .where(and(eq(changes.treeId, tree.id), gt(changes.version, version), matching))
    .orderBy(desc(changes.version))
    .limit(limit);
  return rows.map(toChange);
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

export async function lastChangeOf(
  within: InTree,
  ids: number[],
  aspect: Aspect,
): Promise<Change | undefined> {
  const [latest] = await changesAfter(within, 0, actingOn(within, ids, aspect), 1);
  return latest;
}

/**
 * The latest of these changes whose effect still stands. A change and its undo cancel out, and so does
 * every further pair in their chain.
 */
export function latestStanding(later: Change[]): Change | undefined {
  const byVersion = new Map(later.map((change) => [change.version, change]));
  return later.find((head) => {
    let length = 0;
    for (let at: Change | undefined = head; at; at = byVersion.get(at.reverts ?? 0)) length++;
    return head.revertedBy === null && length % 2 === 1;
  });
}

/** Work done inside these branches after a version, which taking them out of the tree would lose. */
export async function laterWorkIn(
  within: InTree,
  tops: Located[],
  version: number,
): Promise<Change | undefined> {
  const inside = sql`${changes.version} in (
    select s.version from change_subjects s join ${branches(within.tree.id, tops)} b on b.id = s.category_id
    where s.tree_id = ${unplanned(within.tree.id)} and s.version > ${version})`;
  return latestStanding(await changesAfter(within, version, inside, 100_000));
}
