import { type KeyboardEvent, useContext, useEffect, useId, useState } from "react";
import { Host } from "../frame/host";
import type { Reader } from "../source/catalog";
import { keyAction } from "./keys";
import { readHits, type Row, type Unfolded, type View, visibleRows } from "./rows";
import type { Scope } from "./scope";

interface Options extends Pick<View, "reveal" | "grouped"> {
  /** What the search box holds. */
  text: string;
  /** False while the tree is out of sight, so that nothing is read. */
  enabled?: boolean;
  /** A row to put before the categories. */
  first?: Row;
}

interface Browsing extends Unfolded {
  active?: string;
}

const untouched: Browsing = { open: new Map(), pages: new Map() };
const typingPause = 150;

/** The search text whose hits to show. The previous text stays until the hits of the new one have arrived. */
function useSearch(reader: Reader, scope: Scope, text: string) {
  const [paused, setPaused] = useState(text);
  const [shown, setShown] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setPaused(text), typingPause);
    return () => clearTimeout(timer);
  }, [text]);

  const due = paused === text || reader.catalog.source.immediate;
  const answered =
    !text || (due && scope.root !== undefined && readHits(reader, scope.root, text).rest !== "loading");
  if (answered && shown !== text) setShown(text);
  return answered ? text : shown;
}

export type Tree = ReturnType<typeof useTree>;

/** A lazy tree with search: its rows, the active one, and what changes them. */
export function useTree(reader: Reader, scope: Scope, { text, enabled = true, first, ...view }: Options) {
  const id = useContext(Host).idPrefix + useId();
  const wanted = enabled ? text.trim() : "";
  const search = useSearch(reader, scope, wanted);
  // Browsing and searching have separate states, so that ending a search brings back the tree as it was.
  const [browsing, setBrowsing] = useState(untouched);
  const [searching, setSearching] = useState({ search, state: untouched });
  if (searching.search !== search) setSearching({ search, state: untouched });

  const state = search ? searching.state : browsing;
  const update = (change: (before: Browsing) => Partial<Browsing>) => {
    const apply = (before: Browsing) => ({ ...before, ...change(before) });
    if (search) setSearching((before) => ({ ...before, state: apply(before.state) }));
    else setBrowsing(apply);
  };

  const visible = enabled ? visibleRows(reader, scope, { ...view, ...state, search }) : { rows: [] };
  const rows = first && enabled && !search ? [first, ...visible.rows] : visible.rows;
  const index = indexOf(rows, state.active ?? visible.start);
  const active = rows[index];

  const activate = (row: Row) => update(() => ({ active: row.key }));
  const setOpen = (row: Row, open: boolean) =>
    update((before) => ({ active: row.key, open: new Map(before.open).set(row.key, open) }));

  return {
    id,
    rows,
    index,
    active,
    search,
    /** Whether the rows are still those of an earlier search text. */
    behind: search !== wanted,
    rowId: (row: Row) => id + row.key,
    activate,
    setOpen,
    reset: () => setBrowsing(untouched),
    loadMore: ({ parent }: Row) =>
      update((before) => ({ pages: new Map(before.pages).set(parent, (state.pages.get(parent) ?? 1) + 1) })),
    /** Handles a key press, and returns whether the key is one that the tree uses. */
    onKey(event: KeyboardEvent): boolean {
      const rtl = getComputedStyle(event.currentTarget).direction === "rtl";
      const action = keyAction(rows, index, event.key, rtl);
      if (!action) return false;
      event.preventDefault();
      if (action.open === undefined) activate(action.row);
      else setOpen(action.row, action.open);
      return true;
    },
  };
}

/** The index of the row with this key or, if that row is gone, of its nearest ancestor. */
function indexOf(rows: Row[], key = ""): number {
  for (let wanted = key; wanted; wanted = wanted.slice(0, wanted.lastIndexOf("/"))) {
    const index = rows.findIndex((row) => row.key === wanted);
    if (index >= 0) return index;
  }
  return 0;
}
