import { eq } from "drizzle-orm";
import { changes } from "@/db/schema";
import { type Located, locate, notLive } from "@/lib/categories/locate";
import type { Placement } from "@/lib/changes/commands";
import type { Aspect, OpenChange } from "@/lib/changes/open-change";
import { configure, differingSettings } from "@/lib/changes/steps/configure";
import { difference, revise } from "@/lib/changes/steps/edit";
import { Obstacle } from "@/lib/changes/steps/guards";
import { link } from "@/lib/changes/steps/link";
import { move, putAway, type Run } from "@/lib/changes/steps/move";
import type { Relocation, Step } from "@/lib/changes/steps/step";
import type { Change } from "@/lib/client/types";
import { Refusal } from "@/lib/refusal";
import { changesAfter, laterWorkIn, latestStanding } from "./blame";

/** An undo would lose or overwrite what this later change did. */
export class Superseded extends Refusal {
  constructor(readonly by: Change | undefined) {
    super("cannot_undo", "Later changes build on it");
  }
}

const obstacle = (message: string, id: number, aspect: Aspect) =>
  new Obstacle({ code: "cannot_undo", message }, id, aspect);

/** Applies a step that was stored with the change of this version, if the tree is still as the step expects. */
export async function replay(change: OpenChange, step: Step, version: number): Promise<void> {
  switch (step.type) {
    case "move":
      return replayMove(change, step, version);
    case "edit": {
      const found = await locate(
        change,
        step.revisions.map(({ id }) => id),
      );
      for (const { id } of step.revisions) expectLive(found, id);
      return revise(change, step.revisions, (stored, { id, locale, from, to }) => {
        const holds = (values: typeof to) => Object.keys(difference(stored, locale, values).to).length === 0;
        if (holds(from) || holds(to)) return to;
        throw obstacle(`${found.get(id)?.name} has been edited`, id, "content");
      });
    }
    case "link": {
      const found = await locate(
        change,
        step.links.map(({ categoryId }) => categoryId),
      );
      const attaching = step.links.filter(({ state }) => state !== "none");
      for (const { categoryId } of attaching) if (!found.has(categoryId)) expectLive(found, categoryId);
      await link(change, step.links, { gentle: true });
      return;
    }
    case "configure":
      if (differingSettings(change, step.from).length > 0) {
        throw new Superseded(
          latestStanding(await changesAfter(change, version, eq(changes.kind, "configure"))),
        );
      }
      await configure(change, step.to);
  }
}

function expectLive(found: Map<number, Located>, id: number): void {
  const category = found.get(id);
  if (!category) throw obstacle("A category has been erased", id, "place");
  if (category.zone !== "live") throw new Obstacle(notLive(category), id, "place");
}

async function replayMove(change: OpenChange, step: Extract<Step, { type: "move" }>, version: number) {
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
  const laterWork = to === "retired" && (await laterWorkIn(change, moving, version));
  if (laterWork) throw new Superseded(laterWork);
  return putAway(
    change,
    moving.map(({ id }) => id),
    to,
  );
}

/** Each goes after its old neighbour; failing that before the other one, or else last. */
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
