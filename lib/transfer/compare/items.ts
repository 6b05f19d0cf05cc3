import type { WantedLink } from "@/lib/changes/steps/link";
import { itemValues } from "@/lib/model/item-input";
import type { Entry, ItemEntry } from "../forest/entry";
import { quoted, refusalAt, type Warnings } from "../problems";
import type { Node } from "./node";

export type ItemValues = { key: string; title: string; type: string | null; url: string | null };
export type StoredItem = ItemValues & { id: number; links: { categoryId: number; main: boolean }[] };

/** The items that are new or differ. */
export function compareItems(
  entries: ItemEntry[],
  stored: Map<string, StoredItem>,
  warnings: Warnings,
): ItemValues[] {
  return entries.flatMap(({ line, key, ...said }) => {
    const old = stored.get(key);
    const isUsable = !said.url || itemValues.shape.url.safeParse(said.url).success;
    if (!isUsable)
      warnings.add(line, `${quoted(said.url ?? "")} is not an http or https address, and was left out`);
    const item = {
      key,
      title: said.title ?? old?.title ?? key,
      type: said.type === undefined ? (old?.type ?? null) : said.type,
      url: said.url === undefined || !isUsable ? (old?.url ?? null) : said.url,
    };
    const fault = itemValues.safeParse(item).error?.issues[0];
    if (fault) throw refusalAt(line, fault.message);
    return old?.title === item.title && old.type === item.type && old.url === item.url ? [] : [item];
  });
}

export interface LinkChange {
  key: string;
  /** A `Node` if the category may not exist yet, otherwise the category's id. */
  category: Node | number;
  state: WantedLink["state"];
}

/**
 * The links to add, change or remove. If the file has no column for the main category, the first category of an item
 * that had no links becomes its main category.
 */
export function compareLinks(
  entries: ItemEntry[],
  stored: Map<string, StoredItem>,
  nodeOf: Map<Entry, Node>,
  mirror: boolean,
) {
  return entries.flatMap(({ key, categories, main }): LinkChange[] => {
    const links = stored.get(key)?.links ?? [];
    const nodes = [...new Set(categories.flatMap((entry) => nodeOf.get(entry) ?? []))];
    const mainNode = main
      ? nodeOf.get(main)
      : main === undefined && links.length === 0
        ? nodes[0]
        : undefined;
    const added = nodes.flatMap((category): LinkChange[] => {
      const link = links.find(({ categoryId }) => categoryId === category.id);
      if (category === mainNode) return link?.main ? [] : [{ key, category, state: "main" }];
      return link && !(link.main && main === null) ? [] : [{ key, category, state: "linked" }];
    });
    const dropped = mirror
      ? links.filter(({ categoryId }) => !nodes.some(({ id }) => id === categoryId))
      : [];
    return [
      ...dropped.map(({ categoryId }): LinkChange => ({ key, category: categoryId, state: "none" })),
      ...added,
    ];
  });
}
