import {
  ArrowDown,
  ArrowDownAZ,
  ArrowDownToLine,
  ArrowUp,
  ArrowUpToLine,
  ClipboardPaste,
  Copy,
  CopyPlus,
  CornerDownRight,
  Eye,
  EyeOff,
  FolderInput,
  Group,
  ListIndentDecrease,
  ListIndentIncrease,
  type LucideIcon,
  Merge,
  PackageOpen,
  Pencil,
  Plus,
  Redo2,
  Replace,
  Scissors,
  TextCursorInput,
  Trash2,
  Undo2,
} from "lucide-react";
import { toast } from "@/components/ui/toast";
import { type Nudge, nudgeTarget } from "../model/nudge";
import { exists } from "../model/outline";
import { indexOfRow } from "../model/rows";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import type { Action } from "./action";
import { askOrTrash, copy, move, setValues, sort, takeBackLast } from "./changes";
import { paste, cutOrCopy } from "./clipboard";
import { beginCreate, beginRename, beginWrap } from "./naming";

const some = ({ branches }: View) => branches.length > 0;
const one = ({ branches, selected }: View) => branches.length === 1 && selected.length <= 1;
const hasFocus = ({ selection, rows }: View) => indexOfRow(rows, selection.focus) >= 0;
const focusOf = ({ view }: Store) => view.selection.focus ?? 0;
/** What an action on values takes: every selected category, also one whose parent is selected. */
const chosen = ({ selected, branches }: View) => (selected.length > 0 ? selected : branches);
const ask =
  (kind: "moveTo" | "merge" | "setField" | "moveItems" | "replace", idsIn = chosen) =>
  (store: Store) =>
    store.set({ dialog: { kind, ids: idsIn(store.view) } });

/** Pastes at the focused category, but refuses while a search or a closed branch hides that category's row. */
export function pasteInSight(store: Store, where: "inside" | "before" | "after", text?: string): void {
  if (hasFocus(store.view) || !exists(store.view.outline, focusOf(store))) paste(store, where, text);
  else
    toast("Select the row to paste at. The one that was selected is out of sight.", {
      tone: "error",
      id: "refusal",
    });
}

/** Marks every action of a group as one that changes the tree, unless it says otherwise. */
const writing = <Name extends string>(actions: Record<Name, Action>) =>
  Object.fromEntries(
    Object.entries<Action>(actions).map(([name, action]) => [name, { writes: true, ...action }]),
  ) as Record<Name, Action>;

export const editing = writing({
  add: {
    label: "Add category",
    icon: Plus,
    run(store) {
      const after = store.view.branches.at(-1);
      beginCreate(store, after && store.view.selected.length > 0 ? { after } : { lastChildOf: null });
    },
  },
  addRoot: {
    label: "Add at the top level",
    icon: Plus,
    run: (store) => beginCreate(store, { lastChildOf: null }),
  },
  addSibling: {
    label: "Add sibling",
    icon: Plus,
    keys: ["Enter"],
    run: (store) =>
      beginCreate(store, hasFocus(store.view) ? { after: focusOf(store) } : { lastChildOf: null }),
  },
  addChild: {
    label: "Add child",
    icon: CornerDownRight,
    keys: ["Shift+Enter"],
    enabled: hasFocus,
    run: (store) => beginCreate(store, { lastChildOf: focusOf(store) }),
  },
  rename: {
    label: "Rename",
    icon: Pencil,
    keys: ["F2"],
    enabled: hasFocus,
    run: (store) => beginRename(store, focusOf(store)),
  },
  duplicate: {
    label: "Duplicate",
    icon: CopyPlus,
    keys: ["Mod+D"],
    enabled: some,
    run: (store) => copy(store, store.view.branches),
  },
  wrap: {
    label: "Wrap in a new parent",
    icon: Group,
    keys: ["Mod+G"],
    enabled: some,
    run: (store) => beginWrap(store, store.view.branches),
  },
  merge: { label: "Merge into…", icon: Merge, enabled: some, run: ask("merge") },
  delete: {
    label: "Delete",
    icon: Trash2,
    keys: ["Delete", "Mod+Backspace"],
    enabled: some,
    run: (store) => void store.holdKeys(askOrTrash(store, store.view.branches)),
  },
  undo: {
    label: "Undo",
    icon: Undo2,
    keys: ["Mod+Z"],
    anywhere: true,
    run: (store) => void takeBackLast(store, "undo"),
  },
  redo: {
    label: "Redo",
    icon: Redo2,
    keys: ["Mod+Shift+Z", "Mod+Y"],
    anywhere: true,
    run: (store) => void takeBackLast(store, "redo"),
  },
});

const making = (label: string, icon: LucideIcon, visible: boolean): Action => ({
  label,
  icon,
  enabled: (view) => chosen(view).some((id) => view.outline.category(id)?.visible !== visible),
  run: (store) => void setValues(store, [{ ids: chosen(store.view), visible }]),
});

export const valueActions = writing({
  hide: making("Hide", EyeOff, false),
  show: making("Show", Eye, true),
  setField: { label: "Set a field…", icon: TextCursorInput, enabled: some, run: ask("setField") },
  moveItems: { label: "Move items…", icon: PackageOpen, enabled: some, run: ask("moveItems") },
  replace: {
    label: "Find and replace…",
    icon: Replace,
    keys: ["Mod+Shift+H", "Mod+H"],
    anywhere: true,
    run: ask("replace", () => []),
  },
  replaceInBranch: {
    label: "Find and replace here…",
    icon: Replace,
    enabled: some,
    run: ask("replace", ({ branches }) => branches),
  },
});

function nudging(nudge: Nudge, label: string, icon: LucideIcon, key: string): Action {
  // Search results leave out siblings, which a nudge would pass unseen.
  const placement = ({ outline, branches, hits }: View) =>
    hits ? undefined : nudgeTarget(outline, branches, nudge);
  return {
    label,
    icon,
    keys: [key],
    enabled: (view) => placement(view) !== undefined,
    run(store) {
      const to = placement(store.view);
      if (to) move(store, store.view.branches, to, { quiet: true });
    },
  };
}

export const moving = writing({
  moveUp: nudging("up", "Move up", ArrowUp, "Alt+ArrowUp"),
  moveDown: nudging("down", "Move down", ArrowDown, "Alt+ArrowDown"),
  moveIn: nudging("in", "Move into the one above", ListIndentIncrease, "Alt+ArrowRight"),
  moveOut: nudging("out", "Move out of its parent", ListIndentDecrease, "Alt+ArrowLeft"),
  moveToTop: nudging("top", "Move to top", ArrowUpToLine, "Alt+Shift+ArrowUp"),
  moveToBottom: nudging("bottom", "Move to bottom", ArrowDownToLine, "Alt+Shift+ArrowDown"),
  moveTo: {
    label: "Move to…",
    icon: FolderInput,
    keys: ["Mod+Shift+M"],
    enabled: some,
    run: ask("moveTo", ({ branches }) => branches),
  },
  sortChildren: {
    label: "Sort children A to Z",
    icon: ArrowDownAZ,
    enabled: (view) => one(view) && (view.outline.category(view.branches[0] ?? 0)?.childrenCount ?? 0) > 1,
    run: (store) => sort(store, store.view.branches[0] ?? null),
  },
  sortRoots: { label: "Sort top level A to Z", icon: ArrowDownAZ, run: (store) => sort(store, null) },
  cut: {
    label: "Cut",
    icon: Scissors,
    keys: ["Mod+X"],
    enabled: some,
    run: (store) => cutOrCopy(store, { cut: true }),
  },
  copy: {
    label: "Copy",
    icon: Copy,
    keys: ["Mod+C"],
    writes: false,
    enabled: some,
    run: (store) => cutOrCopy(store, { cut: false }),
  },
  paste: {
    label: "Paste inside",
    icon: ClipboardPaste,
    keys: ["Mod+V"],
    enabled: ({ clip }) => clip !== null,
    run: (store) => pasteInSight(store, "inside"),
  },
  pasteAfter: {
    label: "Paste after",
    icon: ClipboardPaste,
    keys: ["Mod+Shift+V"],
    enabled: ({ clip }) => clip !== null,
    run: (store) => pasteInSight(store, "after"),
  },
  pasteBefore: {
    label: "Paste before",
    icon: ClipboardPaste,
    keys: ["Mod+Alt+V"],
    enabled: ({ clip }) => clip !== null,
    run: (store) => pasteInSight(store, "before"),
  },
});
