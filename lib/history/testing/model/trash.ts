import { keepingOutOfSight, requireLive, spotOf, topmost } from "./arrange";
import { refuseIf } from "./change";
import { standIn } from "./content";
import { handOver } from "./links";
import { same } from "./state";

export function refuseParents(state, ids) {
  const hasParent = ids.some((id) => state.children(id).length > 0);
  refuseIf(state.cells["tree restrictDelete"] && hasParent, "it has children");
}

export function trash(change, { ids, children = "cascade", moveItemsTo }) {
  const state = change.after;
  requireLive(state, ...ids);
  refuseParents(state, ids);
  if (children !== "cascade") lift(change, ids, children);
  const tops = topmost(state, ids);
  if (moveItemsTo) {
    const leaving = tops.flatMap((id) => state.branch(id));
    requireLive(state, moveItemsTo);
    refuseIf(leaving.includes(moveItemsTo), "the heir is being deleted too");
    handOver(change, leaving, moveItemsTo);
  }
  change.place(tops, "trash");
}

function lift(change, ids, rule) {
  const state = change.after;
  const headOf = (id) => (ids.includes(state.parent(id)) ? headOf(state.parent(id)) : id);
  const lifted = state.below("top").filter((id) => !ids.includes(id) && ids.includes(state.parent(id)));
  keepingOutOfSight(change, lifted, () => {
    if (rule === "rootify") return change.place(lifted, "top");
    for (const head of new Set(lifted.map(headOf))) {
      const heirs = lifted.filter((id) => headOf(id) === head);
      change.place(heirs, ...spotOf(state, { after: head }));
    }
  });
}

function requireTrashed(state, ids) {
  refuseIf(!ids.every((id) => state.parent(id) === "trash"), "it is no entry of the trash");
}

export function restore(change, { ids, placement }) {
  const state = change.after;
  requireTrashed(state, ids);
  const waiting = new Set(ids);
  const isAlone = waiting.size === 1;
  while (waiting.size > 0) {
    const id = [...waiting].find((each) => placement || state.isLive(state.origins[each].parent));
    refuseIf(!id, "its parent is gone");
    waiting.delete(id);
    const origin = state.origins[id];
    const isAsLeft = same(state.children(origin.parent), origin.without);
    const seat = origin.with?.filter((each) => each === id || origin.without.includes(each)).indexOf(id);
    change.place([id], ...(placement ? spotOf(state, placement) : [origin.parent, seat]));
    if (!isAlone || !(placement || isAsLeft)) change.openLists.add(state.parent(id));
    change.shown.add(id);
    for (const each of state.branch(id)) standIn(change, each);
  }
}

export function emptyTrash(change, { ids }) {
  const state = change.after;
  requireTrashed(state, ids ?? []);
  const undone = state.children("away").filter((id) => !state.cells[`${id} mergedInto`]);
  const tops = ids ?? [...state.children("trash"), ...undone];
  for (const id of tops.flatMap((top) => state.branch(top))) {
    for (const cell of state.cellsOf(id)) state.put(cell, null);
    state.order[id] = [];
  }
  for (const zone of ["trash", "away"])
    state.order[zone] = state.children(zone).filter((id) => state.zone(id));
  change.isFinal = true;
}
