import { firstHits } from "../model/hits";
import { indexOfRow } from "../model/rows";
import { only } from "../model/selection";
import type { Store } from "../store/store";
import { reveal, select } from "./reveal";

/** Shows the names that match `text` or, for null, those without a translation. */
export function search(store: Store, text: string | null): void {
  if (store.view.filter?.text !== text)
    store.set({ filter: { text, limit: firstHits }, toggledInSearch: new Set() });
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
