import { type DragEvent, useState } from "react";
import { attachItems, moveItems } from "../actions/items";
import { rowIdAt } from "../actions/pointer";
import type { Store } from "../store/store";

const keepsOldLinks = ({ altKey, ctrlKey }: DragEvent) => altKey || ctrlKey;

/** Lets the rows take the items that are dragged from the details. `over` is the row that would get them. */
export function useItemDrop(store: Store) {
  const [over, setOver] = useState<number>();
  function onDragOver(event: DragEvent) {
    const id = store.view.carried ? rowIdAt(event.target) : undefined;
    setOver(id);
    if (!id) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = keepsOldLinks(event) ? "copy" : "move";
  }
  function onDrop(event: DragEvent) {
    const { carried } = store.view;
    const id = rowIdAt(event.target);
    setOver(undefined);
    if (!carried || !id) return;
    event.preventDefault();
    store.set({ carried: null });
    if (keepsOldLinks(event))
      void attachItems(
        store,
        carried.items.map((item) => item.id),
        id,
      );
    else void moveItems(store, carried, id);
  }
  return {
    over,
    handlers: { onDragEnter: onDragOver, onDragOver, onDrop, onDragLeave: () => setOver(undefined) },
  };
}
