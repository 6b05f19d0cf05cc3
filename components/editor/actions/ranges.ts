import { copyText } from "@/components/ui/copy-text";
import { toast } from "@/components/ui/toast";
import { guarded, unguarded } from "@/lib/model/cells";
import { limits } from "@/lib/model/limits";
import { counted } from "@/lib/model/text";
import { type CellText, editsFor, textAt } from "../model/cell-edits";
import { type Column, indexOfColumn } from "../model/columns";
import { indexOfRow, type Row } from "../model/rows";
import { readSheet, writeSheet } from "../model/sheet-text";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import { announce, setValues } from "./changes";
import { whenRead } from "./navigate";

// What can be done with a range of the table's cells: the selected columns of the selected rows.

export const refuse = (message: string) => void toast(message, { tone: "error", id: "refusal" });

function selectedRows({ rows, selection, selected }: View): Row[] {
  return rows.filter(({ id }) => (selected.length > 0 ? selection.ids.has(id) : id === selection.focus));
}

const whenSelectedAreRead = (store: Store, then: (rows: Row[], view: View) => void) =>
  whenRead(store, selectedRows, (view) => then(selectedRows(view), view), { fresh: true });

/** Writes a text in each of these cells. One for which `textFor` gives none is left alone. */
function write(
  store: Store,
  rows: readonly Row[],
  columns: readonly Column[],
  textFor: (down: number, across: number) => Partial<Pick<CellText, "text" | "seen">>,
) {
  const cells = rows.flatMap(({ id }, down) =>
    columns.flatMap((column, across) => {
      const { text, seen } = textFor(down, across);
      return text === undefined ? [] : { id, column, text, seen };
    }),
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
      () => ({ text: "" }),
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
    write(store, rows, view.selectedColumns, (_, across) => ({ text: texts[across] }));
  });

async function itemCounts(store: Store, rows: readonly Row[]): Promise<Map<number, number>> {
  const ids = rows.flatMap(({ id }) => (id > 0 ? id : []));
  const counts = new Map<number, number>();
  for (let at = 0; at < ids.length; at += 200)
    for (const { id, inBranch } of await store.api.itemCounts(ids.slice(at, at + 200)))
      counts.set(id, inBranch);
  return counts;
}

const startOf = ({ locale, selectedColumns }: View) => `${locale} ${selectedColumns[0]?.key}`;

export const copyCells = (store: Store) =>
  whenSelectedAreRead(store, (rows, view) => {
    const { selectedColumns: columns, outline } = view;
    function copy(counts?: Map<number, number>) {
      const ids = rows.map(({ id }) => id);
      const texts = ids.map((id) =>
        columns.map((column) => textAt(outline, { id, column })?.stored ?? String(counts?.get(id) ?? 0)),
      );
      const safe = texts.map((row) =>
        row.map((text, at) => (columns[at]?.type === "number" ? text : guarded(text))),
      );
      if (!copyText(writeSheet(safe))) {
        refuse("The cells took too long to load, and were not copied. Copy them again.");
        return;
      }
      store.set({ copiedRange: { ids, start: startOf(view), texts } });
      announce(store, `Copied ${counted(ids.length * columns.length, "cell")}`);
    }
    if (columns.every(({ text }) => text)) return copy();
    const failed = () => refuse("The items could not be counted, so nothing was copied");
    void store.holdKeys(itemCounts(store, rows).then(copy, failed));
  });

/**
 * The rows that a range of this height is pasted into. A selection that is a multiple of it is filled. A range that
 * comes back to the row it was copied from goes to the categories that it was copied from, wherever they stand now.
 */
function rowsForPaste(view: View, height: number): { rows: Row[]; isBack: boolean } {
  const selected = selectedRows(view);
  const copied = view.copiedRange?.ids ?? [];
  const isBack =
    copied.length === height &&
    [1, height].includes(selected.length) &&
    selected.every(({ id }, at) => id === copied[at]);
  if (isBack) {
    const byId = new Map(view.rows.map((row) => [row.id, row]));
    return { rows: copied.flatMap((id) => byId.get(id) ?? []), isBack };
  }
  const first = indexOfRow(view.rows, selected[0]?.id ?? null);
  return { rows: selected.length % height === 0 ? selected : view.rows.slice(first, first + height), isBack };
}

/** Pastes a range at the first selected cell. */
export function pasteCells(store: Store, text: string): void {
  const sheet = readSheet(text).map((row) => row.map(unguarded));
  const [height, width] = [sheet.length, sheet.reduce((widest, row) => Math.max(widest, row.length), 0)];
  if (height > limits.selection) return refuse(`You can paste at most ${counted(limits.selection, "row")}`);

  function paste(view: View): void {
    const { rows, isBack } = rowsForPaste(view, height);
    const { selectedColumns, copiedRange } = view;
    const first = indexOfColumn(view.columns, selectedColumns[0]?.key ?? "");
    const columns =
      selectedColumns.length % width === 0 ? selectedColumns : view.columns.slice(first, first + width);
    if (rows.length === 0) return refuse("Select the cell to paste at");
    if (isBack && rows.length < height)
      return refuse(
        "Some of the rows that you copied have been deleted, or are out of sight. Nothing was changed.",
      );
    if (rows.length < height || columns.length < width) {
      const size = (down: number, across: number) => `${counted(down, "row")} of ${counted(across, "cell")}`;
      const room = size(Math.min(rows.length, height), Math.min(columns.length, width));
      return refuse(
        `You pasted ${size(height, width)}, but from here there is room for ${room}. Nothing was changed.`,
      );
    }
    // A cell that comes back as it left is not written, so that what a colleague has written there since stays.
    const seen = isBack && copiedRange?.start === startOf(view) ? copiedRange.texts : undefined;
    write(store, rows, columns, (down, across) => ({
      text: sheet[down % height]?.[across % width],
      seen: seen?.[down]?.[across],
    }));
  }
  whenRead(store, (view) => rowsForPaste(view, height).rows, paste, { fresh: true });
}
