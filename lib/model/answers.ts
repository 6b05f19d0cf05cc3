// What the HTTP API and the server actions answer with.

export type { Item, ItemLink } from "./item";

export interface Page<T> {
  data: T[];
  /** Pass as `cursor` for the next page. Absent on the last. */
  next?: string;
}

/** An RFC 9457 problem. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  /** Stable, for programs, such as `not_found` or `cycle`. */
  code: string;
  /** A sentence for people. */
  detail: string;
  /** The input at fault, such as `commands.1.name`. */
  field?: string;
  /** The change that a refused undo or redo was to take back. */
  undo?: UndoTarget;
}

export interface UndoTarget extends Pick<Change, "version" | "summary" | "direction" | "actor"> {
  /** Whether it is the caller's own change. */
  own: boolean;
  /** How many categories the undo or redo would touch. */
  categories: number;
}

export interface Field {
  key: string;
  label: string;
  type: "text" | "number" | "boolean" | "choice" | "url" | "markdown" | "image";
  choices?: string[];
  /** Each language has a value of its own. */
  translated?: boolean;
  /** A category without a value takes its nearest ancestor's. */
  inherited?: boolean;
}

export interface Tree {
  id: number;
  slug: string;
  name: string;
  version: number;
  /** How many categories it has; null for a public reader, who must not learn of hidden ones. */
  size: number | null;
  public: boolean;
  restrictDelete: boolean;
  /** A renamed category keeps its slug. Absent if not. */
  keepSlugs?: boolean;
  /** The saved ways to read imported files. Absent if there are none, and for a public reader. */
  readings?: { titles: string[]; options: object }[];
  /** The first is the default language. */
  locales: string[];
  fields: Field[];
  /** The caller's role on this tree; null for a public reader. */
  role: "viewer" | "editor" | "admin" | null;
}

export interface Category {
  id: number;
  parentId: number | null;
  /** Roots have depth 0. */
  depth: number;
  childrenCount: number;
  code: string | null;
  name: string;
  slug: string;
  description: string | null;
  visible: boolean;
  /** The texts and values that are shown in another language than the one asked for, for want of a translation. */
  fallback: ("name" | "slug" | "description" | `fields.${string}`)[];
  /** The values that apply, inherited ones included. The alt text of the image field `photo` is `photo.alt`. */
  fields: Record<string, string | number | boolean>;
  /** For each of `fields` that is inherited, the id of the ancestor that it comes from. Absent if none is. */
  inherited?: Record<string, number>;
  /** The Markdown values of `fields` as HTML that is safe to put in a page. Only if asked for. */
  html?: Record<string, string>;
  /** The name in each language that has one. Only if asked for. */
  names?: Record<string, string>;
  /** In the language that is shown. Absent if it has none. */
  synonyms?: string[];
}

export interface PlacedCategory extends Category {
  /** From the root down to its parent. */
  ancestors: Category[];
  /** Its present address, such as `food/fruit`. */
  path: string;
  /** For a hit of a search that was found by a synonym, that synonym. */
  matchedSynonym?: string;
  /** Set on the hits of a search that matched nothing, and gave near spellings instead. */
  nearSpelling?: boolean;
}

export interface Image {
  /** The value for an image field. It is a path on the Espalier server. */
  url: string;
  width: number;
  height: number;
  mediaType: string;
}

/** One value of one category, before and after a change. */
export interface Edit {
  category: { id: number; name: string };
  /** Such as `name`, `synonyms` or `fields.seo_title`. */
  key: string;
  /** Null for a value that is the same in all languages. */
  locale: string | null;
  from: string | number | boolean | string[] | null;
  to: Edit["from"];
}

export interface Change {
  version: number;
  /** ISO 8601. */
  at: string;
  actor: { id: string; name: string };
  requestId: string | null;
  /** The command's type, or `batch` or `import`. */
  kind: string;
  /** A plain sentence, such as "Moved Fruit into Drinks". */
  summary: string;
  direction: "do" | "undo" | "redo";
  /** The version that this undo or redo took back. */
  reverts: number | null;
  revertedBy: number | null;
  undoable: boolean;
  /**
   * The categories that it acted on, and those whose children differ (null for the top level).
   * Null when there are too many to list, or the tree's settings changed: read everything again.
   */
  touched: { categories: number[]; parents: (number | null)[] } | null;
  /** Only if asked for: the first values that it altered, and how many it altered in all. */
  edits?: { first: Edit[]; count: number };
  /** Only if asked for: the categories that it acted on, as they are now. */
  categories?: ChangedCategories;
}

/** The categories that a change acted on. Of a created, moved or deleted branch, only the top counts. */
export interface ChangedCategories {
  /**
   * Up to three, with their present names, those in the tree first. A `retired` category was merged away, or its
   * creation was undone. An erased category is never listed.
   */
  first: { id: number; name: string; zone: "live" | "trash" | "retired" }[];
  /** Up to 200 of those that are in the tree. */
  liveIds: number[];
  /** How many there are, erased ones included. */
  count: number;
  /** Whether the counting was given up, at about 10,000. */
  countCut: boolean;
}

/** What a tree's history can be filtered by: those who appear in it, and its kinds of change. */
export interface ChangeFacets {
  /** Each under the name of their latest change. */
  actors: { id: string; name: string }[];
  kinds: Pick<Change, "kind" | "direction">[];
}

export interface ChangeResult {
  /** Null when the commands changed nothing. */
  change: Change | null;
  /** The tree's version afterwards. */
  version: number;
  /** The id of the top category of each branch that was created, in order. */
  created: number[];
  /** The real id for each temporary id that a command gave as its `draftId`. */
  drafts: Record<string, number>;
}

export interface TrashEntry {
  id: number;
  name: string;
  /** Categories in the branch, itself included. */
  categories: number;
  items: number;
  /** The parent that the branch had before it was trashed. Null at the top level. */
  parent: { id: number; name: string | null; gone: boolean } | null;
  at: string;
  actor: { id: string; name: string };
}

/** A category in the trash: the top of a deleted branch, or one inside it. */
export interface TrashedCategory {
  id: number;
  /** In the tree's default language, if it has a name in that. */
  name: string;
  code: string | null;
  visible: boolean;
  childrenCount: number;
  /** The items that are linked to the category itself. */
  items: number;
}

/** What deleting or merging some categories would touch. */
export interface Impact {
  /** The categories in the chosen branches, the chosen categories included. */
  categories: number;
  /** The direct children of the chosen categories. */
  children: number;
  /** Distinct items linked to the categories themselves. */
  itemsHere: number;
  /** Distinct items linked anywhere in their branches. */
  itemsInBranch: number;
}

/** What a new definition of a field would do to its values, those in the trash included. */
export interface FieldImpact {
  key: string;
  /** Values that get another type or choice. */
  converted: number;
  cleared: number;
  /** For each removed choice that is in use: what it becomes, and how many categories have it. */
  choices: { from: string; to: string | null; count: number }[];
}

/** What pruning a tree's history would remove. */
export interface Prunable {
  changes: number;
  /** How many of the pruned changes could still be undone or redone. */
  undoable: number;
  /** The categories whose creation was undone and that only a pruned change could bring back. Pruning erases them. */
  categories: number;
}

export interface ItemsPut {
  created: number;
  updated: number;
  /** The id of each item that was sent. */
  items: { key: string; id: number }[];
}

/** What a tree's live feed sends. */
export type FeedEvent =
  | { type: "change"; data: Change }
  /** Too much was missed: read everything again. */
  | { type: "reset"; data: { version: number } }
  /** Sent when the feed opens, and at intervals while nothing happens. */
  | { type: "ping"; data: { version: number } }
  /** The tree has a new slug. The feed ends. */
  | { type: "moved"; data: { slug: string } }
  /** The tree was deleted, or is closed to the reader. The feed ends. */
  | { type: "gone"; data: Record<string, never> };
