import type { Category, Page } from "@/lib/model/answers";
import { SharedMap } from "@/lib/tree/memory/shared-map";
import type { Hits } from "../model/hits";
import { type Outline, type Parent, UNREAD } from "../model/outline";
import type { Span } from "../model/rows";

export interface List {
  /** Ends with `UNREAD` when there is a next page. With an `order`, it has `UNREAD` for each child not read. */
  ids: readonly number[];
  next?: string;
  /** The ids of all the children, for a long list of which only some parts are read. */
  order?: readonly number[];
  /** Whether the list has changed on the server. A stale list is read again when it comes into view. */
  stale?: boolean;
}

/** What the server has confirmed. It is replaced as a whole, so no list is ever ahead of another on screen. */
export interface Snapshot {
  locale: string;
  /** Whether the categories were read with their names in every language. */
  names: boolean;
  categories: SharedMap<number, Category>;
  lists: ReadonlyMap<Parent, List>;
  hits: Hits | null;
  /** The number of the last task that this snapshot reflects. */
  task: number;
}

/** What one round of reading brought back. */
export interface Reading {
  lists: ReadonlyMap<Parent, List>;
  categories: ReadonlyMap<number, Category>;
  /** The categories that were read by id and turned out to be no longer in the tree. */
  gone: readonly number[];
  /** The parents whose lists have changed, whether or not those lists were read again. */
  changed: Iterable<Parent>;
}

export const emptySnapshot: Snapshot = {
  locale: "",
  names: false,
  categories: new SharedMap(),
  lists: new Map(),
  hits: null,
  task: 0,
};

export const firstPage = 200;

export const listOf = (ids: readonly number[], next?: string): List =>
  next ? { ids: [...ids, UNREAD], next } : { ids };

/** The snapshot of a tree of which only the first page of the top level is read. */
export function snapshotOf(locale: string, { data, next }: Page<Category>): Snapshot {
  const lists = new Map([
    [
      null,
      listOf(
        data.map(({ id }) => id),
        next,
      ),
    ],
  ]);
  const categories = new Map(data.map((category) => [category.id, category]));
  return { ...emptySnapshot, locale, ...merged(emptySnapshot, { lists, categories, gone: [], changed: [] }) };
}

export const lengthRead = (list: List) => list.ids.length - (list.next ? 1 : 0);

export const covers = (list: List, { from, to }: Span) =>
  list.order ? !list.ids.slice(from, to).includes(UNREAD) : list.next === undefined || lengthRead(list) >= to;

const none: readonly number[] = [];
const unread: readonly number[] = [UNREAD];

/**
 * The snapshot as an outline. With `hits`, a list that leads to a hit holds only the children that are
 * hits or lead to one.
 */
export function outlineOf({ categories, lists }: Snapshot, hits: Hits | null = null): Outline {
  return {
    category: (id) => categories.get(id),
    children: (parent) =>
      hits?.lists.get(parent) ??
      lists.get(parent)?.ids ??
      (parent === null || categories.get(parent)?.childrenCount ? unread : none),
  };
}

/**
 * Merges a reading into what was known. A category is listed only under the parent it was last seen with. A
 * category that has left its list keeps its record, since an unsent move may yet place it somewhere.
 */
export function merged(known: Snapshot, reading: Reading): Pick<Snapshot, "categories" | "lists"> {
  const categories = known.categories.copy();
  const lists = new Map(known.lists);
  const toSift = new Set<Parent>(reading.lists.keys());
  const markStale = (parent: Parent) => {
    const list = lists.get(parent);
    if (list?.ids.length || (list && parent === null)) lists.set(parent, { ...list, stale: true });
    else lists.delete(parent);
  };

  for (const parent of reading.changed) markStale(parent);
  for (const [id, category] of reading.categories) {
    const before = categories.get(id);
    if (before && before.parentId !== category.parentId) {
      toSift.add(before.parentId);
      markStale(category.parentId);
    }
    categories.set(id, category);
    if (!category.childrenCount && lists.get(id)?.stale) lists.delete(id);
  }
  for (const id of reading.gone) {
    const before = categories.get(id);
    if (before) toSift.add(before.parentId);
    categories.delete(id);
  }
  for (const [parent, list] of reading.lists) lists.set(parent, list);

  for (const parent of toSift) {
    const list = lists.get(parent);
    const belongs = (id: number) => id === UNREAD || categories.get(id)?.parentId === parent;
    if (!list || list.ids.every(belongs)) continue;
    const order = list.order?.filter((_, index) => belongs(list.ids[index] ?? UNREAD));
    lists.set(parent, { ...list, ids: list.ids.filter(belongs), order });
  }
  return { categories, lists };
}
