import { sql } from "drizzle-orm";
import { hiddenFromPlanner, integers } from "@/db/records";
import { type InTree, locate } from "@/lib/categories/locate";
import type { Revision, Step } from "@/lib/changes/step";
import { textKeys } from "@/lib/changes/steps/marks";
import type { Change, Edit } from "@/lib/model/answers";
import { splitSlot } from "@/lib/model/slots";

const mostListed = 20;
/** The values of a change whose inverse takes more than this, as it is stored, are not read. */
const largestInverse = 256 * 1024;

/**
 * Adds to each change the old and new values that it wrote, of all categories or of one. They are read from the
 * change's inverse, so erasing and pruning take them away with it.
 */
export async function withEdits(within: InTree, changes: Change[], categoryId?: number): Promise<Change[]> {
  const own = sql`tree_id = ${hiddenFromPlanner(within.tree.id)}`;
  const rows = await within.db.execute<{ version: number; inverse: Step[] }>(sql`
    select version, inverse from changes c
    where ${own} and version = any(${integers(changes.map(({ version }) => version))})
      and pg_column_size(inverse) <= ${largestInverse}
      and not exists (select from change_steps where ${own} and version = c.version)`);
  const lists = new Map(
    rows.map(({ version, inverse }) => {
      const all = inverse
        .flatMap((step) => (step.type === "edit" ? step.revisions : []))
        .filter(({ id }) => id === (categoryId ?? id))
        .reverse()
        .flatMap(editsOf);
      return [version, { first: all.slice(0, mostListed), count: all.length }];
    }),
  );

  const listed = [...lists.values()].flatMap(({ first }) => first);
  const found = await locate(
    within,
    listed.map(({ category }) => category.id),
  );
  for (const { category } of listed) category.name = found.get(category.id)?.name ?? "";
  return changes.map((change) => ({ ...change, edits: lists.get(change.version) }));
}

/** A stored revision takes its change back, so its `to` holds the old values. */
function editsOf({ id, locale, from: now, to: old }: Revision): Edit[] {
  const category = { id, name: "" };
  const plain = (key: (typeof textKeys)[number] | "code" | "visible", locale: string | null) =>
    key in old ? { category, key, locale, from: old[key] ?? null, to: now[key] ?? null } : [];
  const values = Object.entries(old.fields ?? {}).map(([slot, from]) => {
    const { fieldKey, locale = null } = splitSlot(slot);
    return { category, key: `fields.${fieldKey}`, locale, from, to: now.fields?.[slot] ?? null };
  });
  // A value that only went to another slot, as when its field became translated, reads the same as before.
  const altered = values.filter(
    (one) =>
      (one.from !== null && one.to !== null) ||
      !values.some((other) => other.key === one.key && other.from === one.to && other.to === one.from),
  );
  return [
    textKeys.flatMap((key) => plain(key, locale)),
    plain("code", null),
    plain("visible", null),
    altered,
  ].flat();
}
