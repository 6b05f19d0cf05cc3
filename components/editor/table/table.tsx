import { useMediaQuery } from "@base-ui/react/unstable-use-media-query";
import { memo, useLayoutEffect } from "react";
import { cx, Resizer } from "@/components/ui";
import { setWidth } from "../actions/layout";
import type { Column } from "../model/columns";
import { useStore, useView } from "../store/use-store";
import { useRowHeight } from "../tree/metrics";
import { rowAttributes, type RowProps } from "../tree/row";
import { RowList } from "../tree/row-list";
import { frozen, NameCell, ValueCell } from "./cells";

function useWidthOf(): (column: Column) => number {
  const widths = useView((view) => view.layout.widths);
  const isNarrow = useMediaQuery("(max-width: 64rem)", { noSsr: true });
  // The names stay in place, so they must leave room for a value.
  return ({ key, width }) => Math.min(widths[key] ?? width, key === "name" && isNarrow ? 190 : Infinity);
}

export function Table() {
  const columns = useView((view) => view.columns);
  const widthOf = useWidthOf();
  const width = columns.reduce((sum, column) => sum + widthOf(column), 0);
  return (
    <RowList
      Row={TableRow}
      table={{ header: <Header width={width} />, width }}
      withCounts={columns.some(({ type }) => type === "items")}
    />
  );
}

function Header({ width }: { width: number }) {
  const store = useStore();
  const columns = useView((view) => view.columns);
  const focus = useView((view) => view.cursor.focus);
  const widthOf = useWidthOf();
  useLayoutEffect(() => showColumn(focus), [focus]);
  return (
    <div
      role="row"
      aria-rowindex={1}
      lang="en"
      className="sticky top-0 z-20 flex border-b bg-subtle text-xs font-medium text-muted"
      style={{ height: useRowHeight(), minWidth: width }}
    >
      {columns.map((column) => (
        <div
          key={column.key}
          role="columnheader"
          aria-label={column.label}
          data-column={column.key}
          className={cx(
            "flex shrink-0 items-center border-r bg-subtle px-2",
            column.key === "name" ? frozen : "relative isolate",
          )}
          style={{ width: widthOf(column) }}
        >
          <span title={column.label} className="truncate">
            {column.label}
          </span>
          <Resizer
            label={`Width of ${column.label}`}
            edge="right"
            width={widthOf(column)}
            least={column.key === "name" ? 160 : 56}
            most={800}
            onChange={(to) => setWidth(store, column.key, to)}
          />
        </div>
      ))}
    </div>
  );
}

/** Scrolls sideways until a column is in view, and not under the names. */
function showColumn(key: string): void {
  const heading = document.querySelector(`[role=columnheader][data-column="${CSS.escape(key)}"]`);
  const [list, names] = [heading?.closest("[role=treegrid]"), heading?.parentElement?.firstElementChild];
  if (!heading || !list || !names || heading === names) return;
  const { left, right } = heading.getBoundingClientRect();
  const start = list.getBoundingClientRect().left;
  const clear = names.getBoundingClientRect().right;
  list.scrollLeft += Math.min(left - clear, Math.max(0, right - start - list.clientWidth));
}

const TableRow = memo(function TableRow(props: RowProps) {
  const { top, height, selected } = props;
  const store = useStore();
  const columns = useView((view) => view.columns);
  const widthOf = useWidthOf();
  return (
    <div
      role="row"
      {...rowAttributes(store, props)}
      aria-selected={selected}
      aria-rowindex={top / height + 2}
      className="group absolute inset-x-0 flex border-b has-[input,textarea,select]:z-10"
      style={{ top, height }}
    >
      {columns.map((column) => {
        const Cell = column.key === "name" ? NameCell : ValueCell;
        return <Cell key={column.key} row={props} column={column} width={widthOf(column)} />;
      })}
    </div>
  );
});
