import { searchInMemory } from "./memory-search";
import type { Entry, Key, Page, Paging, PlacedEntry, Source } from "./source";

/** A category that the host page supplies. It either has a `parentId`, or is nested in its parent's `children`. */
export interface CategoryRow<Id extends Key = Key> {
  id: Id;
  name: string;
  parentId?: Id | null;
  children?: readonly CategoryRow<Id>[];
  code?: string | null;
  slug?: string;
  /** Other words that a search finds it by. */
  synonyms?: readonly string[];
}

/** As much of a `Forest` from espalier/tree as is read here. */
interface Walkable<Id extends Key> {
  walk(): Iterable<{
    id: Id;
    parentId: Id | null;
    value: Pick<CategoryRow, "name" | "code" | "slug" | "synonyms">;
  }>;
}

export type Categories<Id extends Key = Key> = readonly CategoryRow<Id>[] | Walkable<Id>;

const rowsOf = <Id extends Key>(categories: Categories<Id>): readonly CategoryRow<Id>[] =>
  "walk" in categories
    ? Array.from(categories.walk(), ({ id, parentId, value }) => ({ ...value, id, parentId, children: [] }))
    : categories;

function index<Id extends Key>(rows: readonly CategoryRow<Id>[]) {
  const byId = new Map<string, Entry<Id>>();
  const waiting = rows.map((row) => ({ row, parentId: row.parentId ?? null }));
  for (const { row, parentId } of waiting) {
    const { children = [], ...own } = row;
    if (!["string", "number"].includes(typeof row.id) || typeof row.name !== "string")
      throw new TypeError("Each category needs an id and a name");
    if (byId.has(String(row.id))) throw new TypeError(`Two categories have the id ${row.id}`);
    byId.set(String(row.id), { ...own, parentId, childrenCount: 0 });
    for (const child of children) waiting.push({ row: child, parentId: row.id });
  }

  const families = new Map<Id | null, Entry<Id>[]>();
  const byCode = new Map<string, Entry<Id>>();
  for (const entry of byId.values()) {
    const parent = entry.parentId === null ? undefined : byId.get(String(entry.parentId));
    entry.parentId = parent?.id ?? null;
    if (parent) parent.childrenCount++;
    if (!families.get(entry.parentId)?.push(entry)) families.set(entry.parentId, [entry]);
    if (entry.code) byCode.set(entry.code, entry);
  }
  return { byId, byCode, families };
}

function page<T>(all: Iterable<T>, { limit, cursor }: Paging): Page<T> {
  const start = Number(cursor ?? 0);
  const data: T[] = [];
  let seen = 0;
  for (const one of all) {
    if (data.length === limit) return { data, next: String(seen) };
    if (seen++ >= start) data.push(one);
  }
  return { data };
}

/** Reads a forest, or flat or nested rows. Siblings keep their order; rows whose parent is absent are roots. */
export function memorySource<Id extends Key>(categories: Categories<Id>): Source<Id> {
  const { byId, byCode, families } = index(rowsOf(categories));

  function* descendants(root: Id | null, depth = Infinity, without?: Id, leaves = false) {
    const stack = [(families.get(root) ?? []).values()];
    while (stack.length) {
      const entry = stack.at(-1)?.next().value;
      if (!entry) stack.pop();
      else if (entry.id !== without) {
        if (!leaves || !entry.childrenCount) yield entry;
        const children = stack.length < depth && families.get(entry.id);
        if (children) stack.push(children.values());
      }
    }
  }
  const inOrder = new Set(descendants(null));
  for (const entry of byId.values()) {
    if (!inOrder.has(entry)) throw new TypeError(`The parents of ${entry.name} go round in a circle`);
  }

  const parentOf = ({ parentId }: Entry<Id>) => (parentId === null ? undefined : byId.get(String(parentId)));
  function place(entry: Entry<Id>): PlacedEntry<Id> {
    const ancestors: Entry<Id>[] = [];
    for (let above = parentOf(entry); above; above = parentOf(above)) ancestors.push(above);
    return { ...entry, ancestors: ancestors.reverse() };
  }

  return {
    immediate: true,
    children: (parent, paging) => page(families.get(parent) ?? [], paging),
    branch: (root, query) => page(descendants(root, query.depth, query.without, query.leaves), query),
    lookup: (by, values) =>
      values.flatMap((value) => (by === "id" ? byId : byCode).get(value) ?? []).map(place),
    search(root, text, paging) {
      const hits = searchInMemory([...descendants(root)], text, (entry) => place(entry).ancestors);
      const { data, next } = page(hits, paging);
      return { data: data.map(place), next };
    },
  };
}
