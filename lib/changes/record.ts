import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { hiddenList, slices } from "@/db/records";
import { changes } from "@/db/schema";
import { selection } from "@/db/selection";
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

const stored = selection(listed);
const asJson = (value: unknown) => sql`${value === null ? null : JSON.stringify(value)}::text::json`;

/** Closes a change: adds it to the log, and raises the tree's version. */
export async function record(change: OpenChange, entry: Entry): Promise<Change> {
  const { db, tree, actor, version, reverts } = change;
  const direction = !reverts ? "do" : reverts.direction === "undo" ? "redo" : "undo";
  // The clock is read now, under the tree's lock, so that a later version always has a later time.
  const logging = sql`
    with raised as (update trees set version = ${version}, next_version = null, size = ${tree.size} where id = ${tree.id})
    insert into changes (tree_id, version, at, actor_id, actor_name, request_id, fingerprint,
      kind, summary, direction, reverts, touched, result, inverse)
    values (${tree.id}, ${version}, clock_timestamp(), ${actor.id}, ${actor.name},
      ${entry.requestId ?? null}, ${entry.fingerprint ?? null},
      ${reverts?.kind ?? entry.kind}, ${entry.summary}, ${direction}, ${reverts?.version ?? null},
      ${asJson(touchedBy(change, entry.kind))}, ${asJson(entry.result)},
      ${asJson(change.final ? null : change.inverse.lastSteps())})
    returning ${stored.list}`;

  const original = reverts && and(eq(changes.treeId, tree.id), eq(changes.version, reverts.version));
  // The statements are sent together, since each round trip is time spent holding the tree's lock.
  const [[row]] = await Promise.all([
    prepared(db, logging),
    insertSubjects(change),
    original && db.update(changes).set({ revertedBy: version }).where(original),
  ]);
  return toChange({ ...stored.read(row!), reversible: !change.final });
}

async function insertSubjects({ db, tree, version, subjects }: OpenChange): Promise<void> {
  for (const [aspect, ids] of Object.entries(subjects)) {
    for (const slice of slices([...ids].sort((a, b) => a - b))) {
      await prepared(
        db,
        sql`
        insert into change_subjects (tree_id, category_id, version, aspect)
        select ${tree.id}::int, unnest(${hiddenList(slice, "int")}), ${version}::int, ${aspect}::text`,
      );
    }
  }
}

const mostListed = 500;

function touchedBy({ subjects, parents, configured }: OpenChange, kind: string): Change["touched"] {
  const categories = [...new Set([...subjects.place, ...subjects.content, ...subjects.links])];
  const sweeping = kind === "repair" || configured || categories.length + parents.size > mostListed;
  return sweeping ? null : { categories, parents: [...parents] };
}
