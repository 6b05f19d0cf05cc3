import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { records, slices } from "@/db/records";
import { changes, trees } from "@/db/schema";
import type { Change } from "@/lib/model/answers";
import type { ChangeRow, OpenChange } from "./open-change";

const {
  inverse,
  result: _result,
  fingerprint: _fingerprint,
  treeId: _treeId,
  skipped: _skipped,
  ...listed
} = getTableColumns(changes);

/** What to select for `toChange`: everything but the inverse, which can be huge. */
export const changeColumns = { ...listed, reversible: sql<boolean>`${inverse} is not null` };

export function toChange(row: Pick<ChangeRow, keyof typeof listed> & { reversible: boolean }): Change {
  const { at, actorId, actorName, reversible, ...rest } = row;
  const actor = { id: actorId, name: actorName };
  return { ...rest, at: at.toISOString(), actor, undoable: reversible && row.revertedBy === null };
}

type Entry = Pick<typeof changes.$inferInsert, "kind" | "summary" | "requestId" | "fingerprint" | "result">;

/** Closes a change: adds it to the log, and raises the tree's version. */
export async function record(change: OpenChange, entry: Entry): Promise<Change> {
  const { db, tree, actor, version, reverts } = change;
  const logging = db
    .insert(changes)
    .values({
      ...entry,
      treeId: tree.id,
      version,
      // The clock is read now, under the tree's lock, so that a later version always has a later time.
      at: sql`clock_timestamp()`,
      actorId: actor.id,
      actorName: actor.name,
      kind: reverts?.kind ?? entry.kind,
      direction: !reverts ? "do" : reverts.direction === "undo" ? "redo" : "undo",
      reverts: reverts?.version,
      touched: touchedBy(change, entry.kind),
      inverse: change.final ? null : change.inverse.lastSteps(),
    })
    .returning(changeColumns);

  const original = reverts && and(eq(changes.treeId, tree.id), eq(changes.version, reverts.version));
  // The statements are sent together, since each round trip is time spent holding the tree's lock.
  const [[row]] = await Promise.all([
    logging,
    insertSubjects(change),
    original && db.update(changes).set({ revertedBy: version }).where(original),
    db.update(trees).set({ version, nextVersion: null, size: tree.size }).where(eq(trees.id, tree.id)),
  ]);
  return toChange(row!);
}

async function insertSubjects({ db, tree, version, subjects }: OpenChange): Promise<void> {
  const all = Object.entries(subjects).flatMap(([aspect, ids]) => [...ids].map((id) => ({ id, aspect })));
  for (const slice of slices(all)) {
    await db.execute(sql`
      insert into change_subjects (tree_id, category_id, version, aspect)
      select ${tree.id}::int, id, ${version}::int, aspect from ${records(slice, { id: "int", aspect: "text" })}`);
  }
}

const mostListed = 500;

function touchedBy({ subjects, parents, configured }: OpenChange, kind: string): Change["touched"] {
  const categories = [...new Set([...subjects.place, ...subjects.content, ...subjects.links])];
  const sweeping = kind === "repair" || configured || categories.length + parents.size > mostListed;
  return sweeping ? null : { categories, parents: [...parents] };
}
