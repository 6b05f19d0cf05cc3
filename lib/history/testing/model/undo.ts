import { standIn } from "./content";
import { noteRedefined } from "./settings";
import { isCategory, kindOf, ownerOf, same, topicOf } from "./state";

/** Whether the cell is of a category that has been erased, or of an item that has been deleted. */
export const isLost = (state, cell) =>
  (isCategory(cell) && !state.zone(ownerOf(cell))) ||
  (kindOf(cell) === "link" && !state.items.includes(topicOf(cell)));

/** Works out the one state that an undo may give: what `target` wrote is as before, and all else as it is. */
export function takeBack(change, target) {
  const { before: now, after: state } = change;
  change.reverts = target;
  change.roundabout = target.roundabout;
  change.claimed = new Set([...target.claimed].filter((cell) => !isLost(now, cell)));
  for (const cell of target.edited)
    if (kindOf(cell) !== "parent" && !isLost(now, cell)) state.put(cell, target.before.cells[cell]);
  change.touched = new Set(target.touched);
  putBack(change, target);
  for (const id of state.below("top")) if (!now.isLive(id)) standIn(change, id);
  noteRedefined(change, now);

  // What the change was asked to show or move, its undo may too. It also shows again what the change took from sight.
  const tookFromSight = (id) => target.before.isPublic(id) && !target.after.isPublic(id);
  const isBack = (id) => !now.isLive(id) && target.before.isLive(id);
  change.shown = new Set([
    ...target.shown,
    ...state.below("top").filter((id) => tookFromSight(id) || isBack(id)),
  ]);
}

function putBack(change, target) {
  const { before: now, after: state } = change;
  // A new branch leaves in one piece.
  const isCarried = (id) => target.created.includes(id) && target.created.includes(target.after.parent(id));
  const isWhereLeft = (id) => now.parent(id) === target.after.parent(id);
  const placed = [...target.placed].filter((id) => isWhereLeft(id) && !isCarried(id));
  const homeOf = (id) => target.before.parent(id) ?? "away";
  change.placed = new Set(placed);
  for (const id of placed) {
    if (homeOf(id) === "trash") state.origins[id] = { parent: target.before.origins[id].parent };
    state.order[now.parent(id)] = state.children(now.parent(id)).filter((other) => other !== id);
    state.put(`${id} parent`, homeOf(id));
  }

  for (const parent of new Set(placed.map(homeOf))) {
    const old = target.before.children(parent);
    const returning = placed
      .filter((id) => homeOf(id) === parent)
      .sort((a, b) => old.indexOf(a) - old.indexOf(b));
    for (const id of returning) state.order[parent] = seated(state.children(parent), id, old);
    const isPlain = placed.length === 1 && !target.roundabout;
    if (!isPlain && !same(now.children(parent), target.after.children(parent))) change.openLists.add(parent);
  }
}

/** After its old previous neighbour, or first if it had none; else before the next one; else last. */
function seated(list, id, old) {
  const [previous, next] = [-1, 1].map((by) => old[old.indexOf(id) + by]);
  if (!previous) return [id, ...list];
  if (list.includes(previous)) return list.toSpliced(list.indexOf(previous) + 1, 0, id);
  return list.toSpliced(list.includes(next) ? list.indexOf(next) : list.length, 0, id);
}
