import { and, desc, eq, isNull, ne, or, type SQL } from "drizzle-orm";
import { changes } from "@/db/schema";
import { locate } from "@/lib/categories/locate";
import type { CommandOf } from "@/lib/changes/commands";
import type { ChangeRow, OpenChange } from "@/lib/changes/open-change";
import { Obstacle } from "@/lib/changes/steps/guards";
import type { Step } from "@/lib/changes/steps/step";
import type { Change } from "@/lib/client/types";
import { Refusal } from "@/lib/refusal";
import { actingOn, changesAfter, latestStanding } from "./blame";
import { replay, Superseded } from "./replay";

// An undo is a change like any other, whose own inverse is the redo. So the log only grows,
// and each actor's undo and redo stacks can be read from it.

export async function undo(change: OpenChange, { version }: CommandOf<"undo">): Promise<string> {
  const target = await latest(
    change,
    version === undefined
      ? and(eq(changes.actorId, change.actor.id), ne(changes.direction, "undo"), isNull(changes.revertedBy))
      : eq(changes.version, version),
  );
  if (target) return revert(change, target);
  if (version === undefined) throw new Refusal("cannot_undo", "You have nothing to undo in this tree");
  throw new Refusal("not_found", "There is no such change", "version");
}

/** Takes back the actor's last undo, unless they have done something new since. */
export async function redo(change: OpenChange): Promise<string> {
  const standingUndo = and(eq(changes.direction, "undo"), isNull(changes.revertedBy));
  const target = await latest(
    change,
    and(eq(changes.actorId, change.actor.id), or(eq(changes.direction, "do"), standingUndo)),
  );
  if (target?.direction !== "undo") throw new Refusal("cannot_undo", "You have nothing to redo in this tree");
  return revert(change, target);
}

async function latest({ db, tree }: OpenChange, matching: SQL | undefined): Promise<ChangeRow | undefined> {
  const [row] = await db
    .select()
    .from(changes)
    .where(and(eq(changes.treeId, tree.id), matching))
    .orderBy(desc(changes.version))
    .limit(1);
  return row;
}

async function revert(change: OpenChange, target: ChangeRow): Promise<string> {
  const verb = target.direction === "undo" ? "redone" : "undone";
  const refuse = (reason: string) =>
    new Refusal("cannot_undo", `“${target.summary}” can't be ${verb}. ${reason}`);
  if (target.inverse === null) throw refuse("It was final");
  if (target.revertedBy !== null) {
    const [earlier] = await changesAfter(change, target.version, eq(changes.version, target.revertedBy));
    throw refuse(`${earlier?.actor.name} has already ${verb} it`);
  }

  change.reverts = target;
  try {
    for (const step of target.inverse as Step[]) await replay(change, step, target.version);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === "forbidden") throw error;
    const culprit = await blame(change, error, target.version);
    if (!culprit) throw refuse(error.message);
    const what = `${{ do: "", undo: "the undoing of ", redo: "" }[culprit.direction]}“${culprit.summary}”`;
    throw refuse(`A later change by ${culprit.actor.name} is in the way: ${what}`);
  }
  return target.summary;
}

async function blame(change: OpenChange, refusal: Refusal, version: number): Promise<Change | undefined> {
  if (refusal instanceof Superseded) return refusal.by;
  if (!(refusal instanceof Obstacle)) return undefined;
  const { categoryId, aspect, code } = refusal;
  const among = async (matching: SQL) => latestStanding(await changesAfter(change, version, matching));

  const category = (await locate(change, [categoryId])).get(categoryId);
  if (!category)
    return (await among(actingOn(change, [categoryId]))) ?? among(eq(changes.kind, "emptyTrash"));
  // A category leaves the tree, or comes to be inside another, with any of its ancestors.
  const carried = category.zone !== "live" || code === "cycle";
  const ids = carried
    ? await change.nodes(category.zone).ancestors(categoryId, { self: true }).ids()
    : [categoryId];
  return (await among(actingOn(change, ids, aspect))) ?? among(actingOn(change, ids));
}
