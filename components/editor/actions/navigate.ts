import { UNREAD } from "../model/outline";
import { indexOfRow, type Row, spansOf } from "../model/rows";
import { extended, only } from "../model/selection";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import { awaitChildren, setOpen } from "./folding";
import { select } from "./reveal";

/**
 * Runs `then` once the rows that `pick` names have been read: at once, if they have. With `fresh`, rows that have
 * changed while they were out of view are read again too.
 */
export function whenRead(
  store: Store,
  pick: (view: View) => readonly Row[],
  then: (view: View) => void,
  { fresh = false } = {},
): void {
  const isStale = ({ parentId }: Row) =>
    fresh && !store.view.hits?.lists.has(parentId) && store.lists.snapshot.lists.get(parentId)?.stale;
  const unread = () => pick(store.view).filter((row) => row.id === UNREAD || isStale(row));
  if (!unread().length) return then(store.view);
  const read = async () => {
    // Unsent changes shift the rows against the stored list, so each try reads further around them.
    for (let margin = 60; unread().length > 0; margin *= 4)
      if (!(await store.lists.ask({ spans: spansOf(unread(), margin) }).done)) break;
    then(store.view);
  };
  void store.holdKeys(read());
}

export const focusedIndex = ({ rows, selection }: View) => indexOfRow(rows, selection.focus);

export type Manner = "select" | "extend" | "add" | "focus";

/** Goes to a row: selecting it, extending the selection to it (`add` keeps the rest), or moving only the focus. */
export function goTo(store: Store, where: (view: View) => number, manner: Manner = "select"): void {
  const target = (view: View) => Math.max(0, Math.min(where(view), view.rows.length - 1));
  const ranging = manner === "extend" || manner === "add";
  const needed = (view: View) => {
    const to = target(view);
    const from = ranging ? indexOfRow(view.rows, view.selection.anchor) : -1;
    return from < 0
      ? view.rows.slice(to, to + 1)
      : view.rows.slice(Math.min(from, to), Math.max(from, to) + 1);
  };
  whenRead(store, needed, (view) => {
    const id = view.rows[target(view)]?.id;
    if (!id) return;
    if (ranging) select(store, extended(view.selection, view.rows, id, manner === "add"));
    else select(store, manner === "focus" ? { ...view.selection, focus: id } : only([id]));
  });
}

/**
 * Makes a target for `goTo`: the row `distance` rows from the focused one. If the focused row has gone, the
 * distance is counted from where it last was.
 */
export const rowsOn = (store: Store, distance: number) => (view: View) => {
  const index = focusedIndex(view);
  return index < 0 ? store.viewport.lastFocused + Math.min(0, distance) : index + distance;
};

export function goIn(store: Store): void {
  const { selection, outline, expanded } = store.view;
  const id = selection.focus;
  if (id === null || !outline.children(id).length) return;
  if (expanded.has(id)) goTo(store, rowsOn(store, 1));
  else {
    setOpen(store, [id], true);
    awaitChildren(store, id);
  }
}

export function goOut(store: Store): void {
  const { selection, outline, expanded } = store.view;
  const id = selection.focus;
  if (id === null) return;
  const parentId = outline.category(id)?.parentId;
  if (expanded.has(id) && outline.children(id).length) setOpen(store, [id], false);
  else if (parentId) select(store, only([parentId]));
}

/** Selects every row of the open branches or, in search results, every hit. */
export function selectAll(store: Store): void {
  whenRead(
    store,
    (view) => view.rows,
    ({ rows, hits, selection }) => {
      const ids = rows.map((row) => row.id).filter((id) => (hits ? hits.ids.has(id) : id !== UNREAD));
      store.set({ selection: only(ids, selection.focus ?? ids[0]) });
    },
  );
}
