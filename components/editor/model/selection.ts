import { type Outline, topmost, UNREAD } from "./outline";
import { indexOfRow, type Row } from "./rows";

export interface Selection {
  ids: ReadonlySet<number>;
  /** The row that keys act from. */
  focus: number | null;
  /** Where a range starts. */
  anchor: number | null;
}

export const nothing: Selection = { ids: new Set(), focus: null, anchor: null };

export const only = (ids: readonly number[], focus = ids[0] ?? null): Selection => ({
  ids: new Set(ids),
  focus,
  anchor: ids[0] ?? null,
});

export function toggled(selection: Selection, id: number): Selection {
  const ids = new Set(selection.ids);
  if (!ids.delete(id)) ids.add(id);
  return { ids, focus: id, anchor: id };
}

/** Selects the rows from the anchor to `id`. The range replaces the selection or, with `add`, is added to it. */
export function extended(selection: Selection, rows: readonly Row[], id: number, add = false): Selection {
  const [from, to] = [indexOfRow(rows, selection.anchor), indexOfRow(rows, id)];
  if (from < 0 || to < 0) return only([id]);
  const range = rows.slice(Math.min(from, to), Math.max(from, to) + 1).map((row) => row.id);
  const ids = new Set([...(add ? selection.ids : []), ...range]);
  ids.delete(UNREAD);
  return { ids, focus: id, anchor: selection.anchor };
}

export const renumbered = ({ ids, focus, anchor }: Selection, real: (id: number) => number): Selection => ({
  ids: new Set([...ids].map(real)),
  focus: focus && real(focus),
  anchor: anchor && real(anchor),
});

/** The selected category that the details show and the URL names: the focused one if it is selected, else the first. */
export const currentOf = ({ ids, focus }: Selection): number | null =>
  focus !== null && ids.has(focus) ? focus : (ids.values().next().value ?? null);

/**
 * Those of `ids` that have a row, from top to bottom. Actions never apply to a category without a row, such as one
 * that the search leaves out, or that a colleague has deleted or moved into a closed branch.
 */
export function withRows(ids: ReadonlySet<number>, rows: readonly Row[]): number[] {
  if (ids.size <= 1) return [...ids].filter((id) => indexOfRow(rows, id) >= 0);
  return rows.filter((row) => ids.has(row.id)).map((row) => row.id);
}

/**
 * The branches that an action takes: from top to bottom, and each once, even if selected with its parent.
 * With nothing selected, it takes the focused one.
 */
export function branchesOf({ ids, focus }: Selection, outline: Outline, rows: readonly Row[]): number[] {
  return topmost(outline, withRows(ids.size || focus === null ? ids : new Set([focus]), rows));
}

/** Where the focus goes when these branches leave: the next sibling, else the row above, else the row below. */
export function nextFocus(rows: readonly Row[], leaving: ReadonlySet<number>): number | null {
  const first = rows.findIndex((row) => leaving.has(row.id));
  if (first < 0) return null;
  let leavingDepth = Infinity;
  const below = rows.slice(first).find((row) => {
    if (row.depth > leavingDepth) return false;
    leavingDepth = leaving.has(row.id) ? row.depth : Infinity;
    return !leaving.has(row.id);
  });
  const sibling = below?.parentId === rows[first]?.parentId ? below : undefined;
  return [sibling, rows[first - 1], below].find((row) => row && row.id !== UNREAD)?.id ?? null;
}
