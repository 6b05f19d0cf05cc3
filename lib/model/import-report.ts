// What an import answers with. The browser imports this file too, so it holds plain data only.

export const shapeNames = [
  "paths",
  "parents",
  "ancestry",
  "children",
  "levels",
  "nesting",
  "bounds",
  "codes",
  "ranks",
  "list",
  "items",
] as const;
export type ShapeName = (typeof shapeNames)[number];

export const containers = [
  "csv",
  "xlsx",
  "json",
  "text",
  "markdown",
  "turtle",
  "rdf-xml",
  "xls",
  "ods",
  "yaml",
  "xml",
  "sql",
  "json-ld",
] as const;
export type Container = (typeof containers)[number];

export const isWorkbook = (container: Container | undefined) =>
  container === "xlsx" || container === "xls" || container === "ods";

/** The name of a list that is the whole file. */
export const wholeFile = ".";

/** Whether several columns may have this role. Every other role belongs to one column only. */
export const mayRepeat = (role: string) => role === "ignore" || role === "children" || role === "nested";

/** The kinds of change that an import can leave out. */
export const skippable = ["moves", "new", "removals"] as const;

export interface Warning {
  /** Null when it is about the whole file. In a spreadsheet, the row. */
  line: number | null;
  message: string;
  /** Set on a note, such as that on unused columns, which casts no doubt on the tree. */
  routine?: boolean;
}

/** One of several trees that a file could mean. */
export interface Choice {
  /** What to import with, in place of any earlier `records`, `shape` and `column`, to get this tree. */
  options: { records?: string; shape: ShapeName; column?: string[] };
  /** Such as `Parents from "parent_id", names from "title"`. */
  description: string;
  categories: number;
  /** How many of the file's records this tree lacks. */
  leftOut: number;
  /** A few of its categories, in tree order. */
  sample: { name: string; depth: number }[];
}

/** How a file was understood: everything that the user may correct. */
export interface Reading {
  container: Container;
  /** Null for a spreadsheet, which states its own. */
  encoding: string | null;
  /** The line of the column titles, or null if there is none. */
  headerLine: number | null;
  sheets: string[];
  sheet: string | null;
  /** The lists of records that the file has, if it has several: sheets, tables, or lists in a document. */
  lists?: { name: string; size: number }[];
  /** The name of the list that was read, if there are several. */
  records?: string;
  /** Set if the file is refused because it could mean several trees. The likeliest comes first. */
  choices?: Choice[];
  /** Set if a reading that was saved with the tree was used. It is the one at this place in the tree's `readings`. */
  saved?: number;
  shape: ShapeName;
  columns: { title: string; role: string; used: boolean; samples: string[] }[];
}

export interface PreviewRow {
  name: string;
  depth: number;
  /** A `same` row is unchanged, and is shown only as an ancestor of a changed row. */
  status: "new" | "moved" | "changed" | "removed" | "same";
  /** Set on a moved row whose texts or values change too. */
  edited?: boolean;
  /** Such as "from Food > Fruit" or "was Apples". */
  detail?: string;
  /** Changes in its branch that the preview has no room for. */
  omitted?: number;
}

export interface ImportReport {
  created: number;
  /** Categories that get another parent or, in mirror mode, another place among their siblings. */
  moved: number;
  updated: number;
  removed: number;
  /** Only for a list of items. */
  items?: { created: number; updated: number; linked: number; unlinked: number };
  /** What is added to the tree's settings. */
  added: { locales: string[]; fields: string[] };
  warnings: Warning[];
  /**
   * Set if the file would replace most of the tree's names and does not say its language, so that it may well be a
   * translation. Only a dry run answers so; the import itself is refused until it is given a `locale`.
   */
  overwrites?: { names: number; locale: string };
  /** In an edited export, how many cells were also changed in the tree. Each keeps the tree's value, with a warning. */
  conflicts?: number;
  reading: Reading;
  /** The tree's version afterwards. After a dry run, pass it as `ifVersion` to apply just what was shown. */
  version: number;
  /** Whether a change was recorded. If so, `version` is that change's version. */
  applied: boolean;
  /** In tree order. Only if asked for. */
  preview?: PreviewRow[];
}

export interface Progress {
  stage: "waiting" | "reading" | "comparing" | "writing";
  /** From 0 to 1, where the stage can tell. */
  done?: number;
}

/** The `reading` is sent before the import ends, so that the user can still correct it if the file is then refused. */
export type ImportEvent = { progress: Progress } | { reading: Reading };
