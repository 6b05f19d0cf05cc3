import { Square, SquareCheck } from "lucide-react";
import type { FocusEvent, MouseEvent } from "react";
import { cx, Picture } from "@/components/ui";
import { editCell, keyOfCell } from "../actions/cells";
import { setValues } from "../actions/changes";
import { goTo } from "../actions/navigate";
import { clickRow, focusRow } from "../actions/pointer";
import { textAt } from "../model/cell-edits";
import { type Column, indexOfColumn, isTranslation } from "../model/columns";
import { indexOfRow } from "../model/rows";
import type { Store } from "../store/store";
import { useStore, useView } from "../store/use-store";
import { useTypedText } from "../store/use-typed-texts";
import { indent, inset } from "../tree/metrics";
import { describeCount, RowContent, type RowProps } from "../tree/row";
import { CellInput } from "./cell-input";

interface Props {
  row: RowProps;
  column: Column;
  width: number;
}

/** The names stay in place while the rest scrolls. */
export const frozen = "sticky left-0 z-5";

function pointAt(store: Store, { key }: Column, extend: boolean): void {
  store.set({ cursor: { focus: key, anchor: extend ? store.view.cursor.anchor : key } });
}

/** What every cell has: its place in the selection, its text, and its input while it is edited. */
function useCell({ row, column, width }: Props) {
  const store = useStore();
  const { category, selected } = row;
  const cell = { id: category.id, column };
  // Each of these picks a plain value, so that a key press draws only the cells that it alters.
  const isCursor = useView(
    (view) => row.tabStop && view.columns[indexOfColumn(view.columns, view.cursor.focus)] === column,
  );
  const inRange = useView((view) => selected && view.selectedColumns.includes(column));
  const isOpen = useView(
    ({ editingCell }) => editingCell?.column === column.key && editingCell.row === store.keyOf(cell.id),
  );
  useView(({ outline }) => column.key.startsWith("fields.") && textAt(outline, cell)?.standIn);
  const text = textAt(store.view.outline, cell);
  const typed = useTypedText(text && keyOfCell(store, cell, text.name));
  return {
    text,
    typed,
    input: isCursor && isOpen && text && <CellInput cell={cell} category={category} text={text} />,
    attributes: {
      "aria-selected": inRange,
      "aria-invalid": typed?.problem ? true : undefined,
      "data-cursor": isCursor || undefined,
      tabIndex: isCursor ? 0 : -1,
      title: typed?.problem?.message,
      onFocus: (event: FocusEvent) => event.target === event.currentTarget && focusRow(store, cell.id),
      style: { width },
    },
    look: cx(
      "flex shrink-0 items-center border-r -outline-offset-2 outline-accent focus:outline-2",
      typed?.problem
        ? "bg-danger-soft text-danger"
        : inRange
          ? "bg-accent-soft"
          : selected
            ? "bg-subtle"
            : "bg-surface",
    ),
  };
}

const isInInput = ({ target }: MouseEvent) =>
  target instanceof Element && target.closest("[data-cell-input]") !== null;

export function NameCell(props: Props) {
  const store = useStore();
  const { attributes, look, input } = useCell(props);
  const { row, column } = props;
  // A narrow column stops indenting, to leave room for the name.
  const depth = Math.min(row.depth, Math.floor((props.width - 140) / indent));
  const stopInInput = (event: MouseEvent) => isInInput(event) && event.stopPropagation();
  return (
    <div
      role="rowheader"
      {...attributes}
      onMouseDown={(event) =>
        event.button === 0 && !isInInput(event) && pointAt(store, column, event.shiftKey)
      }
      onClick={stopInInput}
      onDoubleClick={stopInInput}
      className={cx(look, frozen, "pr-1", !row.naming && !input && "overflow-hidden")}
      style={{ ...attributes.style, paddingLeft: inset(depth) }}
    >
      {/* The column has no room for an Add child button, which the row's menu has too. */}
      <RowContent {...row} canEdit={false} depth={depth} tabStop={attributes.tabIndex === 0} />
      {input}
    </div>
  );
}

export function ValueCell(props: Props) {
  const store = useStore();
  const { attributes, look, input, text, typed } = useCell(props);
  const { row, column } = props;
  const { id, visible } = row.category;

  function onMouseDown(event: MouseEvent) {
    if (event.button !== 0 || isInInput(event)) return;
    // A finger has no double click, so a second tap edits.
    const isSecondTap =
      event.currentTarget === document.activeElement && matchMedia("(pointer: coarse)").matches;
    if (isSecondTap && column.type !== "visible" && !row.picking) {
      event.preventDefault();
      editCell(store);
      return;
    }
    pointAt(store, column, event.shiftKey);
    clickRow(store, id, event);
  }

  function onMouseEnter({ buttons }: MouseEvent) {
    if (
      buttons !== 1 ||
      document.activeElement?.role !== "gridcell" ||
      !document.querySelector("[role=gridcell]:active")
    )
      return;
    pointAt(store, column, true);
    goTo(store, (view) => indexOfRow(view.rows, id), "extend");
  }

  const shown = typed?.text ?? text?.stored;
  const standIn = shown ? undefined : text?.standIn;
  const Box = visible ? SquareCheck : Square;
  return (
    <div
      role="gridcell"
      {...attributes}
      aria-readonly={!row.canEdit || !text || undefined}
      lang={isTranslation(column) ? column.locale : undefined}
      onMouseDown={onMouseDown}
      onMouseEnter={onMouseEnter}
      onDoubleClick={(event) => column.type !== "visible" && !isInInput(event) && editCell(store)}
      className={cx(
        look,
        "relative px-2",
        ["number", "items"].includes(column.type) && "justify-end tabular-nums",
      )}
    >
      {column.type === "visible" ? (
        <span
          onClick={({ shiftKey, ctrlKey, metaKey }) =>
            row.canEdit &&
            !shiftKey &&
            !ctrlKey &&
            !metaKey &&
            void setValues(store, [{ ids: [id], visible: !visible }])
          }
          className={cx("-ml-1 p-1", visible && !row.underHidden ? "text-accent" : "text-muted")}
        >
          <Box />
          <span className="sr-only">{shown}</span>
        </span>
      ) : column.type === "items" ? (
        row.items && (
          <span title={describeCount(row.items)} className={cx(row.items.inBranch === 0 && "text-muted")}>
            {row.items.inBranch.toLocaleString("en")}
          </span>
        )
      ) : column.type === "image" && (shown || standIn) ? (
        <Picture
          url={standIn ?? shown ?? ""}
          width={160}
          alt={column.label}
          className={cx("h-6 w-10", standIn && "opacity-50")}
        />
      ) : (
        <bdi className={cx("truncate pr-0.5", standIn && "text-muted italic")}>
          {(standIn ?? shown)?.slice(0, 300)}
        </bdi>
      )}
      {input}
    </div>
  );
}
