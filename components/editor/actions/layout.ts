import { onName } from "../model/columns";
import type { Layout } from "../store/state";
import type { Store } from "../store/store";

export const setLayout = (store: Store, changes: Partial<Layout>) =>
  store.set({ layout: { ...store.view.layout, ...changes } });

/** Sets the width of a column or of the details. Without a width, it has its usual one again. */
export function setWidth(store: Store, key: string, width: number | undefined): void {
  const { [key]: _former, ...others } = store.view.layout.widths;
  setLayout(store, { widths: width === undefined ? others : { ...others, [key]: width } });
}

export function showTable(store: Store, isTable: boolean): void {
  const { focus } = store.view.selection;
  store.set({ cursor: onName, editingCell: null });
  setLayout(store, { isTable });
  store.set({ focusOn: { part: "tree" }, scrollTo: focus === null ? null : { id: focus, centred: true } });
}
