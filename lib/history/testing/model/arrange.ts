import { refuseIf } from "./change";
import { edit } from "./content";
import { handOver } from "./links";
import { kindOf } from "./state";

// The verbs that make categories and move them about in the tree.

export function requireLive(state, ...ids) {
  refuseIf(!ids.every((id) => state.isLive(id)), "it is not in the tree");
}

/** The parent and the index that a placement means. */
export function spotOf(state, placement = { lastChildOf: null }) {
  const [[how, anchor]] = Object.entries(placement);
  requireLive(state, anchor ?? "top");
  if (how === "firstChildOf") return [anchor ?? "top", 0];
  if (how === "lastChildOf") return [anchor ?? "top"];
  const parent = state.parent(anchor);
  return [parent, state.children(parent).indexOf(anchor) + (how === "after" ? 1 : 0)];
}

/** Those that are not inside another of them, in tree order. */
export function topmost(state, ids) {
  requireLive(state, ...ids);
  const chosenAbove = (id) => state.line(id).filter((each) => ids.includes(each));
  return state.below("top").filter((id) => ids.includes(id) && chosenAbove(id).length === 1);
}

/** Hides those of the categories that `moving` brings into public sight. */
export function keepingOutOfSight(change, ids, moving) {
  const unseen = ids.filter((id) => !change.after.isPublic(id));
  moving();
  for (const id of unseen) if (change.after.isPublic(id)) change.set(`${id} hidden`, true);
}

export function add(change, spot, { name, slug, ...content }) {
  const id = change.newId();
  change.place([id], ...spot);
  change.shown.add(id);
  edit(change, id, { name, slug });
  edit(change, id, { name, slug, ...content });
  if (slug) for (const cell of change.after.cellsOf(id, "typed")) change.after.put(cell, "yes");
  return id;
}

export function create(change, { placement, ...content }) {
  add(change, spotOf(change.after, placement), content);
}

export function plant(change, { lines, locale, placement }) {
  const open = [];
  for (const { name, depth } of lines) {
    const spot = spotOf(change.after, open[0] ? { after: open[0] } : placement);
    open[depth] = add(change, depth === 0 ? spot : [open[depth - 1]], { name, locale });
  }
}

export function update(change, { id, ...content }) {
  requireLive(change.after, id);
  edit(change, id, content);
}

export function updateMany(change, { edits }) {
  for (const { ids, ...content } of edits) for (const id of ids) update(change, { id, ...content });
}

export function moveItems(change, { from, to }) {
  requireLive(change.after, to, ...from);
  handOver(
    change,
    [...new Set(from)].filter((id) => id !== to),
    to,
  );
}

export function move(change, { ids, placement }) {
  const state = change.after;
  const [tops, spot] = [topmost(state, ids), spotOf(state, placement)];
  refuseIf(
    state.line(spot[0]).some((id) => tops.includes(id)),
    "it would be inside itself",
  );
  change.place(tops, ...spot);
  for (const id of tops) change.shown.add(id);
}

export function copy(change, { ids, placement }) {
  const [state, source] = [change.after, change.after.clone()];
  const duplicate = (original, spot) => {
    const id = change.newId();
    change.place([id], ...spot);
    for (const cell of source.cellsOf(original)) {
      if (["parent", "code", "link"].includes(kindOf(cell))) continue;
      change.set(cell.replace(original, id), source.cells[cell]);
    }
    if (source.isPublic(original)) change.shown.add(id);
    else if (state.isPublic(id)) state.put(`${id} hidden`, true);
    for (const child of source.children(original)) duplicate(child, [id]);
    return id;
  };
  let next = placement;
  for (const top of topmost(state, ids)) {
    const id = duplicate(top, spotOf(state, next ?? { after: top }));
    next &&= { after: id };
  }
}

export function wrap(change, { ids, name, locale }) {
  const tops = topmost(change.after, ids);
  const parent = add(change, spotOf(change.after, { before: tops[0] }), { name, locale });
  keepingOutOfSight(change, tops, () => change.place(tops, parent));
}

export function sort(change, { parentId, locale }) {
  const [state, parent] = [change.after, parentId ?? "top"];
  requireLive(state, parent);
  refuseIf(!state.language(locale), "there is no such language");
  const name = (id) => state.text(id, "name", state.language(locale));
  change.place(
    state.children(parent).toSorted((a, b) => name(a).localeCompare(name(b))),
    parent,
    0,
  );
}

export function merge(change, { id, into }) {
  const state = change.after;
  requireLive(state, id, into);
  refuseIf(state.line(into).includes(id), "it would be inside itself");
  const children = state.children(id);
  keepingOutOfSight(change, children, () => change.place(children, into));
  handOver(change, [id], into);
  change.set(`${id} mergedInto`, into);
  change.place([id], "away");
  // Its addresses lead to the heir from now on, which is work in the heir even if nothing else arrives.
  change.claimed.add(`${into} absorbed ${id}`);
}
