import type { states } from "@/lib/model/filters";
import { type Criteria, filterOf, isSame } from "../model/filter";
import { indexOfRow } from "../model/rows";
import { only } from "../model/selection";
import type { Store } from "../store/store";
import { reveal, select } from "./reveal";

/** Sets some criteria of the filter, and keeps the others. With none left, it shows the whole tree. */
export function narrow(store: Store, criteria: Criteria): void {
  const { filter, tree, locale } = store.view;
  const next = filterOf({ ...filter, ids: undefined, finding: undefined, ...criteria }, tree, locale);
  if (!next) leaveSearch(store);
  else if (!isSame(next, filter)) store.set({ filter: next, toggledInSearch: new Set() });
}

export function toggleFilter(store: Store, state: (typeof states)[number]): void {
  const only = store.view.filter?.only ?? [];
  narrow(store, { only: only.includes(state) ? only.filter((each) => each !== state) : [...only, state] });
}

export function showMoreHits(store: Store): void {
  const { filter } = store.view;
  if (filter) store.set({ filter: { ...filter, limit: filter.limit * 3 } });
}

/** Goes back to the whole tree, at the category that is selected. */
export function leaveSearch(store: Store): void {
  const { filter, selection } = store.view;
  if (!filter) return;
  store.set({ filter: null });
  const ids = new Set(selection.focus && selection.ids.size ? [selection.focus, ...selection.ids] : []);
  void store.holdKeys(reveal(store, [...ids], { quiet: true }));
}

/** Moves from the search box to the best hit, once the results for what was typed are there. */
export async function enterResults(store: Store): Promise<void> {
  store.set({ focusOn: { part: "tree" } });
  if (store.view.outdated) await store.lists.ask({ spans: new Map() }).done;
  const { hits, rows } = store.view;
  const [best] = hits?.ids ?? [];
  if (best && indexOfRow(rows, best) >= 0) select(store, only([best]));
}
