import { and, desc, eq, gt, inArray, isNull, ne, not, or, type SQL } from "drizzle-orm";
import { changes } from "@/db/schema";
import { measure } from "@/lib/categories/branches";
import { locate, outside, topmost } from "@/lib/categories/locate";
import { leaveRedirects, settleSlugs } from "@/lib/changes/addresses";
import { storedSteps } from "@/lib/changes/inverse";
import type { OpenChange } from "@/lib/changes/open-change";
import { changeColumns, toChange } from "@/lib/changes/record";
import { categoryCount } from "@/lib/changes/sentences";
import { Obstacle } from "@/lib/changes/steps/guards";
import type { Change, UndoTarget } from "@/lib/model/answers";
import type { CommandOf } from "@/lib/model/commands";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { actingOn, changeAt, standingAfter, writerOf } from "./blame";
import { checkNothingStranded, checkNotOverwritten, Superseded, watchHidden } from "./conflicts";
import { replay } from "./replay";

// An undo is a change like any other, whose own inverse is the redo. So each actor's undo and redo stacks
// can be read from the log.

const onStack = and(isNull(changes.revertedBy), not(changes.skipped));

export async function undo(change: OpenChange, { version, skip, ask }: CommandOf<"undo">): Promise<string> {
  await markSkipped(change, skip);
  const target = await latest(
    change,
    version === undefined
      ? and(eq(changes.actorId, change.actor.id), ne(changes.direction, "undo"), onStack)
      : eq(changes.version, version),
  );
  if (target) return revert(change, target, ask);
  if (version === undefined) throw new Refusal("cannot_undo", "You have nothing to undo in this tree");
  if (version > change.tree.prunedTo) throw new Refusal("not_found", "There is no such change", "version");
  throw new Refusal("cannot_undo", "That change has been pruned from the history", "version");
}

/** Takes back the actor's last undo, unless they have done something new since. */
export async function redo(change: OpenChange, { skip, ask }: CommandOf<"redo">): Promise<string> {
  await markSkipped(change, skip);
  const standingUndo = and(eq(changes.direction, "undo"), onStack);
  const target = await latest(
    change,
    and(eq(changes.actorId, change.actor.id), or(eq(changes.direction, "do"), standingUndo)),
  );
  if (target?.direction !== "undo") throw new Refusal("cannot_undo", "You have nothing to redo in this tree");
  return revert(change, target, ask);
}

async function markSkipped({ db, tree, actor }: OpenChange, versions: number[] = []): Promise<void> {
  if (versions.length === 0) return;
  await db
    .update(changes)
    .set({ skipped: true })
    .where(
      and(eq(changes.treeId, tree.id), eq(changes.actorId, actor.id), inArray(changes.version, versions)),
    );
}

async function latest({ db, tree }: OpenChange, matching: SQL | undefined): Promise<Change | undefined> {
  const [row] = await db
    .select(changeColumns)
    .from(changes)
    .where(and(eq(changes.treeId, tree.id), gt(changes.version, tree.prunedTo), matching))
    .orderBy(desc(changes.version))
    .limit(1);
  return row && toChange(row);
}

async function revert(change: OpenChange, target: Change, ask = false): Promise<string> {
  const { version, summary, revertedBy } = target;
  const verb = target.direction === "undo" ? "redone" : "undone";
  const described = await describe(change, target);
  const refuse = (reason: string) =>
    new Refusal("cannot_undo", `“${summary}” can't be ${verb}. ${reason}`, undefined, described);
  if (revertedBy !== null)
    throw refuse(`${(await changeAt(change, revertedBy))?.actor.name} has already ${verb} it`);
  if (!target.undoable) throw refuse("It was final");

  try {
    await checkNotOverwritten(change, version);
    if (ask) checkHarmless(described);
    await takeBack(change, target);
  } catch (error) {
    if (!(error instanceof Refusal) || ["forbidden", "needs_confirmation"].includes(error.code)) throw error;
    const culprit = await changeAt(change, await blame(change, error, version));
    if (!culprit) throw refuse(error.message);
    const what = `${culprit.direction === "undo" ? "the undoing of " : ""}“${culprit.summary}”`;
    throw refuse(`A later change by ${culprit.actor.name} is in the way: ${what}`);
  }
  if (change.inverse.length === 0) throw refuse("What it changed has since been erased or deleted");
  return summary;
}

/**
 * The kinds of change whose purpose is to move categories, and whose undo may therefore make hidden categories public.
 */
const moving = ["move", "restore", "import"];

async function takeBack(change: OpenChange, target: Change): Promise<void> {
  const { version, kind } = target;
  const before = change.tree;
  change.reverts = target;
  const checkStillHidden = moving.includes(kind) ? undefined : await watchHidden(change, version);
  for await (const step of storedSteps(change, version)) await replay(change, step, version);
  if (change.configured) await checkNothingStranded(change, before, version);
  await checkStillHidden?.();
  // `write` settles addresses too, but doing so here lets `revert` catch a slug clash and name the change that took the
  // slug.
  await leaveRedirects(change, await settleSlugs(change));
}

async function describe(
  change: OpenChange,
  { version, summary, direction, actor }: Change,
): Promise<UndoTarget> {
  const [named, tops] = [new Set<number>(), new Set<number>()];
  for await (const step of storedSteps(change, version)) {
    if (step.type === "move")
      for (const { id } of step.relocations) (step.from === step.to ? named : tops).add(id);
    if (step.type === "edit") for (const { id } of step.revisions) named.add(id);
    if (step.type === "link") for (const { categoryId } of step.links) named.add(categoryId);
  }
  // A branch that enters or leaves the tree counts with all its descendants.
  const found = [...(await locate(change, tops.size > 0 ? [...tops, ...named] : [])).values()];
  let categories = tops.size > 0 ? 0 : named.size;
  for (const zone of new Set(found.map((category) => category.zone))) {
    const inZone = found.filter((category) => category.zone === zone);
    const branches = topmost(inZone.filter(({ id }) => tops.has(id)));
    categories += (await measure(change, branches)).size + outside(branches, inZone).length;
  }
  return { version, summary, direction, actor, own: actor.id === change.actor.id, categories };
}

function checkHarmless(target: UndoTarget): void {
  const { summary, actor, own, categories } = target;
  if (own && categories <= limits.quietUndo) return;
  const why = own ? `touches ${categoryCount(categories)}` : `was done by ${actor.name}`;
  throw new Refusal("needs_confirmation", `“${summary}” ${why}`, "ask", target);
}

async function blame(change: OpenChange, refusal: Refusal, version: number): Promise<number | undefined> {
  if (refusal instanceof Superseded) return refusal.by;
  if (!(refusal instanceof Obstacle)) return undefined;
  const { categoryId, aspect, code, mark } = refusal;
  const among = (matching: SQL) => standingAfter(change, version, matching);
  if (mark) return writerOf(change, await among(actingOn(change, [categoryId], aspect)), new Set([mark]));

  const category = (await locate(change, [categoryId])).get(categoryId);
  if (!category) {
    return (
      (await among(actingOn(change, [categoryId])))[0] ?? (await among(eq(changes.kind, "emptyTrash")))[0]
    );
  }
  // A category also leaves the tree, or ends up inside another category, when one of its ancestors is moved, so changes
  // to its ancestors are considered too.
  const carried = category.zone !== "live" || code === "cycle";
  const ids = carried
    ? await change.nodes(category.zone).ancestors(categoryId, { self: true }).ids()
    : [categoryId];
  return (await among(actingOn(change, ids, aspect)))[0] ?? (await among(actingOn(change, ids)))[0];
}
