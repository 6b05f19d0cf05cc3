import { sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import { branches } from "@/lib/categories/branches";
import { findAllLive, findLive, holds, type Located, topmost } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { lastRoot } from "@/lib/changes/placement";
import { categoryCount, listed } from "@/lib/changes/sentences";
import { move, moveOutOfTree, type Run } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";
import { Refusal } from "@/lib/model/refusal";
import { keepingHidden, keptHidden } from "./keep-hidden";
import { handOverItems } from "./link";

export async function trashCategories(change: OpenChange, command: CommandOf<"trash">): Promise<string> {
  const { ids, children = "cascade", moveItemsTo } = command;
  let chosen = await findAllLive(change, ids);
  const parent = change.tree.restrictDelete && chosen.find(({ childrenCount }) => childrenCount > 0);
  if (parent) {
    const message = `${parent.name} has children, and this tree is set to refuse deleting such a category`;
    throw new Refusal("has_children", message, "ids");
  }
  const lifted = children === "cascade" ? "" : await liftChildren(change, chosen, children);
  if (lifted) chosen = await findAllLive(change, ids);
  const tops = topmost(chosen);

  const heir = moveItemsTo === undefined ? undefined : await findLive(change, moveItemsTo, "moveItemsTo");
  if (heir && tops.some((top) => holds(top, heir))) {
    throw new Refusal(
      "invalid",
      `The items can't go to ${heir.name}, which is being deleted too`,
      "moveItemsTo",
    );
  }
  if (heir)
    await handOverItems(
      change,
      sql`(select id, ${heir.id}::int as heir from ${branches(change.tree.id, tops)} b)`,
    );

  const sizeBefore = change.tree.size;
  await moveOutOfTree(
    change,
    tops.map(({ id }) => id),
    "trash",
  );
  const inside = sizeBefore - change.tree.size - tops.length;
  return [
    `Moved ${listed(tops)} to the trash`,
    inside > 0 && `with ${categoryCount(inside)} inside`,
    lifted,
    heir && `and the items to ${heir.name}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/**
 * Moves out every child that is not itself chosen, and returns a clause that says so. A chosen child stays, and goes to
 * the trash with its parent.
 */
async function liftChildren(
  change: OpenChange,
  chosen: Located[],
  rule: "adopt" | "rootify",
): Promise<string> {
  const heads = new Map<number, number>();
  for (const { id, parentId } of chosen) heads.set(id, (parentId !== null && heads.get(parentId)) || id);

  const children = await change.db.execute<{ id: number; parentId: number }>(sql`
    select c.id, c.parent_id as "parentId" from unnest(${integers([...heads.keys()])}) parent(id),
      lateral (
        select * from categories
        where tree_id = ${hiddenFromPlanner(change.tree.id)} and zone = 'live' and parent_id = parent.id offset 0) c
    order by c.lft`);
  const survivors = new Map<number | null, number[]>();
  for (const { id, parentId } of children) {
    if (heads.has(id)) continue;
    const head = rule === "adopt" ? heads.get(parentId)! : null;
    if (!survivors.get(head)?.push(id)) survivors.set(head, [id]);
  }
  const runs = [...survivors].map(([head, ids]): Run => ({
    ids,
    placement: head === null ? lastRoot : { after: head },
  }));
  if (runs.length === 0) return "";
  const kept = await keepingHidden(change, [...survivors.values()].flat(), () => move(change, runs));
  return `${rule === "adopt" ? "lifting the children to its place" : "making the children roots"}${keptHidden(kept.length)}`;
}
