"use server";

import { createItem } from "@/lib/items/create";
import { deleteItems } from "@/lib/items/delete";
import { updateItem } from "@/lib/items/update";
import type { ItemUpdate, NewItem } from "@/lib/model/item-input";
import { outcome } from "./outcome";

export async function addItem(input: NewItem) {
  return outcome((context) => createItem(context, input));
}

export async function changeItem(id: number, input: ItemUpdate) {
  return outcome((context) => updateItem(context, id, input));
}

export async function removeItems(ids: number[]) {
  return outcome(async (context) => {
    await deleteItems(context, ids);
    return null;
  });
}
