import { sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import type { TreeRow } from "@/db/schema";
import { withContents } from "@/lib/categories/contents";
import { hiddenBy } from "@/lib/categories/hidden";
import { holdersOf } from "@/lib/categories/holders";
import { type InTree, locate } from "@/lib/categories/locate";
import { storedSteps } from "@/lib/changes/inverse";
import type { OpenChange } from "@/lib/changes/open-change";
import type { Step } from "@/lib/changes/step";
import { Obstacle } from "@/lib/changes/steps/guards";
import { textsIn } from "@/lib/changes/steps/languages";
import {
  attributeMark,
  placeMark,
  reliedOn,
  textKeys,
  textMark,
  valueMark,
  written,
} from "@/lib/changes/steps/marks";
import { fitsSlot } from "@/lib/model/fields";
import { languageName } from "@/lib/model/language-name";
import { Refusal } from "@/lib/model/refusal";
import { slotAt } from "@/lib/model/slots";
import { narrowedSlots, narrowing } from "@/lib/trees/narrowing";
import { actingOn, sharingWith, standingAfter, writerOf } from "./blame";

// Checks on an undo as a whole. Each step also checks the state that it expects: see `replay.ts`.

/** An undo would lose or overwrite what the later change of this version did. */
export class Superseded extends Refusal {
  constructor(readonly by: number | undefined) {
    super("cannot_undo", "Later changes build on it");
  }
}

async function marksOf(within: InTree, version: number): Promise<Set<string>> {
  const marks = new Set<string>();
  for await (const step of storedSteps(within, version)) {
    for (const mark of written(await withoutDeletedItems(within, step))) marks.add(mark);
    for (const mark of reliedOn(step)) marks.add(mark);
  }
  return marks;
}

/**
 * Drops the links of deleted items from a step. An undo leaves those links out, so the change that detached them when
 * the item was deleted must not block the undo.
 */
async function withoutDeletedItems({ db }: InTree, step: Step): Promise<Step> {
  if (step.type !== "link") return step;
  const named = integers(step.links.map(({ itemId }) => itemId));
  const rows = await db.execute<{ id: number }>(sql`select id from items where id = any(${named})`);
  const existing = new Set(rows.map(({ id }) => id));
  return { ...step, links: step.links.filter(({ itemId }) => existing.has(itemId)) };
}

/**
 * Refuses if a later change wrote anything that the change of this version wrote or relied on, even if the values are
 * now the same again.
 */
export async function checkNotOverwritten(within: InTree, version: number): Promise<void> {
  const later = await standingAfter(within, version, sharingWith(within, version));
  const writer = later.length > 0 ? await writerOf(within, later, await marksOf(within, version)) : undefined;
  if (writer !== undefined) throw new Superseded(writer);
}

/** After an undo has taken away a language, a field or a choice: refuses if others have put it to use. */
export async function checkNothingStranded(
  change: OpenChange,
  before: TreeRow,
  version: number,
): Promise<void> {
  const lost = narrowing(before, change.tree);
  const keys = narrowedSlots(before, change.tree);
  const holders = [...(await textsIn(change, lost.locales)), ...(await holdersOf(change, keys))];
  if (holders.length === 0 || (await standingAfter(change, version)).length === 0) return;
  // Texts and values that the undo itself has put back do not count. They are as the original change found them, even
  // if no reader was shown them then.
  const own = await marksOf(change, version);
  for await (const { contents } of withContents(change, holders)) {
    for (const { id, texts, fields } of contents.values()) {
      const stranded = [
        ...lost.locales.flatMap((locale) =>
          textKeys
            .filter((key) => texts[locale]?.[key] != null)
            .map((key) => ({ mark: textMark(id, locale, key), what: `a text in ${languageName(locale)}` })),
        ),
        ...Object.entries(fields)
          .filter(([key, value]) => fitsSlot(before, key, value) && !fitsSlot(change.tree, key, value))
          .map(([key]) => ({ mark: valueMark(id, key), what: `a value for “${labelOf(before, key)}”` })),
      ].find(({ mark }) => !own.has(mark));
      if (!stranded) continue;
      const message = `${(await locate(change, [id])).get(id)?.name} now has ${stranded.what}, which would be lost`;
      throw new Obstacle({ code: "cannot_undo", message }, id, "content", stranded.mark);
    }
  }
}

const labelOf = (tree: TreeRow, key: string) => slotAt(tree, key)?.field.label;

/**
 * Guards an undo that moves categories only as a side effect, such as the undo of a merge. Call this before the undo,
 * and the function that it returns afterwards. That function refuses if the undo has made public a category that a
 * later change had hidden.
 */
export async function watchHidden(change: OpenChange, version: number): Promise<() => Promise<void>> {
  const moved = await change.db.execute<{ id: number }>(sql`
    select c.id from change_subjects s,
      lateral (select id, zone from categories where tree_id = s.tree_id and id = s.category_id limit 1) c
    where s.tree_id = ${hiddenFromPlanner(change.tree.id)} and s.version = ${version} and aspect = 'place' and c.zone = 'live'`);
  const hidden = [
    ...(
      await hiddenBy(
        change,
        moved.map(({ id }) => id),
      )
    ).keys(),
  ];
  const ancestors = await ancestorsOf(change, hidden);

  return async () => {
    if (hidden.length === 0) return;
    const [still, now] = [await hiddenBy(change, hidden), await locate(change, hidden)];
    const exposed = hidden.filter((id) => !still.has(id) && now.get(id)?.zone === "live");
    if (exposed.length === 0) return;
    const line = [...exposed, ...ancestors, ...(await ancestorsOf(change, exposed))];
    const marks = new Set(line.flatMap((id) => [placeMark(id), attributeMark(id, "visible")]));
    const writer = await writerOf(
      change,
      await standingAfter(change, version, actingOn(change, line)),
      marks,
    );
    if (writer !== undefined) throw new Superseded(writer);
  };
}

async function ancestorsOf({ db, tree }: InTree, ids: number[]): Promise<number[]> {
  if (ids.length === 0) return [];
  const parentOf = (id: string) =>
    sql`(select parent_id from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = ${sql.raw(id)})`;
  const rows = await db.execute<{ id: number }>(sql`
    with recursive line as (
      select ${parentOf("wanted")} as id from unnest(${integers(ids)}) wanted
      union
      select ${parentOf("line.id")} from line)
    select id from line where id is not null`);
  return rows.map(({ id }) => id);
}
