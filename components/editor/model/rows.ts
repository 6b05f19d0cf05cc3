import { ancestorsOf, countChildren, type Outline, type Parent, UNREAD } from "./outline";

/** A line on the screen. Its id is `UNREAD` while it holds the place of a category that is not read yet. */
export interface Row {
  id: number;
  parentId: Parent;
  depth: number;
  /** The row's position among its siblings, from 0. */
  position: number;
  /** The number of its siblings, itself included, or -1 if that is not known yet. */
  setSize: number;
}

/**
 * The most placeholder rows for one list, so that a huge list does not outgrow the tallest element that browsers
 * draw. The list grows as its children are read.
 */
const mostPlaceholders = 100_000;

export function visibleRows(outline: Outline, open: ReadonlySet<number>): Row[] {
  const rows: Row[] = [];
  const list = (parentId: Parent, depth: number) => {
    const ids = outline.children(parentId);
    const setSize = countChildren(outline, parentId) ?? -1;
    let position = 0;
    const lastUnread = ids.lastIndexOf(UNREAD);
    for (let index = 0; index < ids.length; index++) {
      const id = ids[index] ?? UNREAD;
      if (id === UNREAD) {
        const unread = index === lastUnread ? Math.max(1, setSize - ids.length + 1) : 1;
        for (let n = 0; n < Math.min(unread, mostPlaceholders); n++)
          rows.push({ id, parentId, depth, position: position + n, setSize });
        position += unread;
        continue;
      }
      rows.push({ id, parentId, depth, position: position++, setSize });
      if (open.has(id)) list(id, depth + 1);
    }
  };
  list(null, 0);
  return rows;
}

export const indexOfRow = (rows: readonly Row[], id: number | null) =>
  id === null ? -1 : rows.findIndex((row) => row.id === id);

/** A part of a list of children: the positions from `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

/** For each parent that has children among `rows`, the part of its list that holds them, with a margin on both sides. */
export function spansOf(rows: readonly Row[], margin = 0): Map<Parent, Span> {
  const spans = new Map<Parent, Span>();
  for (const { parentId, position } of rows) {
    const from = spans.get(parentId)?.from ?? Math.max(0, position - margin);
    spans.set(parentId, { from, to: position + 1 + margin });
  }
  return spans;
}

/**
 * By how many rows the part of the list from `first` to `last` has shifted. Scrolling by as much keeps
 * that part still on screen. A row that has new neighbours on both sides was itself moved, so it is not
 * used to measure the shift.
 */
export function shiftOfView(before: readonly Row[], after: readonly Row[], first: number, last: number) {
  for (let index = first; index <= last; index++) {
    const id = before[index]?.id ?? UNREAD;
    if (id === UNREAD) continue;
    const now = after[index]?.id === id ? index : indexOfRow(after, id);
    if (now < 0) continue;
    if ([-1, 1].some((side) => after[now + side]?.id === before[index + side]?.id)) return now - index;
  }
  return 0;
}

/**
 * The ancestors to pin over the rows from index `top` on: those of the first row that they leave uncovered. If there
 * are more than `most`, the nearest are pinned.
 */
export function pinnedOver(outline: Outline, rows: readonly Row[], top: number, most: number): number[] {
  let count = most;
  while (count > 0 && (rows[top + count]?.depth ?? -1) < count) count--;
  const parentId = rows[top + count]?.parentId;
  if (!count || !parentId) return [];
  const line = [...(ancestorsOf(outline, parentId) ?? []).map(({ id }) => id), parentId];
  return count === most ? line.slice(-count) : line.slice(0, count);
}
