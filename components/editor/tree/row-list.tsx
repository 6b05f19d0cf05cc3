import { type ComponentType, type MouseEvent, type ReactNode, useRef, useState } from "react";
import { clickRow, isInCell, openContextMenu, rowIdAt } from "../actions/pointer";
import { ancestorsOf, UNREAD } from "../model/outline";
import { indexOfRow } from "../model/rows";
import { nothing } from "../model/selection";
import { useStore, useView } from "../store/use-store";
import { Dragging, DropMark } from "./dragging";
import { useRowHeight } from "./metrics";
import { Pinned } from "./pinned";
import { type RowProps, UnreadRow } from "./row";
import { useFocus } from "./use-focus";
import { useItemCounts } from "./use-item-counts";
import { useItemDrop } from "./use-item-drop";
import { useKeyboard } from "./use-keyboard";
import { useWindow } from "./use-window";

/** The room under the last row, in rows. It allows a drop there, and lets the last row be scrolled clear of a toast. */
const spareRows = 3;

interface Props {
  Row: ComponentType<RowProps>;
  /** What makes the list a table: a row of headings, and how wide the rows are. */
  table?: { header: ReactNode; width: number };
  withCounts: boolean;
}

/** The scrolling list behind both views. It draws the rows in view, and takes the keyboard and drags. */
export function RowList({ Row, table, withCounts }: Props) {
  const store = useStore();
  const view = useView((whole) => whole);
  const { rows, outline, selection, naming, hits, clip, canEdit } = view;
  const scroller = useRef<HTMLDivElement>(null);
  const rowHeight = useRowHeight();
  const headerHeight = table ? rowHeight : 0;
  const { indexes, active, width } = useWindow(store, view, scroller, rowHeight, headerHeight);
  const [dragging, setDragging] = useState(false);
  const itemDrop = useItemDrop(store);
  useKeyboard(store, scroller);

  // A press can close an empty name field, whose row then disappears and shifts the others. The click then starts
  // on one row and ends on another, so it reaches only the list. It is meant for the row that was pressed.
  const pressed = useRef<{ id?: number; inCell?: boolean }>({});
  function onClickBesideRows(event: MouseEvent) {
    const { id, inCell } = pressed.current;
    if (rowIdAt(event.target) !== undefined || inCell) return;
    if (id === undefined) store.set({ selection: nothing });
    else if (!naming) clickRow(store, id, event);
  }

  const drawn = indexes.flatMap((index) => (rows[index] ? [{ index, ...rows[index] }] : []));
  const tabStop = active >= 0 ? active : drawn.find((row) => row.id !== UNREAD)?.index;
  const loading = !view.loaded || view.outdated || drawn.some((row) => row.id === UNREAD);
  const counts = useItemCounts(withCounts && !loading ? drawn.flatMap(({ id }) => (id > 0 ? id : [])) : []);
  const roles = table && { role: "treegrid", "aria-rowcount": rows.length + 1 };

  return (
    <>
      <div
        ref={scroller}
        role="tree"
        {...roles}
        aria-label="Categories"
        aria-multiselectable
        aria-busy={loading || (rows.length > 0 && !drawn.length)}
        lang={view.locale}
        data-dragging={dragging || undefined}
        tabIndex={tabStop === undefined ? 0 : -1}
        onContextMenu={(event) => openContextMenu(store, event)}
        onPointerDown={({ target }) => (pressed.current = { id: rowIdAt(target), inCell: isInCell(target) })}
        onClick={onClickBesideRows}
        className="absolute inset-0 isolate touch-manipulation overflow-auto outline-none select-none [-webkit-touch-callout:none] [overflow-anchor:none]"
        {...itemDrop.handlers}
        {...useFocus(scroller, view)}
      >
        {table?.header}
        <div
          className="relative"
          style={{ height: (rows.length + spareRows) * rowHeight, minWidth: table?.width ?? width }}
        >
          {drawn.map(({ index, id, depth, position, setSize }) => {
            const place = { top: index * rowHeight, height: rowHeight, depth, position, setSize };
            const category = outline.category(id);
            if (!category) return <UnreadRow key={`unread ${index}`} {...place} />;
            const selected = selection.ids.has(id);
            return (
              <Row
                key={store.keyOf(id)}
                {...place}
                category={category}
                expanded={outline.children(id).length ? view.expanded.has(id) : undefined}
                selected={selected}
                picking={view.picking}
                tabStop={index === tabStop}
                naming={naming?.id === id}
                leaving={(dragging && selected) || (clip?.cut === true && clip.ids.includes(id))}
                context={hits !== null && hits.lists.has(id) && !hits.ids.has(id)}
                underHidden={ancestorsOf(outline, id)?.some(({ visible }) => !visible) ?? false}
                highlight={hits?.ids.has(id) ? hits.filter.text : undefined}
                synonym={hits?.synonyms.get(id)}
                items={withCounts ? counts.get(id) : undefined}
                canEdit={canEdit}
              />
            );
          })}
          {itemDrop.over && (
            <DropMark mark={{ inside: indexOfRow(rows, itemDrop.over) }} rowHeight={rowHeight} />
          )}
          {canEdit && (
            <Dragging
              scroller={scroller}
              rowHeight={rowHeight}
              headerHeight={headerHeight}
              onChange={setDragging}
            />
          )}
        </div>
      </div>
      {!dragging && (
        <Pinned scroller={scroller} rowHeight={rowHeight} top={headerHeight} itemDrop={itemDrop} />
      )}
    </>
  );
}
