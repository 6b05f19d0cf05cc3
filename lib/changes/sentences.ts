import { findLive, type InTree } from "@/lib/categories/locate";
import type { Placement } from "@/lib/model/commands";
import { counted } from "@/lib/model/text";
import type { Destination } from "./placement";

// Phrases that the verbs' sentences share.

export const categoryCount = (count: number) => counted(count, "category", "categories");

/** "Fruit", "Fruit and Tea", or "Fruit and 11 more". */
export function listed(all: readonly { name: string }[]): string {
  const [first, second] = all;
  if (!second) return first?.name ?? "nothing";
  return `${first?.name} and ${all.length === 2 ? second.name : `${(all.length - 1).toLocaleString("en")} more`}`;
}

/** "to Food", or "to the top level". */
export async function toParent(within: InTree, { anchor, parentId }: Destination, preposition = "to") {
  if (parentId === null) return "to the top level";
  return `${preposition} ${(anchor?.id === parentId ? anchor : await findLive(within, parentId)).name}`;
}

/** A place among the same siblings: "before Apple", or "to the end of Fruit". */
export function amongSiblings(placement: Placement, { anchor }: Destination): string {
  if ("before" in placement) return `before ${anchor?.name}`;
  if ("after" in placement) return `after ${anchor?.name}`;
  return `to the ${"firstChildOf" in placement ? "start" : "end"} of ${anchor?.name ?? "the top level"}`;
}
