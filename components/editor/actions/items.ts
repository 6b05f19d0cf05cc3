import type { CarriedItems } from "../store/state";
import type { Store } from "../store/store";
import { change } from "./changes";

export const attachItems = (store: Store, itemIds: number[], categoryId: number) =>
  void change(store, { type: "link", attach: itemIds.map((itemId) => ({ itemId, categoryId })) });

export const detachItems = (store: Store, { itemIds, from }: CarriedItems) =>
  void change(store, {
    type: "link",
    detach: itemIds.flatMap((itemId) => from.map((categoryId) => ({ itemId, categoryId }))),
  });

/** Without `itemIds`, it moves all the items of these categories. */
export const moveItems = (store: Store, from: number[], to: number, itemIds?: number[]) =>
  void change(store, { type: "moveItems", from, to, itemIds });
