import { copyText } from "@/components/ui/copy-text";
import { toast } from "@/components/ui/toast";
import { guarded, unguarded } from "@/lib/model/cells";
import { limits } from "@/lib/model/limits";
import { counted } from "@/lib/model/text";
import { type Cell, editsFor, textAt } from "../model/cell-edits";
import { type Column, indexOfColumn } from "../model/columns";
import { indexOfRow, type Row } from "../model/rows";
import { readSheet, writeSheet } from "../model/sheet-text";
import { slotKey, typeOver } from "../store/slots";
import type { Store } from "../store/store";
import { typedTexts } from "../store/use-typed-texts";
import type { View } from "../store/view";
import { announce, setValues } from "./changes";
import { goTo, rowsOn, whenRead } from "./navigate";

// What can be done with the table's cells. The selected cells are the selected columns of the selected rows.

const refuse = (message: string) => void toast(message, { tone: "error", id: "refusal" });

export function focusedCell({ selection, columns, cursor, rows }: View): Cell | undefined {
  const column = columns[indexOfColumn(columns, cursor.focus)];
  return column && selection.focus && indexOfRow(rows, selection.focus) >= 0
    ? { id: selection.focus, column }
    : undefined;
}

/** Moves the focus by some columns. With `extend`, the selection reaches there. */
export function goAcross(store: Store, distance: number, extend = false): void {
  const { columns, cursor } = store.view;
  const index = indexOfColumn(columns, cursor.focus) + distance;
  const focus = columns[Math.max(0, Math.min(index, columns.length - 1))]?.key ?? "name";
  store.set({ cursor: { focus, anchor: extend ? cursor.anchor : focus } });
}

export const keyOfCell = (store: Store, { id, column }: Cell, name: string) =>
  slotKey(store.keyOf(id), column.locale, name);

/** Opens the focused cell's input. `typed` takes the place of its text, as a letter does in a spreadsheet. */
export function editCell(store: Store, typed?: string): void {
  const { outline, canEdit } = store.view;
  const cell = focusedCell(store.view);
  const [category, text] = cell ? [outline.category(cell.id), textAt(outline, cell)] : [];
  if (!canEdit || !cell || !category || !text) return;
  if (cell.column.type === "visible") return typed === undefined ? toggleVisible(store) : undefined;
  if (cell.column.type === "image")
    return refuse("Choose an image in the details, or paste another cell's here");
  const start = text.choices
    ? text.choices.find((each) => typed && each.toLowerCase().startsWith(typed.toLowerCase()))
    : typed;
  if (start !== undefined) typeOver(store, category, cell.column.locale, text, start);
  goAcross(store, 0);
  store.set({
    editingCell: { row: store.keyOf(cell.id), column: cell.column.key },
    scrollTo: { id: cell.id },
  });
}

export function isEditingCell(store: Store): boolean {
  const { editingCell, selection, cursor } = store.view;
  return editingCell?.row === store.keyOf(selection.focus ?? 0) && editingCell.column === cursor.focus;
}

/** Where the keys that close a cell's input lead, in rows and columns. */
const exits: Record<string, [number, number]> = {
  Enter: [1, 0],
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  Tab: [0, 1],
  "Shift+Tab": [0, -1],
  Escape: [0, 0],
};

/** Closes the cell's input, if this key is one that does. All but Escape save what was typed. */
export function leaveCell(store: Store, key: string): boolean {
  const [down, across] = exits[key] ?? [];
  const cell = focusedCell(store.view);
  const text = cell && textAt(store.view.outline, cell);
  if (down === undefined || across === undefined || !cell || !text) return false;
  const slot = keyOfCell(store, cell, text.name);
  if (key === "Escape") typedTexts.discard(slot);
  else void typedTexts.save(slot);
  store.set({ editingCell: null, focusOn: { part: "tree" } });
  goAcross(store, across);
  if (down) goTo(store, rowsOn(store, down));
  return true;
}

/** Applies a key press that was held back until after the cell's input had opened, and so never reached the input. */
export function typeIntoCell(store: Store, key: string): void {
  const cell = focusedCell(store.view);
  const text = cell && textAt(store.view.outline, cell);
  if (!cell || !text || leaveCell(store, key)) return;
  const typed = typedTexts.all.get(keyOfCell(store, cell, text.name))?.text ?? text.stored;
  if (key === "Backspace") editCell(store, typed.replace(/.$/su, ""));
  else if (/^.$/u.test(key)) editCell(store, text.choices ? key : typed + key);
}

function selectedRows({ rows, selection, selected }: View): Row[] {
  return rows.filter(({ id }) => (selected.length > 0 ? selection.ids.has(id) : id === selection.focus));
}

const whenSelectedAreRead = (store: Store, then: (rows: Row[], view: View) => void) =>
  whenRead(store, selectedRows, (view) => then(selectedRows(view), view), { fresh: true });

function write(
  store: Store,
  rows: readonly Row[],
  columns: readonly Column[],
  textFor: (row: number, column: number) => string,
) {
  const cells = rows.flatMap(({ id }, down) =>
    columns.map((column, across) => ({ id, column, text: textFor(down, across) })),
  );
  const edits = editsFor(store.view.outline, cells);
  if (typeof edits === "string") refuse(`${edits}. Nothing was changed.`);
  else void setValues(store, edits);
}

export function toggleVisible(store: Store): void {
  const { outline, selection } = store.view;
  const visible = !outline.category(selection.focus ?? 0)?.visible;
  void setValues(store, [{ ids: selectedRows(store.view).map(({ id }) => id), visible }]);
}

/** Empties the selected cells, apart from those that must have a value. */
export const clearCells = (store: Store) =>
  whenSelectedAreRead(store, (rows, { selectedColumns }) =>
    write(
      store,
      rows,
      selectedColumns.filter(({ key }) => key !== "name" && key !== "visible"),
      () => "",
    ),
  );

/** Copies the first selected row's cells to the others or, if there is only one, those of the row above. */
export const fillDown = (store: Store) =>
  whenSelectedAreRead(store, (rows, view) => {
    const source = rows.length > 1 ? rows[0] : view.rows[indexOfRow(view.rows, rows[0]?.id ?? null) - 1];
    if (!source?.id) return;
    const texts = view.selectedColumns.map(
      (column) => textAt(view.outline, { id: source.id, column })?.stored,
    );
    write(store, rows, view.selectedColumns, (_, across) => texts[across] ?? "");
  });

async function itemCounts(store: Store, rows: readonly Row[]): Promise<Map<number, number>> {
  const ids = rows.flatMap(({ id }) => (id > 0 ? id : []));
  const counts = new Map<number, number>();
  for (let at = 0; at < ids.length; at += 200)
    for (const { id, inBranch } of await store.api.itemCounts(ids.slice(at, at + 200)))
      counts.set(id, inBranch);
  return counts;
}

export const copyCells = (store: Store) =>
  whenSelectedAreRead(store, (rows, { selectedColumns, outline }) => {
    function copy(counts?: Map<number, number>) {
      const textOf = (id: number, column: Column) => {
        const text = textAt(outline, { id, column })?.stored ?? String(counts?.get(id) ?? 0);
        return column.type === "number" ? text : guarded(text);
      };
      const copied = copyText(
        writeSheet(rows.map(({ id }) => selectedColumns.map((column) => textOf(id, column)))),
      );
      if (copied) announce(store, `Copied ${counted(rows.length * selectedColumns.length, "cell")}`);
      else refuse("The cells took too long to load, and were not copied. Copy them again.");
    }
    if (selectedColumns.every(({ text }) => text)) return copy();
    void store.holdKeys(
      itemCounts(store, rows).then(copy, () =>
        refuse("The items could not be counted, so nothing was copied"),
      ),
    );
  });

/**
 * Pastes a range at the first selected cell. If the selection is a multiple of the range, as it always is of a single
 * cell, the range is repeated to fill it.
 */
export function pasteCells(store: Store, text: string): void {
  const sheet = readSheet(text);
  const width = sheet.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (sheet.length > limits.selection)
    return refuse(`You can paste at most ${counted(limits.selection, "row")}`);

  function targets(view: View): Row[] {
    const selected = selectedRows(view);
    if (selected.length % sheet.length === 0) return selected;
    // Among results, the ancestors that are shown only for context are passed over.
    const isContext = ({ id }: Row) => view.hits?.lists.has(id) && !view.hits.ids.has(id);
    const onward = view.rows.slice(indexOfRow(view.rows, selected[0]?.id ?? null));
    return onward.filter((row, index) => index === 0 || !isContext(row)).slice(0, sheet.length);
  }
  function paste(view: View): void {
    const rows = targets(view);
    const first = indexOfColumn(view.columns, view.selectedColumns[0]?.key ?? "");
    const columns =
      view.selectedColumns.length % width === 0
        ? view.selectedColumns
        : view.columns.slice(first, first + width);
    if (rows.length === 0) return refuse("Select the cell to paste at");
    if (rows.length < sheet.length || columns.length < width) {
      const size = (down: number, across: number) => `${counted(down, "row")} of ${counted(across, "cell")}`;
      const room = size(Math.min(rows.length, sheet.length), Math.min(columns.length, width));
      return refuse(
        `You pasted ${size(sheet.length, width)}, but from here there is room for ${room}. Nothing was changed.`,
      );
    }
    write(store, rows, columns, (down, across) =>
      unguarded(sheet[down % sheet.length]?.[across % width] ?? ""),
    );
  }
  whenRead(store, targets, paste, { fresh: true });
}
