import { indexOfColumn } from "../model/columns";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import type { Action } from "./action";
import { editCell, goAcross } from "./cells";
import { goIn } from "./navigate";
import { clearCells, copyCells, fillDown, toggleVisible } from "./ranges";

const inTable = ({ layout }: View) => layout.isTable;
const columnIndex = ({ columns, cursor }: View) => indexOfColumn(columns, cursor.focus);
/** While only names are selected, the keys for categories keep their meaning. */
export const onValues = ({ selectedColumns }: View) => selectedColumns.some(({ key }) => key !== "name");

function goRight(store: Store): void {
  const { selection, outline, expanded } = store.view;
  const isClosed =
    selection.focus && outline.children(selection.focus).length && !expanded.has(selection.focus);
  if (isClosed && columnIndex(store.view) === 0) goIn(store);
  else goAcross(store, 1);
}

export const tableActions: Action[] = [
  { label: "Open, or go to the next cell", keys: ["ArrowRight"], takesOver: inTable, run: goRight },
  {
    label: "Next cell. After Escape, it leaves the table",
    keys: ["Tab"],
    takesOver: (view) => inTable(view) && view.selected.length > 0,
    run: (store) => goAcross(store, 1),
  },
  {
    label: "Previous cell",
    keys: ["ArrowLeft", "Shift+Tab"],
    takesOver: (view) => columnIndex(view) > 0,
    run: (store) => goAcross(store, -1),
  },
  {
    label: "Select to the right",
    keys: ["Shift+ArrowRight"],
    takesOver: inTable,
    run: (store) => goAcross(store, 1, true),
  },
  {
    label: "Select to the left",
    keys: ["Shift+ArrowLeft"],
    takesOver: inTable,
    run: (store) => goAcross(store, -1, true),
  },
  {
    label: "Edit the cell",
    keys: ["Enter", "F2"],
    writes: true,
    takesOver: inTable,
    run: (store) => editCell(store),
  },
  {
    label: "Hide or show, in the Visible column",
    keys: ["Space"],
    writes: true,
    takesOver: (view) => view.canEdit && view.columns[columnIndex(view)]?.type === "visible",
    run: toggleVisible,
  },
  {
    label: "Clear the cells",
    keys: ["Delete", "Backspace", "Mod+Backspace"],
    writes: true,
    takesOver: onValues,
    run: clearCells,
  },
  { label: "Fill down", keys: ["Mod+D"], writes: true, takesOver: inTable, run: fillDown },
  { label: "Copy the cells", keys: ["Mod+C"], takesOver: inTable, run: copyCells },
  {
    label: "Cut the cells",
    keys: ["Mod+X"],
    writes: true,
    takesOver: onValues,
    run(store) {
      copyCells(store);
      store.inTurn(() => clearCells(store));
    },
  },
];
