import { and, asc, eq, gt, sql } from "drizzle-orm";
import { integers, records, slices, hiddenFromPlanner } from "@/db/records";
import { changes } from "@/db/schema";
import { branches } from "@/lib/categories/branches";
import type { Located } from "@/lib/categories/locate";
import { storedParts } from "@/lib/changes/inverse";
import type { OpenChange } from "@/lib/changes/open-change";
import { forgetQuotes } from "@/lib/changes/retry";
import type { Revision } from "@/lib/changes/step";
import { fold } from "@/lib/model/fold";
import { redact, spansOf } from "./redact";

interface Erased {
  ids: Set<number>;
  /** Every name that the erased categories ever had, in any language. */
  names: Set<string>;
}

/**
 * Removes the texts, values and names of these branches' categories from the log. Call it while the categories are
 * still stored.
 */
export async function forget(change: OpenChange, tops: Located[]): Promise<void> {
  const { db, tree } = change;
  const rows = await db.execute<{ id: number; createdIn: number; names: string[] | null }>(sql`
    select id, created_in as "createdIn", (
      select json_agg(name) from category_texts
      where tree_id = b.tree_id and category_id = b.id and name is not null) as names
    from ${branches(tree.id, tops)} b`);
  const erased = {
    ids: new Set(rows.map(({ id }) => id)),
    names: new Set(rows.flatMap(({ names }) => names ?? [])),
  };
  await forgetEdits(change, tops, erased);
  await forgetNames(
    change,
    erased,
    rows.reduce((first, { createdIn }) => Math.min(first, createdIn), change.version),
  );
  await forgetQuotes(db, tree);
}

/**
 * Drops the erased categories' revisions from the stored inverses, and adds the former names in those revisions to
 * `names`.
 */
async function forgetEdits(change: OpenChange, tops: Located[], { ids, names }: Erased): Promise<void> {
  const edits = await change.db.execute<{ version: number }>(sql`
    select distinct s.version from ${branches(change.tree.id, tops)} b, lateral (
      select version from change_subjects
      where tree_id = b.tree_id and category_id = b.id and aspect = 'content' offset 0) s`);
  const stays = ({ id, from, to }: Revision) => {
    if (!ids.has(id)) return true;
    for (const name of [from.name, to.name]) if (name) names.add(name);
    return false;
  };
  for (const { version } of edits) {
    for await (const { steps, replace } of storedParts(change, version)) {
      await replace(
        steps.map((step) =>
          step.type === "edit" ? { ...step, revisions: step.revisions.filter(stays) } : step,
        ),
      );
    }
  }
  // What was found and replaced in an erased category was a part of its texts.
  await change.db.execute(sql`
    update changes set summary = regexp_replace(summary, '(Replaced|Removed) “.*” (in|from) ', '\\1 a text \\2 ')
    where tree_id = ${hiddenFromPlanner(change.tree.id)} and kind in ('replace', 'batch')
      and version = any(${integers(edits.map(({ version }) => version))})`);
}

async function forgetNames(change: OpenChange, erased: Erased, firstVersion: number): Promise<void> {
  const { db, tree } = change;
  for (let after = firstVersion - 1; ;) {
    const page = await db
      .select({ version: changes.version, summary: changes.summary, kind: changes.kind })
      .from(changes)
      .where(and(eq(changes.treeId, tree.id), gt(changes.version, after)))
      .orderBy(asc(changes.version))
      .limit(1_000);
    if (page.length === 0) return;
    after = page.at(-1)!.version;

    const naming = page.filter(
      ({ kind, summary }) =>
        !nameless.includes(kind) && spansOf(summary).some(({ text }) => erased.names.has(text)),
    );
    if (naming.length === 0) continue;
    const kept = await namesInUse(
      change,
      naming.flatMap(({ summary }) => spansOf(summary)),
      erased,
    );
    const redacted = naming.map(({ version, summary }) => ({
      version,
      summary: redact(summary, erased.names, kept),
    }));
    await db.execute(sql`
      update changes c set summary = r.summary from ${records(redacted, { version: "int", summary: "text" })}
      where c.tree_id = ${hiddenFromPlanner(tree.id)} and c.version = r.version`);
  }
}

/** Kinds of change whose sentences name no category. */
const nameless = ["configure", "import", "repair", "pruneHistory"];

/** Finds which of the spans' texts are the name of a category that is not being erased. */
async function namesInUse(
  { db, tree }: OpenChange,
  spans: { text: string }[],
  { ids }: Erased,
): Promise<Set<string>> {
  const names = new Set<string>();
  for (const slice of slices([...new Set(spans.map(({ text }) => fold(text)))])) {
    const holders = await db.execute<{ id: number; name: string }>(sql`
      select t.category_id as id, t.name
      from unnest(${sql.param(slice)}::text[]) wanted, unnest(${sql.param(tree.locales)}::text[]) language, lateral (
        select category_id, name from category_texts
        where tree_id = ${hiddenFromPlanner(tree.id)} and locale = language
          and length(folded) = length(wanted) and folded collate "C" = wanted offset 0) t`);
    for (const { id, name } of holders) if (!ids.has(id)) names.add(name);
  }
  return names;
}
