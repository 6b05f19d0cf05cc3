import { explain } from "@/components/ui/failed";
import { toast } from "@/components/ui/toast";
import type { Command } from "@/lib/model/commands";
import type { CarriedItems } from "../store/state";
import type { Store } from "../store/store";
import { change } from "./changes";

type Link = { itemId: number; categoryId: number };

/** Makes a change out of the links that the carried items leave. */
async function leaving(
  store: Store,
  { items, from, wholeBranch }: CarriedItems,
  commandFor: (links: Link[]) => Command,
) {
  const links = items.flatMap(({ id: itemId, links: all }) =>
    all.flatMap(({ tree, categoryId }) => (tree === store.view.tree.slug ? { itemId, categoryId } : [])),
  );
  const others = links.flatMap(({ categoryId }) => (wholeBranch && categoryId !== from ? categoryId : []));
  try {
    const below = (await store.api.byIds(others)).filter(({ ancestors }) =>
      ancestors.some(({ id }) => id === from),
    );
    const left = new Set([from, ...below.map(({ id }) => id)]);
    await change(store, commandFor(links.filter(({ categoryId }) => left.has(categoryId))));
  } catch (error) {
    toast(`The items stay where they are. ${explain(error)}`, { tone: "error" });
  }
}

export const attachItems = (store: Store, itemIds: number[], categoryId: number) =>
  change(store, { type: "link", attach: itemIds.map((itemId) => ({ itemId, categoryId })) });

export const detachItems = (store: Store, carried: CarriedItems) =>
  leaving(store, carried, (detach) => ({ type: "link", detach }));

export const moveItems = (store: Store, carried: CarriedItems, to: number) =>
  leaving(store, carried, (links) => ({
    type: "moveItems",
    from: [carried.from, ...links.map(({ categoryId }) => categoryId)],
    to,
    itemIds: carried.items.map(({ id }) => id),
  }));
