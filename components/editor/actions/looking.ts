import { ChevronsDownUp, ChevronsUpDown, Keyboard, ListChecks } from "lucide-react";
import { nothing, only, toggled } from "../model/selection";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import type { Action } from "./action";
import { collapseAll, expandAll, setOpen } from "./folding";
import { goIn, goOut, goTo, type Manner, rowsOn, selectAll } from "./navigate";
import { openMenuOfFocus } from "./pointer";
import { leaveSearch } from "./search";

const go = (label: string, key: string, distance: (store: Store) => number, manner?: Manner): Action => ({
  label,
  keys: [key],
  run: (store) => goTo(store, rowsOn(store, distance(store)), manner),
});
const page = ({ viewport }: Store) => Math.max(1, viewport.rows - 1);
const hasParents = ({ branches, outline }: View) => branches.some((id) => outline.children(id).length);

function escape(store: Store): void {
  const { clip, filter, selection, picking } = store.view;
  if (picking) store.set({ picking: false });
  else if (filter) leaveSearch(store);
  else if (clip?.cut) store.set({ clip: { ...clip, cut: false } });
  else if (selection.ids.size > 1 && selection.focus) store.set({ selection: only([selection.focus]) });
  else store.set({ selection: { ...nothing, focus: selection.focus } });
}

function openSiblings(store: Store): void {
  const { outline, selection } = store.view;
  const siblings = outline.children(outline.category(selection.focus ?? 0)?.parentId ?? null);
  const parents = siblings.filter((id) => outline.children(id).length);
  setOpen(store, parents, true);
}

export const gettingAround = {
  down: go("Next row", "ArrowDown", () => 1),
  up: go("Previous row", "ArrowUp", () => -1),
  in: { label: "Open, or go to the first child", keys: ["ArrowRight"], run: goIn },
  out: { label: "Close, or go to the parent", keys: ["ArrowLeft"], run: goOut },
  pageDown: go("A page down", "PageDown", page),
  pageUp: go("A page up", "PageUp", (store) => -page(store)),
  first: go("First row", "Home", () => -Infinity),
  last: go("Last row", "End", () => Infinity),
  openSiblings: { label: "Open all siblings", keys: ["*"], run: openSiblings },
  expandBranch: {
    label: "Expand branch",
    icon: ChevronsUpDown,
    keys: ["Shift+ArrowRight"],
    enabled: hasParents,
    run: (store) => void store.holdKeys(expandAll(store, store.view.branches)),
  },
  collapseBranch: {
    label: "Collapse branch",
    icon: ChevronsDownUp,
    keys: ["Shift+ArrowLeft"],
    enabled: hasParents,
    run: (store) => collapseAll(store, store.view.branches),
  },
  expandAll: {
    label: "Expand all",
    icon: ChevronsUpDown,
    keys: ["Mod+Shift+ArrowRight"],
    run: (store) => void store.holdKeys(expandAll(store, [null])),
  },
  collapseAll: {
    label: "Collapse all",
    icon: ChevronsDownUp,
    keys: ["Mod+Shift+ArrowLeft"],
    run: (store) => collapseAll(store, [null]),
  },
  search: {
    label: "Search",
    keys: ["/"],
    anywhere: true,
    run: (store) => store.set({ focusOn: { part: "search" } }),
  },
  // A Mac has no key of its own for a context menu.
  menu: { label: "Open the row's menu", keys: ["Shift+F10"], run: openMenuOfFocus },
  keys: {
    label: "Keyboard shortcuts",
    icon: Keyboard,
    keys: ["?"],
    anywhere: true,
    run: (store) => store.set({ dialog: { kind: "keys" } }),
  },
} satisfies Record<string, Action>;

export const selecting = {
  extendDown: go("Select down", "Shift+ArrowDown", () => 1, "extend"),
  extendUp: go("Select up", "Shift+ArrowUp", () => -1, "extend"),
  extendPageDown: go("Select a page down", "Shift+PageDown", page, "extend"),
  extendPageUp: go("Select a page up", "Shift+PageUp", (store) => -page(store), "extend"),
  extendToLast: go("Select to the last row", "Shift+End", () => Infinity, "extend"),
  extendToFirst: go("Select to the first row", "Shift+Home", () => -Infinity, "extend"),
  passDown: go("Down, keeping the selection", "Mod+ArrowDown", () => 1, "focus"),
  passUp: go("Up, keeping the selection", "Mod+ArrowUp", () => -1, "focus"),
  toggle: {
    label: "Select or deselect this row",
    keys: ["Space", "Mod+Space"],
    run(store) {
      const { selection } = store.view;
      if (selection.focus !== null) store.set({ selection: toggled(selection, selection.focus) });
    },
  },
  selectAll: { label: "Select all rows", keys: ["Mod+A"], run: selectAll },
  pick: { label: "Select several", icon: ListChecks, run: (store) => store.set({ picking: true }) },
  escape: { label: "Drop the search, cut or selection", keys: ["Escape"], run: escape },
} satisfies Record<string, Action>;
