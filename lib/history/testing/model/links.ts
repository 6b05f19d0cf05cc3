import { refuseIf } from "./change";
import { kindOf, topicOf } from "./state";

const linksOf = (state, item) =>
  Object.keys(state.cells).filter((cell) => kindOf(cell) === "link" && topicOf(cell) === item);

function attach(change, id, item, main) {
  const { cells } = change.after;
  const cell = `${id} link ${item}`;
  const rivals = linksOf(change.after, item).filter((other) => other !== cell && cells[other] === "main");
  if (main) for (const rival of rivals) change.set(rival, "linked");
  change.set(cell, main === undefined ? (cells[cell] ?? "linked") : main ? "main" : "linked");
}

export function link(change, { attach: attaching = [], detach = [] }) {
  const state = change.after;
  for (const { itemId, categoryId } of [...attaching, ...detach])
    refuseIf(!state.items.includes(itemId) || !state.zone(categoryId), "there is no such item or category");
  for (const { itemId, categoryId } of detach) change.set(`${categoryId} link ${itemId}`, null);
  for (const { itemId, categoryId, main } of attaching) {
    refuseIf(!state.isLive(categoryId), "it is not in the tree");
    attach(change, categoryId, itemId, main);
  }
}

export function handOver(change, ids, heir) {
  for (const cell of ids.flatMap((id) => change.after.cellsOf(id, "link"))) {
    const isMain = change.after.cells[cell] === "main";
    change.set(cell, null);
    attach(change, heir, topicOf(cell), isMain || undefined);
    // A link that the heir already had now stands for this one too.
    change.claimed.add(`${heir} link ${topicOf(cell)}`);
  }
}

export function deleteItem(change, { itemId }) {
  const state = change.after;
  refuseIf(!state.items.includes(itemId), "there is no such item");
  for (const cell of linksOf(state, itemId)) change.set(cell, null);
  state.items = state.items.filter((item) => item !== itemId);
}
