import { z } from "zod";

//#region lib/items/input.d.ts
declare const newItem: z.ZodObject<{
  key: z.ZodOptional<z.ZodString>;
  title: z.ZodNonOptional<z.ZodOptional<z.ZodString>>;
  type: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  url: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  links: z.ZodOptional<z.ZodArray<z.ZodObject<{
    tree: z.ZodString;
    categoryId: z.ZodInt32;
    main: z.ZodOptional<z.ZodBoolean>;
  }, z.core.$strict>>>;
}, z.core.$strict>;
declare const itemUpdate: z.ZodObject<{
  key: z.ZodOptional<z.ZodString>;
  title: z.ZodOptional<z.ZodString>;
  type: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  url: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  expected: z.ZodOptional<z.ZodObject<{
    key: z.ZodOptional<z.ZodString>;
    title: z.ZodOptional<z.ZodString>;
    type: z.ZodOptional<z.ZodNullable<z.ZodString>>;
    url: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  }, z.core.$strict>>;
  links: z.ZodOptional<z.ZodArray<z.ZodObject<{
    tree: z.ZodString;
    categoryId: z.ZodInt32;
    main: z.ZodOptional<z.ZodBoolean>;
  }, z.core.$strict>>>;
  attach: z.ZodOptional<z.ZodArray<z.ZodObject<{
    tree: z.ZodString;
    categoryId: z.ZodInt32;
    main: z.ZodOptional<z.ZodBoolean>;
  }, z.core.$strict>>>;
  detach: z.ZodOptional<z.ZodArray<z.ZodObject<{
    tree: z.ZodString;
    categoryId: z.ZodInt32;
  }, z.core.$strict>>>;
}, z.core.$strict>;
declare const itemFilter: z.ZodObject<{
  q: z.ZodOptional<z.ZodString>;
  type: z.ZodOptional<z.ZodString>;
  keys: z.ZodOptional<z.ZodArray<z.ZodString>>;
  in: z.ZodOptional<z.ZodArray<z.ZodString>>;
  unlinked: z.ZodOptional<z.ZodBoolean>;
  unlinkedIn: z.ZodOptional<z.ZodString>;
}, z.core.$strict>;
declare const itemQuery: z.ZodObject<{
  q: z.ZodOptional<z.ZodString>;
  type: z.ZodOptional<z.ZodString>;
  keys: z.ZodOptional<z.ZodArray<z.ZodString>>;
  in: z.ZodOptional<z.ZodArray<z.ZodString>>;
  unlinked: z.ZodOptional<z.ZodBoolean>;
  unlinkedIn: z.ZodOptional<z.ZodString>;
  locale: z.ZodOptional<z.ZodString>;
  cursor: z.ZodOptional<z.ZodString>;
  limit: z.ZodOptional<z.ZodInt>;
}, z.core.$strict>;
type ItemFilter = z.output<typeof itemFilter>;
type ItemQuery = z.output<typeof itemQuery>;
type NewItem = z.output<typeof newItem>;
type ItemUpdate = z.output<typeof itemUpdate>;
//#endregion
//#region lib/items/types.d.ts
/** An item's place in one category. */
interface Link {
  /** The tree's slug. */
  tree: string;
  categoryId: number;
  /** An item has at most one main category in each tree. */
  main: boolean;
}
interface ItemLink extends Link {
  name: string;
  code: string | null;
  /** The names from the root down to the category's parent. */
  ancestors: string[];
}
/** A thing of the user's own, such as a product or an article. */
interface Item {
  id: number;
  key: string;
  title: string;
  type: string | null;
  url: string | null;
  /** To live categories, in the trees that the caller may read: tree by tree, the main one first. */
  links: ItemLink[];
}
//#endregion
//#region lib/client/types.d.ts
interface Page<T> {
  data: T[];
  /** Pass as `cursor` for the next page. Absent on the last. */
  next?: string;
}
/** An RFC 9457 problem. */
interface Problem {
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
interface UndoTarget extends Pick<Change, "version" | "summary" | "direction" | "actor"> {
  /** Whether it is the caller's own change. */
  own: boolean;
  /** How many categories taking it back would touch. */
  categories: number;
}
interface Field {
  key: string;
  label: string;
  type: "text" | "number" | "boolean" | "choice" | "url";
  choices?: string[];
}
interface Tree {
  id: number;
  slug: string;
  name: string;
  version: number;
  /** How many categories it has; null for a public reader, who must not learn of hidden ones. */
  size: number | null;
  public: boolean;
  restrictDelete: boolean;
  /** The first is the default language. */
  locales: string[];
  fields: Field[];
  /** The caller's role on this tree; null for a public reader. */
  role: "viewer" | "editor" | "admin" | null;
}
interface Category {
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
  /** The texts that are shown in the default language, for want of a translation. */
  fallback: ("name" | "slug" | "description")[];
  fields: Record<string, string | number | boolean>;
}
interface PlacedCategory extends Category {
  /** From the root down to its parent. */
  ancestors: Category[];
  /** Its present address, such as `food/fruit`. */
  path: string;
}
interface Change {
  version: number;
  /** ISO 8601. */
  at: string;
  actor: {
    id: string;
    name: string;
  };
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
  touched: {
    categories: number[];
    parents: (number | null)[];
  } | null;
}
interface ChangeResult {
  /** Null when the commands changed nothing. */
  change: Change | null;
  /** The tree's version afterwards. */
  version: number;
  /** The top of each branch that was created, in order. */
  created: number[];
  /** The real id for each `draftId`. */
  drafts: Record<string, number>;
}
interface TrashEntry {
  id: number;
  name: string;
  /** Categories in the branch, itself included. */
  categories: number;
  items: number;
  /** Where it was. Null at the top level. */
  parent: {
    id: number;
    name: string | null;
    gone: boolean;
  } | null;
  at: string;
  actor: {
    id: string;
    name: string;
  };
}
/** What deleting or merging some categories would touch. */
interface Impact {
  /** In their branches, themselves included. */
  categories: number;
  /** Their direct children. */
  children: number;
  /** Distinct items linked to the categories themselves. */
  itemsHere: number;
  /** Distinct items linked anywhere in their branches. */
  itemsInBranch: number;
}
/** What a new definition of a field would do to its values, those in the trash included. */
interface FieldImpact {
  key: string;
  /** Values that get another type or choice. */
  converted: number;
  cleared: number;
  /** For each choice that goes and is in use: what it becomes, and how many categories have it. */
  choices: {
    from: string;
    to: string | null;
    count: number;
  }[];
}
/** What pruning a tree's history would take. */
interface Prunable {
  changes: number;
  /** Those of them that an undo or redo could be asked for now. */
  undoable: number;
  /** Undone creations that only they could bring back, and that are erased with them. */
  categories: number;
}
interface ItemsPut {
  created: number;
  updated: number;
  /** The id of each item that was sent. */
  items: {
    key: string;
    id: number;
  }[];
}
/** What a tree's live feed sends. */
type FeedEvent = {
  type: "change";
  data: Change;
} /** Too much was missed: read everything again. */ | {
  type: "reset";
  data: {
    version: number;
  };
} /** On opening, and while nothing happens. */ | {
  type: "ping";
  data: {
    version: number;
  };
} /** The tree has a new slug. The feed ends. */ | {
  type: "moved";
  data: {
    slug: string;
  };
} /** The tree was deleted, or is closed to the reader. The feed ends. */ | {
  type: "gone";
  data: Record<string, never>;
};
//#endregion
//#region lib/client/connection.d.ts
interface ClientOptions {
  /** Such as `https://categories.example.com`. By default, the page's own origin. */
  server?: string;
  /** An API key. Public trees are read without one. */
  key?: string;
  fetch?: typeof fetch;
}
interface CallOptions {
  signal?: AbortSignal;
}
/** The server answered, and said no. An unreachable server gives `fetch`'s own error instead. */
declare class ApiError extends Error {
  readonly problem: Problem;
  readonly name = "ApiError";
  constructor(problem: Problem);
}
//#endregion
//#region lib/client/categories.d.ts
interface ReadOptions extends CallOptions {
  /** By default, the tree's default language. */
  locale?: string;
}
interface PageOptions extends CallOptions {
  /** At most 5,000. */
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string;
}
interface BranchOptions extends ReadOptions, PageOptions {
  /** How many levels to go down: 1 gives only the children. */
  depth?: number;
  /** Leave out this category and its branch. */
  without?: number;
  /** Only categories that have no children. */
  leaves?: boolean;
}
interface SearchOptions extends ReadOptions, PageOptions {
  /** Search only among this category's descendants. */
  root?: number;
  leaves?: boolean;
}
//#endregion
//#region lib/transfer/options.d.ts
declare const importOptions: z.ZodObject<{
  filename: z.ZodOptional<z.ZodString>;
  dryRun: z.ZodOptional<z.ZodBoolean>;
  preview: z.ZodOptional<z.ZodBoolean>;
  mirror: z.ZodOptional<z.ZodBoolean>;
  locale: z.ZodOptional<z.ZodString>;
  encoding: z.ZodOptional<z.ZodString>;
  delimiter: z.ZodOptional<z.ZodString>;
  separator: z.ZodOptional<z.ZodString>;
  headerLine: z.ZodOptional<z.ZodInt32>;
  sheet: z.ZodOptional<z.ZodString>;
  shape: z.ZodOptional<z.ZodEnum<{
    items: "items";
    children: "children";
    paths: "paths";
    parents: "parents";
    ancestry: "ancestry";
    levels: "levels";
    nesting: "nesting";
    bounds: "bounds";
    codes: "codes";
    list: "list";
  }>>;
  column: z.ZodOptional<z.ZodArray<z.ZodString>>;
  ifVersion: z.ZodOptional<z.ZodInt32>;
}, z.core.$strict>;
type ImportOptions = z.output<typeof importOptions>;
declare const exportOptions: z.ZodObject<{
  format: z.ZodEnum<{
    paths: "paths";
    json: "json";
    csv: "csv";
    xlsx: "xlsx";
    outline: "outline";
    "nested-set": "nested-set";
    skos: "skos";
    dot: "dot";
  }>;
  branch: z.ZodOptional<z.ZodInt32>;
  locale: z.ZodOptional<z.ZodString>;
  items: z.ZodOptional<z.ZodBoolean>;
}, z.core.$strict>;
type ExportOptions = z.output<typeof exportOptions>;
//#endregion
//#region lib/transfer/report.d.ts
declare const shapeNames: readonly ["paths", "parents", "ancestry", "children", "levels", "nesting", "bounds", "codes", "list", "items"];
type ShapeName = (typeof shapeNames)[number];
declare const containers: readonly ["csv", "xlsx", "json", "text", "markdown", "turtle", "rdf-xml"];
type Container = (typeof containers)[number];
interface Warning {
  /** Null when it is about the whole file. In a spreadsheet, the row. */
  line: number | null;
  message: string;
}
/** How a file was understood: everything that the user may correct. */
interface Reading {
  container: Container;
  /** Null for a spreadsheet, which states its own. */
  encoding: string | null;
  /** The line of the column titles, or null if there is none. */
  headerLine: number | null;
  sheets: string[];
  sheet: string | null;
  shape: ShapeName;
  columns: {
    title: string;
    role: string;
    used: boolean;
    samples: string[];
  }[];
}
interface PreviewRow {
  name: string;
  depth: number;
  /** `same` rows lead the way to a changed one. */
  status: "new" | "moved" | "changed" | "removed" | "same";
  /** Such as "from Food > Fruit" or "was Apples". */
  detail?: string;
  /** Changes in its branch that the preview has no room for. */
  omitted?: number;
}
interface ImportReport {
  created: number;
  /** Under another parent, or in a mirror at another place among its siblings. */
  moved: number;
  updated: number;
  removed: number;
  /** Only for a list of items. */
  items?: {
    created: number;
    updated: number;
    linked: number;
    unlinked: number;
  };
  /** What is added to the tree's settings. */
  added: {
    locales: string[];
    fields: string[];
  };
  warnings: Warning[];
  reading: Reading;
  /** The tree's version afterwards. After a dry run, pass it as `ifVersion` to apply just what was shown. */
  version: number;
  /** Whether a change was recorded. It has that version. */
  applied: boolean;
  /** In tree order. Only if asked for. */
  preview?: PreviewRow[];
}
interface Progress {
  stage: "waiting" | "reading" | "comparing" | "writing";
  /** From 0 to 1, where the stage can tell. */
  done?: number;
}
/** The reading comes early, so that a file that is then refused can still be corrected. */
type ImportEvent = {
  progress: Progress;
} | {
  reading: Reading;
};
//#endregion
//#region lib/client/writing.d.ts
interface RetryOptions extends CallOptions {
  /** Any unique text. A retry with the same key is not applied twice. */
  idempotencyKey?: string;
}
interface WriteOptions extends RetryOptions {
  /** Refuse unless the tree is still at this version. */
  ifVersion?: number;
}
//#endregion
//#region lib/client/transfer.d.ts
interface ImportCall extends ImportOptions, WriteOptions {
  onEvent?: (event: ImportEvent) => void;
}
//#endregion
//#region lib/changes/commands.d.ts
declare const placement: z.ZodUnion<readonly [z.ZodObject<{
  before: z.ZodInt32;
}, z.core.$strict>, z.ZodObject<{
  after: z.ZodInt32;
}, z.core.$strict>, z.ZodObject<{
  firstChildOf: z.ZodNullable<z.ZodInt32>;
}, z.core.$strict>, z.ZodObject<{
  lastChildOf: z.ZodNullable<z.ZodInt32>;
}, z.core.$strict>]>;
type Placement = z.output<typeof placement>;
declare const command: z.ZodDiscriminatedUnion<[z.ZodObject<{
  type: z.ZodLiteral<"create">;
  name: z.ZodString;
  locale: z.ZodOptional<z.ZodString>;
  placement: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
    before: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    after: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    firstChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>, z.ZodObject<{
    lastChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>]>>;
  draftId: z.ZodOptional<z.ZodInt32>;
  slug: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  description: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  code: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  visible: z.ZodOptional<z.ZodBoolean>;
  fields: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean, z.ZodNull]>>>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"plant">;
  lines: z.ZodArray<z.ZodObject<{
    name: z.ZodString;
    depth: z.ZodInt32;
    draftId: z.ZodOptional<z.ZodInt32>;
  }, z.core.$strict>>;
  locale: z.ZodOptional<z.ZodString>;
  placement: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
    before: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    after: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    firstChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>, z.ZodObject<{
    lastChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>]>>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"update">;
  expected: z.ZodOptional<z.ZodObject<{
    name: z.ZodOptional<z.ZodNullable<z.ZodString>>;
    slug: z.ZodOptional<z.ZodNullable<z.ZodString>>;
    description: z.ZodOptional<z.ZodNullable<z.ZodString>>;
    code: z.ZodOptional<z.ZodNullable<z.ZodString>>;
    visible: z.ZodOptional<z.ZodBoolean>;
    fields: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean, z.ZodNull]>>>;
  }, z.core.$strict>>;
  name: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  slug: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  description: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  code: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  visible: z.ZodOptional<z.ZodBoolean>;
  fields: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean, z.ZodNull]>>>;
  id: z.ZodInt32;
  locale: z.ZodOptional<z.ZodString>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"move">;
  ids: z.ZodArray<z.ZodInt32>;
  placement: z.ZodUnion<readonly [z.ZodObject<{
    before: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    after: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    firstChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>, z.ZodObject<{
    lastChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>]>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"copy">;
  ids: z.ZodArray<z.ZodInt32>;
  placement: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
    before: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    after: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    firstChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>, z.ZodObject<{
    lastChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>]>>;
  from: z.ZodOptional<z.ZodString>;
  leaveOut: z.ZodOptional<z.ZodBoolean>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"wrap">;
  ids: z.ZodArray<z.ZodInt32>;
  name: z.ZodString;
  locale: z.ZodOptional<z.ZodString>;
  draftId: z.ZodOptional<z.ZodInt32>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"sort">;
  parentId: z.ZodNullable<z.ZodInt32>;
  locale: z.ZodOptional<z.ZodString>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"merge">;
  id: z.ZodInt32;
  into: z.ZodInt32;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"trash">;
  ids: z.ZodArray<z.ZodInt32>;
  children: z.ZodOptional<z.ZodEnum<{
    cascade: "cascade";
    adopt: "adopt";
    rootify: "rootify";
  }>>;
  moveItemsTo: z.ZodOptional<z.ZodInt32>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"restore">;
  ids: z.ZodArray<z.ZodInt32>;
  placement: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
    before: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    after: z.ZodInt32;
  }, z.core.$strict>, z.ZodObject<{
    firstChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>, z.ZodObject<{
    lastChildOf: z.ZodNullable<z.ZodInt32>;
  }, z.core.$strict>]>>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"emptyTrash">;
  ids: z.ZodOptional<z.ZodArray<z.ZodInt32>>;
  undone: z.ZodOptional<z.ZodBoolean>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"pruneHistory">;
  before: z.ZodUnion<readonly [z.ZodISODateTime, z.ZodISODate]>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"link">;
  attach: z.ZodOptional<z.ZodArray<z.ZodObject<{
    itemId: z.ZodInt32;
    categoryId: z.ZodInt32;
    main: z.ZodOptional<z.ZodBoolean>;
  }, z.core.$strict>>>;
  detach: z.ZodOptional<z.ZodArray<z.ZodObject<{
    itemId: z.ZodInt32;
    categoryId: z.ZodInt32;
  }, z.core.$strict>>>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"configure">;
  choiceChanges: z.ZodOptional<z.ZodArray<z.ZodObject<{
    field: z.ZodString;
    from: z.ZodString;
    to: z.ZodNullable<z.ZodString>;
  }, z.core.$strict>>>;
  name: z.ZodOptional<z.ZodString>;
  slug: z.ZodOptional<z.ZodString>;
  public: z.ZodOptional<z.ZodBoolean>;
  restrictDelete: z.ZodOptional<z.ZodBoolean>;
  locales: z.ZodOptional<z.ZodArray<z.ZodString>>;
  fields: z.ZodOptional<z.ZodArray<z.ZodObject<{
    key: z.ZodString;
    label: z.ZodString;
    type: z.ZodEnum<{
      number: "number";
      boolean: "boolean";
      text: "text";
      choice: "choice";
      url: "url";
    }>;
    choices: z.ZodOptional<z.ZodArray<z.ZodString>>;
  }, z.core.$strict>>>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"undo">;
  skip: z.ZodOptional<z.ZodArray<z.ZodInt32>>;
  ask: z.ZodOptional<z.ZodBoolean>;
  version: z.ZodOptional<z.ZodInt32>;
}, z.core.$strict>, z.ZodObject<{
  type: z.ZodLiteral<"redo">;
  skip: z.ZodOptional<z.ZodArray<z.ZodInt32>>;
  ask: z.ZodOptional<z.ZodBoolean>;
}, z.core.$strict>], "type">;
type Command = z.output<typeof command>;
//#endregion
//#region lib/client/history.d.ts
interface ChangesOptions extends PageOptions {
  /** The changes after this version, oldest first. Without it, the newest come first. */
  since?: number;
  /** Only the changes that acted on this category. */
  category?: number;
}
//#endregion
//#region lib/trees/settings.d.ts
declare const treeSettings: z.ZodObject<{
  name: z.ZodString;
  slug: z.ZodString;
  public: z.ZodBoolean;
  restrictDelete: z.ZodBoolean;
  locales: z.ZodArray<z.ZodString>;
  fields: z.ZodArray<z.ZodObject<{
    key: z.ZodString;
    label: z.ZodString;
    type: z.ZodEnum<{
      number: "number";
      boolean: "boolean";
      text: "text";
      choice: "choice";
      url: "url";
    }>;
    choices: z.ZodOptional<z.ZodArray<z.ZodString>>;
  }, z.core.$strict>>;
}, z.core.$strict>;
type TreeSettings = z.output<typeof treeSettings>;
//#endregion
//#region lib/client/events.d.ts
interface EventOptions extends CallOptions {
  /** Start with the changes after this version. By default, with the next one. */
  since?: number;
}
//#endregion
//#region lib/client/index.d.ts
declare function createClient(client?: ClientOptions): {
  trees: (options?: CallOptions) => Promise<Tree[]>;
  createTree: (tree: Partial<TreeSettings> & {
    name: string;
  }, options?: RetryOptions) => Promise<Tree>;
  items: {
    list: ({
      signal,
      ...query
    }?: ItemQuery & CallOptions) => Promise<Page<Item>>;
    count: ({
      signal,
      ...query
    }?: ItemFilter & CallOptions) => Promise<number>;
    get: (id: number, {
      signal,
      locale
    }?: ReadOptions) => Promise<Item>;
    create: (item: NewItem, options?: RetryOptions) => Promise<Item>;
    put: (items: readonly (Partial<Omit<{
      title: string;
      key?: string | undefined;
      type?: string | null | undefined;
      url?: string | null | undefined;
      links?: {
        tree: string;
        categoryId: number;
        main?: boolean | undefined;
      }[] | undefined;
    }, "links">> & {
      key: string;
    })[], options?: RetryOptions) => Promise<ItemsPut>;
    update: (id: number, values: ItemUpdate, options?: RetryOptions) => Promise<Item>;
    delete: (ids: number | readonly number[], options?: RetryOptions) => Promise<null>;
  };
  tree: (slug: string) => {
    importFile(body: Blob | BufferSource | string, call?: ImportCall): Promise<ImportReport>;
    exportFile: ({
      signal,
      ...query
    }: ExportOptions & CallOptions) => Promise<Response>;
    batch: (commands: readonly Command[], options?: WriteOptions) => Promise<ChangeResult>;
    create: (category: {
      name: string;
      slug?: string | null | undefined;
      fields?: Record<string, string | number | boolean | null> | undefined;
      locale?: string | undefined;
      description?: string | null | undefined;
      code?: string | null | undefined;
      visible?: boolean | undefined;
      placement?: {
        before: number;
      } | {
        after: number;
      } | {
        firstChildOf: number | null;
      } | {
        lastChildOf: number | null;
      } | undefined;
    }, options?: WriteOptions) => Promise<PlacedCategory>;
    update: (id: number, values: {
      name?: string | null | undefined;
      slug?: string | null | undefined;
      fields?: Record<string, string | number | boolean | null> | undefined;
      locale?: string | undefined;
      expected?: {
        name?: string | null | undefined;
        slug?: string | null | undefined;
        description?: string | null | undefined;
        code?: string | null | undefined;
        visible?: boolean | undefined;
        fields?: Record<string, string | number | boolean | null> | undefined;
      } | undefined;
      description?: string | null | undefined;
      code?: string | null | undefined;
      visible?: boolean | undefined;
    }, options?: WriteOptions) => Promise<PlacedCategory>;
    move: (id: number, placement: Placement, options?: WriteOptions) => Promise<PlacedCategory>;
    copy: (id: number, placement?: Placement, options?: WriteOptions) => Promise<PlacedCategory>;
    merge: (id: number, into: number, options?: WriteOptions) => Promise<PlacedCategory>;
    plant: (outline: {
      locale?: string | undefined;
      placement?: {
        before: number;
      } | {
        after: number;
      } | {
        firstChildOf: number | null;
      } | {
        lastChildOf: number | null;
      } | undefined;
      lines: {
        name: string;
        depth: number;
        draftId?: number | undefined;
      }[];
    }, options?: WriteOptions) => Promise<ChangeResult>;
    wrap: (wrapping: {
      name: string;
      locale?: string | undefined;
      ids: number[];
    }, options?: WriteOptions) => Promise<ChangeResult>;
    sort: (sorting: {
      locale?: string | undefined;
      parentId: number | null;
    }, options?: WriteOptions) => Promise<ChangeResult>;
    link: (links: {
      attach?: {
        itemId: number;
        categoryId: number;
        main?: boolean | undefined;
      }[] | undefined;
      detach?: {
        itemId: number;
        categoryId: number;
      }[] | undefined;
    }, options?: WriteOptions) => Promise<ChangeResult>;
    trash: (id: number, how?: {
      children?: "cascade" | "adopt" | "rootify" | undefined;
      moveItemsTo?: number | undefined;
    }, options?: WriteOptions) => Promise<ChangeResult>;
    restore: (id: number, placement?: Placement, options?: WriteOptions) => Promise<ChangeResult>;
    erase: (id: number, options?: WriteOptions) => Promise<ChangeResult>;
    emptyTrash: (options?: WriteOptions) => Promise<ChangeResult>;
    undo: (version?: number, {
      skip,
      ask,
      ...options
    }?: WriteOptions & {
      skip?: number[] | undefined;
      ask?: boolean | undefined;
    }) => Promise<ChangeResult>;
    redo: ({
      skip,
      ask,
      ...options
    }?: WriteOptions & {
      skip?: number[] | undefined;
      ask?: boolean | undefined;
    }) => Promise<ChangeResult>;
    prune: (before: string, options?: WriteOptions) => Promise<ChangeResult>;
    configure: (settings: {
      name?: string | undefined;
      slug?: string | undefined;
      public?: boolean | undefined;
      restrictDelete?: boolean | undefined;
      locales?: string[] | undefined;
      fields?: {
        key: string;
        label: string;
        type: "number" | "boolean" | "text" | "choice" | "url";
        choices?: string[] | undefined;
      }[] | undefined;
      choiceChanges?: {
        field: string;
        from: string;
        to: string | null;
      }[] | undefined;
    }, options?: WriteOptions) => Promise<Tree>;
    delete: (name: string, options?: WriteOptions) => Promise<null>;
    changes: ({
      signal,
      ...query
    }?: ChangesOptions) => Promise<Page<Change>>;
    trashed: ({
      signal,
      ...query
    }?: PageOptions) => Promise<Page<TrashEntry>>;
    impact: (ids: readonly number[], {
      signal
    }?: CallOptions) => Promise<Impact>;
    fieldImpact: (plan: Pick<{
      type: "configure";
      choiceChanges?: {
        field: string;
        from: string;
        to: string | null;
      }[] | undefined;
      name?: string | undefined;
      slug?: string | undefined;
      public?: boolean | undefined;
      restrictDelete?: boolean | undefined;
      locales?: string[] | undefined;
      fields?: {
        key: string;
        label: string;
        type: "number" | "boolean" | "text" | "choice" | "url";
        choices?: string[] | undefined;
      }[] | undefined;
    }, "choiceChanges"> & {
      fields: Field[];
    }, {
      signal
    }?: CallOptions) => Promise<FieldImpact[]>;
    undone: ({
      signal
    }?: CallOptions) => Promise<{
      categories: number;
    }>;
    prunable: (before: string, {
      signal
    }?: CallOptions) => Promise<Prunable>;
    children: (parent: number | null, options?: ReadOptions & PageOptions) => Promise<Page<Category>>;
    branch: (id: number | null, options?: BranchOptions) => Promise<Page<Category>>;
    search: (q: string, options?: SearchOptions) => Promise<Page<PlacedCategory>>;
    category: (id: number, {
      signal,
      locale
    }?: ReadOptions) => Promise<PlacedCategory>;
    byIds: (ids: readonly number[], options?: ReadOptions) => Promise<PlacedCategory[]>;
    byCodes: (codes: readonly string[], options?: ReadOptions) => Promise<PlacedCategory[]>;
    byPath: (address: string, options?: ReadOptions) => Promise<PlacedCategory | null>;
    untranslated: (locale: string, options?: ReadOptions & PageOptions) => Promise<Page<PlacedCategory>>;
    info: (options?: CallOptions) => Promise<Tree>;
    events: (options?: EventOptions) => AsyncGenerator<FeedEvent, any, any>;
  };
};
type Client = ReturnType<typeof createClient>;
//#endregion
export { Tree as C, ItemFilter as D, ItemLink as E, ItemUpdate as O, TrashEntry as S, Item as T, ItemsPut as _, Placement as a, Problem as b, ApiError as c, Change as d, ChangeResult as f, Impact as g, FieldImpact as h, Command as i, NewItem as k, ClientOptions as l, Field as m, createClient as n, WriteOptions as o, FeedEvent as p, TreeSettings as r, ImportReport as s, Client as t, Category as u, Page as v, UndoTarget as w, Prunable as x, PlacedCategory as y };