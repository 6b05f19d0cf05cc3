import type { Tree } from "@/lib/model/answers";
import type { Item, ItemLink } from "@/lib/model/item";
import { counted } from "@/lib/model/text";
import { pathOf } from "./item-table";
import type { Filtered } from "./use-filtered";

/** A category, and those of some items that are linked to it. */
export interface Place {
  link: ItemLink;
  itemIds: number[];
}

/** The categories of these items: first the filtered one, then those of its tree, and otherwise the fullest. */
export function placesOf(items: Item[], { scope }: Filtered): Place[] {
  const found = new Map<number, Place>();
  for (const { id, links } of items) {
    for (const link of links) {
      if (!found.get(link.categoryId)?.itemIds.push(id)) found.set(link.categoryId, { link, itemIds: [id] });
    }
  }
  const nearness = ({ link }: Place) =>
    Number(link.tree === scope?.tree) + Number(link.categoryId === scope?.categoryId);
  return [...found.values()].sort((a, b) => nearness(b) - nearness(a) || b.itemIds.length - a.itemIds.length);
}

/** The tree is named only if there are several. */
export function labelOf({ link, itemIds }: Place, trees: Tree[]): string {
  const tree = trees.length > 1 ? `${trees.find(({ slug }) => slug === link.tree)?.name ?? link.tree}: ` : "";
  return `${tree}${pathOf(link)} (${counted(itemIds.length, "item")})`;
}
