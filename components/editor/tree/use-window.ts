import { useVirtualizer } from "@tanstack/react-virtual";
import { type RefObject, useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { isTemporary } from "@/components/sync/temporary-ids";
import { isSame } from "../model/filter";
import { ancestorsOf } from "../model/outline";
import { indexOfRow, shiftOfView, spansOf } from "../model/rows";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import { mostPinned, nameStart } from "./metrics";

/** Rows are read this far beyond those that are drawn. */
const lookAhead = 60;
const roomForName = 160;

/** Which rows to draw: those in view, and the active one wherever it is, so that it can keep the focus. */
export function useWindow(
  store: Store,
  view: View,
  scroller: RefObject<HTMLElement | null>,
  rowHeight: number,
  headerHeight: number,
) {
  const { rows, scrollTo, naming, selection, outline, hits } = view;
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  useLayoutEffect(() => virtualizer.measure(), [virtualizer, rowHeight]);
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items.at(-1)?.index ?? -1];

  const activeId = naming?.id ?? selection.focus;
  const active = useMemo(() => indexOfRow(rows, activeId), [rows, activeId]);
  const indexes = items.map((item) => item.index);
  if (active >= 0 && active < first) indexes.unshift(active);
  if (active > last) indexes.push(active);

  // When rows are added or removed above the viewport, scroll by as much, so that the rows in view stay still.
  const drawn = useRef({ rows, filter: hits?.filter });
  useLayoutEffect(() => {
    const element = scroller.current;
    const before = drawn.current;
    if (!element) return;
    if (!isSame(before.filter, hits?.filter)) element.scrollTop = 0;
    else if (before.rows !== rows && element.scrollTop > 0) {
      const top = Math.floor(element.scrollTop / rowHeight);
      element.scrollTop += rowHeight * shiftOfView(before.rows, rows, top, top + store.viewport.rows);
    }
    drawn.current = { rows, filter: hits?.filter };
  }, [store, scroller, rows, hits, rowHeight]);

  const scrolledTo = useRef<typeof scrollTo>(null);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    store.noteViewport(Math.floor((element.clientHeight - headerHeight) / rowHeight), active);
    if (!scrollTo || scrollTo === scrolledTo.current) return;
    scrolledTo.current = scrollTo;
    const index = indexOfRow(rows, store.queue.realId(scrollTo.id));
    const row = rows[index];
    if (!row) return;
    const covered = Math.min(row.depth, mostPinned(element, rowHeight)) * rowHeight;
    bringIntoView(element, index * rowHeight - covered, covered + rowHeight + headerHeight, scrollTo.centred);
    if (!headerHeight) showName(element, nameStart(row.depth));
  });

  useEffect(() => {
    const inView = spansOf(rows.slice(first, last + 1), lookAhead);
    for (const parent of inView.keys())
      if (hits?.lists.has(parent) || isTemporary(parent ?? 0)) inView.delete(parent);
    // The lists that hold the first row's ancestors are needed too, since they decide whether that row is shown at all.
    for (const { parentId } of hits ? [] : (ancestorsOf(outline, rows[first]?.id ?? 0) ?? []))
      if (!inView.has(parentId) && !isTemporary(parentId ?? 0)) inView.set(parentId, { from: 0, to: 0 });
    store.lists.need({ inView });
  }, [store, rows, outline, hits, first, last]);

  const deepest = Math.max(0, ...indexes.map((index) => rows[index]?.depth ?? 0));
  return { indexes, active, width: nameStart(deepest) + roomForName };
}

/** Scrolls as little as it takes. A row that was jumped to lands in the middle, with its neighbours around it. */
function bringIntoView(element: HTMLElement, top: number, height: number, centred = false): void {
  const { scrollTop, clientHeight } = element;
  const overshoot = Math.min(0, top - scrollTop) + Math.max(0, top + height - scrollTop - clientHeight);
  if (Math.abs(overshoot) > (centred ? height : clientHeight))
    element.scrollTop = top - (clientHeight - height) / 2;
  else if (overshoot) element.scrollTop += overshoot;
}

function showName(element: HTMLElement, left: number): void {
  const { scrollLeft, clientWidth } = element;
  if (left < scrollLeft + 32 || left + roomForName > scrollLeft + clientWidth)
    element.scrollLeft = Math.max(0, left + roomForName - clientWidth);
}
