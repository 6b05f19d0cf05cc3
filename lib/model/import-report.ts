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
  "list",
  "items",
] as const;
export type ShapeName = (typeof shapeNames)[number];

export const containers = ["csv", "xlsx", "json", "text", "markdown", "turtle", "rdf-xml"] as const;
export type Container = (typeof containers)[number];

/** Whether several columns may have this role. Every other role belongs to one column only. */
export const mayRepeat = (role: string) => role === "ignore" || role === "children";

export interface Warning {
  /** Null when it is about the whole file. In a spreadsheet, the row. */
  line: number | null;
  message: string;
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
  shape: ShapeName;
  columns: { title: string; role: string; used: boolean; samples: string[] }[];
}

export interface PreviewRow {
  name: string;
  depth: number;
  /** A `same` row is unchanged, and is shown only as an ancestor of a changed row. */
  status: "new" | "moved" | "changed" | "removed" | "same";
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
