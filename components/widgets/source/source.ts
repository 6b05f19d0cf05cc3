export type Key = string | number;

/** What a widget needs to know of a category. */
export interface Entry<Id extends Key = Key> {
  id: Id;
  parentId: Id | null;
  name: string;
  childrenCount: number;
  code?: string | null;
  slug?: string;
  /** For a hit of a search that was found by a synonym, that synonym. It is shown beside the name. */
  matchedSynonym?: string;
}

export interface PlacedEntry<Id extends Key = Key> extends Entry<Id> {
  /** The category's ancestors, from the root down to its parent. */
  ancestors: Entry<Id>[];
}

export interface Page<T> {
  data: T[];
  /** The cursor of the next page. Absent on the last. */
  next?: string;
}

export interface Paging {
  limit: number;
  cursor?: string;
}

export interface BranchQuery<Id extends Key = Key> extends Paging {
  /** Levels to go down: 1 gives only the children. */
  depth?: number;
  /** Leave out this category and its branch. */
  without?: Id;
  leaves?: boolean;
}

export type ValueBy = "id" | "code";

type Answer<T> = T | Promise<T>;

/** Where a widget reads its tree. `null` stands for the top level. */
export interface Source<Id extends Key = Key> {
  /** Set this if no method returns a promise. Such a source is read while rendering, on the server too. */
  immediate?: boolean;
  children(parent: Id | null, paging: Paging): Answer<Page<Entry<Id>>>;
  /** Descendants in tree order. */
  branch(root: Id | null, query: BranchQuery<Id>): Answer<Page<Entry<Id>>>;
  /** Finds categories by id or code. The values are strings, as a form holds them, and unknown values are left out. */
  lookup(by: ValueBy, values: string[]): Answer<PlacedEntry<Id>[]>;
  /** The descendants whose names or synonyms match, best first. */
  search(root: Id | null, text: string, paging: Paging): Answer<Page<PlacedEntry<Id>>>;
}

/** A category's value as text, or null when values are codes and it has none. */
export const valueOf = (by: ValueBy, entry: Pick<Entry, "id" | "code">) =>
  by === "id" ? String(entry.id) : entry.code || null;

/** A category's ancestors, then itself. */
export const lineOf = (category: PlacedEntry): Entry[] => [...category.ancestors, category];

export const isWithin = (category: PlacedEntry, top: Entry) =>
  category.id === top.id || category.ancestors.some(({ id }) => id === top.id);

/** Gives each category of a path, listed from the root down, its own ancestors. */
export const placeLine = (line: Entry[]): PlacedEntry[] =>
  line.map((entry, depth) => ({ ...entry, ancestors: line.slice(0, depth) }));

export function placeUnder(parent: PlacedEntry | null, children: Entry[]): PlacedEntry[] {
  const ancestors = parent ? lineOf(parent) : [];
  return children.map((child) => ({ ...child, ancestors }));
}
