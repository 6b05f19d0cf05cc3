import { type MouseEvent, useRef, useState } from "react";
import { clickRow, openContextMenu, rowIdAt } from "../actions/pointer";
import { UNREAD } from "../model/outline";
import { nothing } from "../model/selection";
import { useStore, useView } from "../store/use-store";
import { Dragging } from "./dragging";
import { useRowHeight } from "./metrics";
import { TreeRow, UnreadRow } from "./tree-row";
import { useFocus } from "./use-focus";
import { useKeyboard } from "./use-keyboard";
import { useWindow } from "./use-window";

/** The room under the last row, in rows. It allows a drop there, and lets the last row be scrolled clear of a toast. */
const spareRows = 3;

export function Tree() {
  const store = useStore();
  const view = useView((whole) => whole);
  const { rows, outline, selection, naming, hits, clip, canEdit } = view;
  const scroller = useRef<HTMLDivElement>(null);
  const rowHeight = useRowHeight();
  const { indexes, active, width } = useWindow(store, view, scroller, rowHeight);
  const [dragging, setDragging] = useState(false);
  useKeyboard(store, scroller);

  // A press can close an empty name field, whose row then disappears and shifts the others. The click then starts
  // on one row and ends on another, so it reaches only the list. It is meant for the row that was pressed.
  const pressed = useRef<number>(undefined);
  function onClickBesideRows(event: MouseEvent) {
    if (rowIdAt(event.target) !== undefined) return;
    if (pressed.current === undefined) store.set({ selection: nothing });
    else if (!naming) clickRow(store, pressed.current, event);
  }

  const drawn = indexes.flatMap((index) => (rows[index] ? [{ index, ...rows[index] }] : []));
  const tabStop = active >= 0 ? active : drawn.find((row) => row.id !== UNREAD)?.index;
  const loading = !view.loaded || view.outdated || drawn.some((row) => row.id === UNREAD);

  return (
    <div
      ref={scroller}
      role="tree"
      aria-label="Categories"
      aria-multiselectable
      aria-busy={loading || (rows.length > 0 && !drawn.length)}
      lang={view.locale}
      data-dragging={dragging || undefined}
      tabIndex={tabStop === undefined ? 0 : -1}
      onContextMenu={(event) => openContextMenu(store, event)}
      onPointerDown={(event) => (pressed.current = rowIdAt(event.target))}
      onClick={onClickBesideRows}
      className="absolute inset-0 touch-manipulation overflow-auto outline-none select-none [-webkit-touch-callout:none] [overflow-anchor:none]"
      {...useFocus(scroller, view)}
    >
      <div className="relative" style={{ height: (rows.length + spareRows) * rowHeight, minWidth: width }}>
        {drawn.map(({ index, id, depth, position, setSize }) => {
          const place = { top: index * rowHeight, height: rowHeight, depth, position, setSize };
          const category = outline.category(id);
          if (!category) return <UnreadRow key={`unread ${index}`} {...place} />;
          const selected = selection.ids.has(id);
          return (
            <TreeRow
              key={store.keyOf(id)}
              {...place}
              category={category}
              expanded={outline.children(id).length ? view.expanded.has(id) : undefined}
              selected={selected}
              tabStop={index === tabStop}
              naming={naming?.id === id}
              leaving={(dragging && selected) || (clip?.cut === true && clip.ids.includes(id))}
              context={hits !== null && hits.lists.has(id) && !hits.ids.has(id)}
              highlight={hits?.ids.has(id) ? hits.filter.text : null}
              synonym={hits?.synonyms.get(id)}
              canEdit={canEdit}
            />
          );
        })}
        {canEdit && <Dragging scroller={scroller} rowHeight={rowHeight} onChange={setDragging} />}
      </div>
    </div>
  );
}
