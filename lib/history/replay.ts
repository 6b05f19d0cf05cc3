import { isNull } from "drizzle-orm";
import { changes } from "@/db/schema";
import { type Located, locate, notLive } from "@/lib/categories/locate";
import type { Aspect, OpenChange } from "@/lib/changes/open-change";
import type { Relocation, Step, StepOf } from "@/lib/changes/step";
import { differingSettings, storeSettings } from "@/lib/changes/steps/configure";
import { difference, revise } from "@/lib/changes/steps/edit";
import { Obstacle } from "@/lib/changes/steps/guards";
import { textsIn } from "@/lib/changes/steps/languages";
import { link } from "@/lib/changes/steps/link";
import { settingMark } from "@/lib/changes/steps/marks";
import { move, moveOutOfTree, type Run } from "@/lib/changes/steps/move";
import type { Placement } from "@/lib/model/commands";
import { actingOn, laterWorkIn, standingAfter, writerOf } from "./blame";
import { Superseded } from "./conflicts";

const obstacle = (message: string, id: number, aspect: Aspect) =>
  new Obstacle({ code: "cannot_undo", message }, id, aspect);

/**
 * Applies a step that was stored with the change of this version, if the tree is still as the step expects.
 * Edits and links of what has been erased since are left out.
 */
export function replay(change: OpenChange, step: Step, version: number): Promise<void> {
  switch (step.type) {
    case "move":
      return replayMove(change, step, version);
    case "edit":
      return replayEdit(change, step);
    case "link":
      return replayLink(change, step, version);
    case "configure":
      return replayConfigure(change, step);
  }
}

function expectLive(found: Map<number, Located>, id: number): void {
  const category = found.get(id);
  if (!category) throw obstacle("A category has been erased", id, "place");
  if (category.zone !== "live") throw new Obstacle(notLive(category), id, "place");
}

async function replayEdit(change: OpenChange, { revisions, anywhere }: StepOf<"edit">): Promise<void> {
  const heirs = revisions.flatMap(({ to }) => to.mergedInto ?? []);
  const found = await locate(change, [...revisions.map(({ id }) => id), ...heirs]);
  const left = revisions.filter(({ id }) => found.has(id));
  for (const id of [...(anywhere ? [] : left.map(({ id }) => id)), ...heirs]) expectLive(found, id);
  await revise(
    change,
    left,
    (stored, { id, locale, from, to }) => {
      if (Object.keys(difference(stored, locale, from).to).length === 0) return to;
      throw obstacle(`${found.get(id)?.name} has been edited`, id, "content");
    },
    { anywhere },
  );
}

async function replayLink(change: OpenChange, { links }: StepOf<"link">, version: number): Promise<void> {
  const found = await locate(
    change,
    links.map(({ categoryId }) => categoryId),
  );
  const left = links.filter(({ categoryId }) => found.has(categoryId));
  for (const id of new Set(
    left.filter(({ state }) => state !== "none").map(({ categoryId }) => categoryId),
  )) {
    const { zone } = found.get(id)!;
    // A link can be changed while its category is in the trash. The undo may restore such a link in the trash, provided
    // that no later change has moved the category or its ancestors.
    if (zone === "trash") {
      const line = await change.nodes(zone).ancestors(id, { self: true }).ids();
      if ((await standingAfter(change, version, actingOn(change, line, "place"))).length === 0) continue;
    }
    expectLive(found, id);
  }
  await link(change, left, { undoing: true, relying: true });
}

async function replayConfigure(
  change: OpenChange,
  { from, to, relabel }: StepOf<"configure">,
): Promise<void> {
  if (differingSettings(change, from).length > 0) throw new Superseded(undefined);
  const { locales } = change.tree;
  const [first = change.defaultLocale] = to.locales ?? [];
  // A step of format 1 does not say whether its change relabelled the default language. The change did if the language
  // that comes back has no texts left.
  relabel ??= !locales.includes(first) && (await textsIn(change, [first], { retired: true })).length === 0;
  await storeSettings(change, to, relabel);

  // The slugs of a language that comes back may have been taken meanwhile.
  const returning = change.tree.locales.slice(relabel ? 1 : 0).filter((locale) => !locales.includes(locale));
  for (const { id } of await textsIn(change, returning)) change.rememberAddress(id, null);
}

async function replayMove(change: OpenChange, step: StepOf<"move">, version: number): Promise<void> {
  const { from, to, relocations } = step;
  const named = relocations.flatMap(({ id, toParent, previous, next }) =>
    to === "live" ? [id, toParent, previous, next] : [id],
  );
  const found = await locate(
    change,
    named.filter((id) => id !== null),
  );
  const moving = relocations.map(({ id, fromParent, toParent }) => {
    const category = found.get(id);
    if (!category || from === "live") expectLive(found, id);
    if (category?.zone !== from || category.parentId !== fromParent) {
      throw obstacle(`${category?.name} has been moved`, id, "place");
    }
    if (toParent !== null) expectLive(found, toParent);
    return category;
  });

  if (to === "live") return move(change, runsOf(relocations, found));
  const laterWork = await laterWorkIn(change, moving, version);
  if (laterWork !== undefined) throw new Superseded(laterWork);
  if (to === "trash" && change.tree.restrictDelete && moving.some(({ childrenCount }) => childrenCount > 0)) {
    const ofSettings = await standingAfter(change, version, isNull(changes.touched));
    const ruling = await writerOf(change, ofSettings, new Set([settingMark("restrictDelete")]));
    if (ruling !== undefined) throw new Superseded(ruling);
  }
  return moveOutOfTree(
    change,
    moving.map(({ id }) => id),
    to,
    new Map(relocations.map(({ id, origin }) => [id, origin])),
  );
}

/**
 * Groups relocations into runs. Each category goes after its old previous sibling; if that sibling has left, before its
 * old next sibling; or else last.
 */
function runsOf(relocations: Relocation[], found: Map<number, Located>): Run[] {
  const moving = new Set(relocations.map(({ id }) => id));
  const runs: (Run & { ids: number[] })[] = [];
  for (const { id, toParent, previous, next } of relocations) {
    const stayed = (other: number) =>
      found.get(other)?.zone === "live" && found.get(other)?.parentId === toParent;
    const run = runs.at(-1);
    if (run && run.ids.at(-1) === previous) {
      run.ids.push(id);
      continue;
    }
    let placement: Placement = { lastChildOf: toParent };
    if (previous === null) placement = { firstChildOf: toParent };
    else if (moving.has(previous) || stayed(previous)) placement = { after: previous };
    else if (next !== null && !moving.has(next) && stayed(next)) placement = { before: next };
    runs.push({ ids: [id], placement });
  }
  return runs;
}
