import { sql } from "drizzle-orm";
import { integers, records, hiddenFromPlanner } from "@/db/records";
import type { Zone } from "@/db/schema";
import { branches, measure } from "@/lib/categories/branches";
import {
  findLive,
  holds,
  inTreeOrder,
  type Located,
  locate,
  notLive,
  requireLive,
  topmost,
} from "@/lib/categories/locate";
import type { Placement } from "@/lib/model/commands";
import { TreeError } from "@/lib/tree";
import type { OpenChange } from "../open-change";
import { anchorOf, destinationOf, lastRoot } from "../placement";
import type { Origin } from "../step";
import { checkCodesFree, checkDepth, Obstacle, resize } from "./guards";
import { nameReturning } from "./languages";

/** Categories that are to be siblings at a placement, in this order. */
export interface Run {
  ids: readonly number[];
  placement: Placement;
}

/**
 * Moves categories, all of one zone, to places in the live tree. List runs from the top of the tree down.
 * A category that is named is placed, even when one of its ancestors is named too. A caller that has just located
 * all the categories can pass them as `located`.
 */
export async function move(
  change: OpenChange,
  runs: readonly Run[],
  located?: readonly Located[],
): Promise<void> {
  const moving = runs.filter(({ ids }) => ids.length > 0);
  const ids = moving.flatMap((run) => run.ids);
  const before = located ? new Map(located.map((each) => [each.id, each])) : await locateAll(change, ids);
  await relocate(change, before, "live", async (from) => {
    for (const run of moving.flatMap((run) => unnest(run, before))) await moveRun(change, run, from);
  });
}

/**
 * Moves live branches to the trash or the retired zone. No branch may be inside another. An undo passes the `origins`
 * that the branches had in the trash before.
 */
export async function moveOutOfTree(
  change: OpenChange,
  ids: readonly number[],
  zone: Exclude<Zone, "live">,
  origins?: ReadonlyMap<number, Origin | undefined>,
) {
  const before = await locateAll(change, ids);
  await relocate(change, before, zone, async () => {
    const leaving = inTreeOrder(before.values()).map((category) => requireLive(category));
    if (zone === "trash")
      await rememberOrigins(
        change,
        leaving.map((top) => ({ ...top, ...origins?.get(top.id) })),
      );
    const from = { treeId: change.tree.id, zone: "live" } as const;
    await change.nodes(zone).move(
      leaving.map(({ id }) => id),
      lastRoot,
      { from },
    );
  });
}

async function locateAll(change: OpenChange, ids: readonly number[]): Promise<Map<number, Located>> {
  const found = await locate(change, ids);
  for (const id of ids) if (!found.has(id)) throw notLive(undefined);
  return found;
}

/** What every move shares: the guards, the tree's size, old addresses and the inverse. */
async function relocate(
  change: OpenChange,
  before: Map<number, Located>,
  to: Zone,
  perform: (from: Zone) => Promise<void>,
): Promise<void> {
  const ids = [...before.keys()];
  const ordered = inTreeOrder(before.values());
  const from = ordered[0]?.zone;
  if (!from) return;
  if (from !== "live") {
    await checkReturningCodes(change, ordered);
    await nameReturning(change, topmost(ordered));
  }
  const origins = from === "trash" ? await readOrigins(change, ids) : undefined;

  await perform(from);

  const after = await locate(change, ids);
  const pairs = ordered.map((old) => ({ old, now: after.get(old.id)! }));
  const differ = ({ old, now }: { old: Located; now: Located }) =>
    from !== to || old.parentId !== now.parentId || old.previousId !== now.previousId;
  if (!pairs.some(differ)) return;

  const grown = pairs.filter(({ old, now }) => from !== to || now.depth > old.depth).map(({ now }) => now);
  const { size, depth } = await measure(change, topmost(grown));
  checkDepth(depth);
  if (from !== to) resize(change, to === "live" ? size : -size);

  const relocations = pairs.map(({ old, now }) => {
    change.subjects.place.add(old.id);
    if (from === "live") change.parents.add(old.parentId);
    if (to === "live") change.parents.add(now.parentId);
    if (from !== to || old.parentId !== now.parentId) {
      change.rememberAddress(old.id, from === "live" ? old : null);
    }
    return {
      id: old.id,
      fromParent: now.parentId,
      toParent: old.parentId,
      previous: old.previousId,
      next: old.nextId,
      origin: origins?.get(old.id),
    };
  });
  await change.inverse.note({ type: "move", from: to, to: from, relocations });
}

/**
 * Splits a run that holds both a category and its ancestor into runs of one category each. Moved together, the category
 * would stay inside its ancestor.
 */
function unnest(run: Run, located: Map<number, Located>): Run[] {
  if (topmost(run.ids.map((id) => located.get(id)!)).length === run.ids.length) return [run];
  return run.ids.map((id, index) => {
    const previous = run.ids[index - 1];
    return { ids: [id], placement: previous === undefined ? run.placement : { after: previous } };
  });
}

async function moveRun(change: OpenChange, { ids, placement }: Run, zone: Zone): Promise<void> {
  // For a run from another zone, check first that the anchor is live, and not in the zone that the run comes from.
  if (zone !== "live") await destinationOf(change, placement);
  try {
    await change.nodes().move([...ids], placement, { from: { treeId: change.tree.id, zone } });
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    const { parentId } = await destinationOf(change, placement);
    if (error.kind !== "cycle" || parentId === null) throw error;
    const parent = await findLive(change, parentId);
    const culprit = [...(await locate(change, ids)).values()].find((moved) => holds(moved, parent));
    const inside = culprit?.id === parent.id ? "itself" : `${parent.name}, which is part of it`;
    const message = `${culprit?.name} can't go inside ${inside}`;
    throw new Obstacle(
      { code: "cycle", message, field: "placement" },
      anchorOf(placement) ?? parentId,
      "place",
    );
  }
}

async function checkReturningCodes(change: OpenChange, tops: Located[]): Promise<void> {
  const rows = await change.db.execute<{ code: string }>(
    sql`select code from ${branches(change.tree.id, topmost(tops))} b where code is not null`,
  );
  await checkCodesFree(
    change,
    rows.map(({ code }) => code),
  );
}

async function readOrigins({ db, tree }: OpenChange, ids: readonly number[]): Promise<Map<number, Origin>> {
  const rows = await db.execute<Origin & { id: number }>(sql`
    select category_id as id, parent_id as "parentId", previous_id as "previousId", next_id as "nextId"
    from trash_origins where tree_id = ${hiddenFromPlanner(tree.id)} and category_id = any(${integers(ids)})`);
  return new Map(rows.map(({ id, ...origin }) => [id, origin]));
}

async function rememberOrigins({ db, tree, version }: OpenChange, leaving: Located[]): Promise<void> {
  const rows = leaving.map(({ id, parentId, previousId, nextId }) => ({ id, parentId, previousId, nextId }));
  await db.execute(sql`
    insert into trash_origins (tree_id, category_id, parent_id, previous_id, next_id, version)
    select ${tree.id}::int, id, "parentId", "previousId", "nextId", ${version}::int
    from ${records(rows, { id: "int", parentId: "int", previousId: "int", nextId: "int" })}
    on conflict (tree_id, category_id) do update
    set (parent_id, previous_id, next_id, version) =
      (excluded.parent_id, excluded.previous_id, excluded.next_id, excluded.version)`);
}
