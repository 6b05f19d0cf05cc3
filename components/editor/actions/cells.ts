import { type Cell, textAt } from "../model/cell-edits";
import { indexOfColumn } from "../model/columns";
import { indexOfRow } from "../model/rows";
import { slotKey, typeOver } from "../store/slots";
import type { Store } from "../store/store";
import { typedTexts } from "../store/use-typed-texts";
import type { View } from "../store/view";
import { goTo, rowsOn } from "./navigate";
import { refuse, toggleVisible } from "./ranges";

// Going from cell to cell in the table, and editing one.

function focusedCell({ selection, columns, cursor, rows }: View): Cell | undefined {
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
    editingCell: {
      row: store.keyOf(cell.id),
      column: cell.column.key,
      slot: keyOfCell(store, cell, text.name),
    },
    scrollTo: { id: cell.id },
  });
}

export function isEditingCell(store: Store): boolean {
  const { editingCell } = store.view;
  const cell = editingCell && focusedCell(store.view);
  return editingCell?.row === store.keyOf(cell?.id ?? 0) && editingCell.column === cell?.column.key;
}

/** The slot of the cell that is being edited, if someone else has deleted its row or moved it out of sight. */
export function strandedSlot(store: Store): string | undefined {
  const { editingCell, rows } = store.view;
  return editingCell && indexOfRow(rows, store.queue.realId(editingCell.row)) < 0
    ? editingCell.slot
    : undefined;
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
