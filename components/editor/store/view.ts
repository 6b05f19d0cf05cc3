import type { Failed, Trouble } from "@/components/sync/queue";
import type { Command } from "@/lib/model/commands";
import { outlineOf, type Snapshot } from "../lists/snapshot";
import { type Column, columnsAt, columnsOf } from "../model/columns";
import type { Hits } from "../model/hits";
import type { Outline } from "../model/outline";
import { predict } from "../model/predict";
import { type Row, visibleRows } from "../model/rows";
import { branchesOf, withRows } from "../model/selection";
import { commandFor, type Naming, type State } from "./state";

export interface Progress {
  /** Some change is not stored yet, or not read back. */
  saving: boolean;
  /** Whether key presses are being held back until a read finishes. */
  waiting: boolean;
  unsent: number;
  trouble: Trouble | null;
  failed: readonly Failed[];
  /** Why reading fails. */
  failure: Error | null;
}

/** What is on screen. */
export interface View extends State, Progress {
  canEdit: boolean;
  /** False until the first rows have arrived. */
  loaded: boolean;
  /** The rows are still those of the former search or language. */
  outdated: boolean;
  hits: Hits | null;
  outline: Outline;
  /** The branches that are open on screen. This is `open`, except in search results, which have a set of their own. */
  expanded: ReadonlySet<number>;
  rows: readonly Row[];
  /** The selected categories that have a row. */
  selected: number[];
  /** The selected branches, as actions take them. */
  branches: number[];
  /** The columns of the table. In the tree view there are none. */
  columns: readonly Column[];
  selectedColumns: readonly Column[];
}

/** Memoises the last call of `compute`, comparing the arguments by identity. */
function lastResult<Args extends unknown[], Result>(compute: (...args: Args) => Result) {
  let last: { args: Args; result: Result } | undefined;
  return (...args: Args): Result => {
    if (!last?.args.every((arg, index) => arg === args[index])) last = { args, result: compute(...args) };
    return last.result;
  };
}

/**
 * Makes the function that turns state into a view. Its parts are memoised, so that a key press doesn't lay
 * out every row again.
 */
export function createViewBuilder() {
  const confirmed = lastResult(outlineOf);
  const withPending = lastResult(predict);
  const withNewRow = lastResult((outline: Outline, naming: Naming | null) =>
    naming ? predict(outline, [commandFor(naming, "")], naming.locale) : outline,
  );
  const expandedAmong = lastResult((hits: Hits, toggledInSearch: ReadonlySet<number>) => {
    const expanded = new Set(toggledInSearch);
    for (const id of hits.lists.keys()) if (id !== null && !expanded.delete(id)) expanded.add(id);
    return expanded;
  });
  const rowsOf = lastResult(visibleRows);
  const selected = lastResult(withRows);
  const branches = lastResult(branchesOf);
  const selectedColumns = lastResult(columnsAt);
  const shownColumns = lastResult((tree: State["tree"], locale: string, isTable: boolean, keys: string[]) =>
    isTable ? columnsOf(tree, locale).filter(({ key }) => key === "name" || keys.includes(key)) : [],
  );

  return (state: State, snapshot: Snapshot, pending: readonly Command[], progress: Progress): View => {
    const { tree, locale, filter, naming, layout } = state;
    const hits = filter && snapshot.hits;
    const sent = withPending(confirmed(snapshot, hits), pending, locale);
    const outline = withNewRow(sent, naming?.kind === "rename" ? null : naming);
    const expanded = hits ? expandedAmong(hits, state.toggledInSearch) : state.open;
    const rows = rowsOf(outline, expanded);
    const loaded = snapshot.lists.has(null);
    const columns = shownColumns(tree, locale, layout.isTable, layout.columns);
    return {
      ...state,
      ...progress,
      canEdit: tree.role === "editor" || tree.role === "admin",
      loaded,
      outdated: snapshot.locale !== locale || (hits?.filter ?? null) !== filter,
      hits,
      outline,
      expanded,
      rows,
      selected: selected(state.selection.ids, rows),
      branches: branches(state.selection, outline, rows),
      columns,
      selectedColumns: selectedColumns(columns, state.cursor),
    };
  };
}
