import type { Item, Tree } from "@/lib/model/answers";
import type { Command, Placement } from "@/lib/model/commands";
import type { Cursor } from "../model/columns";
import type { Filter } from "../model/filter";
import type { Parent } from "../model/outline";
import { renumbered, type Selection } from "../model/selection";

/** The row whose name is being typed. A new one has a temporary id, and is on screen before it is sent. */
export type Naming = {
  id: number;
  /** The language in which the typing began, which is the one that the name is saved in. */
  locale: string;
  problem?: string;
} & (
  | { kind: "rename"; /** The stored name when the typing began. */ expected: string | null }
  | { kind: "create"; placement: Placement; parentId: Parent }
  | { kind: "wrap"; ids: number[] }
);

export interface Clip {
  tree: Pick<Tree, "id" | "slug" | "name">;
  ids: number[];
  cut: boolean;
  /**
   * The fingerprint of the text put on the system's clipboard, to tell whether something else
   * has been copied since.
   */
  fingerprint: string;
  /**
   * False if the clip comes from another tab or an earlier page, in which case its categories
   * may not have been read.
   */
  takenHere: boolean;
}

export type OpenDialog =
  | { kind: "moveTo" | "merge" | "delete" | "setField" | "replace" | "attach"; ids: number[] }
  /** Without `carried`, it is about all the items of these categories. */
  | { kind: "moveItems"; ids: number[]; carried?: CarriedItems }
  | { kind: "keys" | "fieldFilter" };

/** How a person likes to see a tree. Their browser remembers it. */
export interface Layout {
  isTable: boolean;
  /** The keys of the table's columns, besides the name. */
  columns: string[];
  /** In pixels: of each column that was resized by its key, and of the `details`. */
  widths: Record<string, number>;
  /** Whether the rows of the tree view show their numbers of items. */
  counts: boolean;
}

/** The cells that were last copied, by which to recognise them when they come back from a spreadsheet. */
export interface CopiedRange {
  ids: number[];
  /** The language that was shown, and the key of the first column. */
  start: string;
  /** By row and column. They are dropped once the person changes anything, since a paste may be meant to restore them. */
  texts?: string[][];
}

/** Items that were taken from the list in the details. */
export interface CarriedItems {
  items: Item[];
  /** The category that they leave. With `wholeBranch`, they leave its descendants too. */
  from: number;
  wholeBranch: boolean;
}

/** All that the person at the editor has set, as opposed to what the server holds. */
export interface State {
  tree: Tree;
  locale: string;
  open: ReadonlySet<number>;
  filter: Filter | null;
  /** The branches that were opened or closed in the search results, which start with each hit's ancestors open. */
  toggledInSearch: ReadonlySet<number>;
  layout: Layout;
  selection: Selection;
  /** Whether a tap adds a row to the selection, for want of Shift and Ctrl. */
  picking: boolean;
  /** The table's columns that are selected in the selected rows. */
  cursor: Cursor;
  /** The cell whose input is open: its row's `keyOf`, its column's key, and the slot of its typed text. */
  editingCell: { row: number; column: string; slot: string } | null;
  copiedRange: CopiedRange | null;
  /** The items that are being dragged. */
  carried: CarriedItems | null;
  naming: Naming | null;
  typed: string;
  /** Whether the details' parent field holds typed text from which no category has been chosen yet. */
  typingParent: boolean;
  /** How many images are on their way to the server. */
  uploads: number;
  clip: Clip | null;
  dialog: OpenDialog | null;
  /** Where on the page the row menu is open. */
  menu: { x: number; y: number } | null;
  /** Whether the details are shown, on a screen too narrow to have them always. */
  sheet: boolean;
  // The next three are requests: each new object is acted on once.
  scrollTo: { id: number; centred?: boolean } | null;
  focusOn: { part: "tree" | "search" } | null;
  announcement: { text: string } | null;
}

export function commandFor(naming: Naming, name: string): Command {
  const { id, locale } = naming;
  switch (naming.kind) {
    case "rename":
      return { type: "update", id, name, locale, expected: { name: naming.expected } };
    case "create":
      return { type: "create", draftId: id, name, locale, placement: naming.placement };
    case "wrap":
      return { type: "wrap", draftId: id, name, locale, ids: naming.ids };
  }
}

export function renumberNaming(naming: Naming, real: (id: number) => number): Naming {
  if (naming.kind === "rename") return { ...naming, id: real(naming.id) };
  if (naming.kind === "wrap") return { ...naming, ids: naming.ids.map(real) };
  const placed = Object.entries<Parent>(naming.placement).map(([how, id]) => [how, id && real(id)]);
  const placement = Object.fromEntries(placed) as Placement;
  return { ...naming, placement, parentId: naming.parentId && real(naming.parentId) };
}

/** The parts of the state that name categories, with real ids in place of temporary ones. */
export function withRealIds(state: State, real: (id: number) => number): Partial<State> {
  const { open, selection, naming, clip, dialog } = state;
  return {
    open: new Set([...open].map(real)),
    selection: renumbered(selection, real),
    naming: naming && renumberNaming(naming, real),
    clip: clip && { ...clip, ids: clip.ids.map(real) },
    dialog: dialog && "ids" in dialog ? { ...dialog, ids: dialog.ids.map(real) } : dialog,
  };
}
