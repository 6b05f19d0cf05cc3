//#region components/widgets/source/source.d.ts
type Key = string | number;
/** What a widget needs to know of a category. */
interface Entry<Id extends Key = Key> {
  id: Id;
  parentId: Id | null;
  name: string;
  childrenCount: number;
  code?: string | null;
  slug?: string;
}
interface PlacedEntry<Id extends Key = Key> extends Entry<Id> {
  /** From the root down to its parent. */
  ancestors: Entry<Id>[];
}
interface Page<T> {
  data: T[];
  /** The cursor of the next page. Absent on the last. */
  next?: string;
}
interface Paging {
  limit: number;
  cursor?: string;
}
interface BranchQuery<Id extends Key = Key> extends Paging {
  /** Levels to go down: 1 gives only the children. */
  depth?: number;
  /** Leave out this category and its branch. */
  without?: Id;
  leaves?: boolean;
}
type ValueBy = "id" | "code";
type Answer<T> = T | Promise<T>;
/** Where a widget reads its tree. `null` stands for the top level. */
interface Source<Id extends Key = Key> {
  /** Set when no answer is a promise. Such a source is read while rendering, on the server too. */
  immediate?: boolean;
  children(parent: Id | null, paging: Paging): Answer<Page<Entry<Id>>>;
  /** Descendants in tree order. */
  branch(root: Id | null, query: BranchQuery<Id>): Answer<Page<Entry<Id>>>;
  /** Values come as text, as a form holds them. Unknown ones are left out. */
  lookup(by: ValueBy, values: string[]): Answer<PlacedEntry<Id>[]>;
  /** The descendants whose names match, best first. */
  search(root: Id | null, text: string, paging: Paging): Answer<Page<PlacedEntry<Id>>>;
}
//#endregion
//#region components/widgets/source/memory.d.ts
/** A category of the host's own. It names its parent, or stands in its parent's `children`. */
interface CategoryRow<Id extends Key = Key> {
  id: Id;
  name: string;
  parentId?: Id | null;
  children?: readonly CategoryRow<Id>[];
  code?: string | null;
  slug?: string;
}
/** As much of a `Forest` from espalier/tree as is read here. */
interface Walkable<Id extends Key> {
  walk(): Iterable<{
    id: Id;
    parentId: Id | null;
    value: Pick<CategoryRow, "name" | "code" | "slug">;
  }>;
}
type Categories<Id extends Key = Key> = readonly CategoryRow<Id>[] | Walkable<Id>;
//#endregion
export { Key as a, PlacedEntry as c, Entry as i, Source as l, CategoryRow as n, Page as o, BranchQuery as r, Paging as s, Categories as t, ValueBy as u };