import type { MouseEvent } from "react";
import { indexOfRow } from "../model/rows";
import { only, toggled } from "../model/selection";
import type { Store } from "../store/store";
import { collapseAll, expandAll, setOpen } from "./folding";
import { beginRename } from "./naming";
import { goTo } from "./navigate";

export const anyRow = ":is([role=treeitem], [role=row])[data-id]";

/** The row, or pinned ancestor, that an event came from. */
export function rowIdAt(target: EventTarget | null): number | undefined {
  const row = target instanceof Element ? target.closest<HTMLElement>(`${anyRow}, [data-pinned]`) : null;
  const id = row?.dataset.id ?? row?.dataset.pinned;
  return id ? Number(id) : undefined;
}

/** Whether an event came from a heading or a value of the table, which deal with the pointer themselves. */
export const isInCell = (target: EventTarget | null) =>
  target instanceof Element && target.closest("[role=gridcell], [role=columnheader]") !== null;

export function focusRow(store: Store, id: number): void {
  const { selection, naming } = store.view;
  if (selection.focus !== id && naming?.id !== id) store.set({ selection: { ...selection, focus: id } });
}

export function clickRow(store: Store, id: number, event: MouseEvent): void {
  const adding = event.ctrlKey || event.metaKey || store.view.picking;
  if (event.shiftKey) goTo(store, (view) => indexOfRow(view.rows, id), adding ? "add" : "extend");
  else store.set({ selection: adding ? toggled(store.view.selection, id) : only([id]) });
}

export function doubleClickRow(
  store: Store,
  id: number,
  { target, shiftKey, ctrlKey, metaKey }: MouseEvent,
): void {
  if (!(target instanceof Element) || target.closest("button, [data-chevron]")) return;
  if (shiftKey || ctrlKey || metaKey || store.view.picking) return;
  if (store.view.canEdit && target.closest("[data-name]")) beginRename(store, id);
  else setOpen(store, [id], !store.view.expanded.has(id));
}

/** With Alt, the whole branch opens or closes. */
export function clickChevron(store: Store, id: number, event: MouseEvent): void {
  event.stopPropagation();
  const opening = !store.view.expanded.has(id);
  if (!event.altKey) setOpen(store, [id], opening);
  else if (opening) void store.holdKeys(expandAll(store, [id]));
  else collapseAll(store, [id]);
  store.set({ focusOn: { part: "tree" } });
}

/**
 * A menu or drag that starts on a selected row acts on the whole selection. On any other row, it
 * acts on that row alone.
 */
export function selectUnlessSelected(store: Store, id: number): void {
  const { selection } = store.view;
  store.set({ selection: selection.ids.has(id) ? { ...selection, focus: id } : only([id]) });
}

export function openMenuAt(store: Store, element: Element): void {
  const { left, bottom } = element.getBoundingClientRect();
  store.set({ menu: { x: left, y: bottom } });
}

export function openMenuOfFocus(store: Store): void {
  const { focus } = store.view.selection;
  const name = document.querySelector(`${anyRow}[data-id="${focus}"] [data-name]`);
  if (focus === null || !name) return;
  selectUnlessSelected(store, focus);
  openMenuAt(store, name);
}

export function openContextMenu(store: Store, event: MouseEvent): void {
  if (event.target instanceof Element && event.target.matches("input, textarea")) return;
  event.preventDefault();
  const id = rowIdAt(event.target);
  // On a touch screen a long press starts a drag, so the menu opens only from the row's "More actions" button.
  const byTouch = event.nativeEvent instanceof PointerEvent && event.nativeEvent.pointerType === "touch";
  if (id === undefined || byTouch) return;
  selectUnlessSelected(store, id);
  store.set({ menu: { x: event.clientX, y: event.clientY } });
}
