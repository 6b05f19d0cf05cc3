import { parentMeaning, parentPathMarker, readId } from "../../checks/meanings";
import { cellText, type Row } from "../../containers/sheet";
import { type Entry, inTreeOrder } from "../../forest/entry";
import { quoted, refusalAt, type Warnings } from "../../problems";
import type { ReadFile } from "../../read";
import { Node } from "../node";
import type { Identified, Identity } from "./identify";

/** The column by which the rows of an export move. A nested set's bounds and depths only repeat it. */
export const parentColumn = ({ columns, reading }: ReadFile) =>
  reading.shape === "parents" || columns.find("check") !== undefined ? columns.find("parent") : undefined;

export function isParentEdited(row: Row, column: number | undefined, check: string): boolean {
  if (column === undefined || row.cells[column] === undefined) return false;
  const reference = readId(cellText(row, column));
  if (parentMeaning.marker.had(check, reference)) return false;
  return reference === "" || !parentPathMarker.had(check, reference);
}

/**
 * Sorts the rows of an export by their parents, which only the tree can tell: an id may be that of a category that the
 * file lacks, and a row whose parent was not edited belongs wherever its category now is.
 *
 * Gives the rows under each category of the tree, and under `undefined` those whose parent is gone. The forest keeps
 * the children of rows that have no identity, and as its roots the rows whose parent is a code or a path.
 */
export function regroup(
  file: ReadFile,
  top: Node,
  { rows, survivorOf }: Identified,
  warnings: Warnings | undefined,
): Map<Node | undefined, Entry[]> {
  const { forest, columns } = file;
  const [ids, parents] = [columns.find("id"), parentColumn(file)];
  const added = new Map<string, Entry>();
  for (const entry of forest.entries) {
    entry.children = undefined;
    if (entry.row && !rows.has(entry)) added.set(readId(cellText(entry.row, ids)).toLowerCase(), entry);
  }

  const parentOf = (entry: Entry, own: Identity | undefined): Entry | Node | "outside" | undefined => {
    const { row, parent } = entry;
    const { node, check } = own ?? {};
    if (row && check !== undefined && !isParentEdited(row, parents, check)) return node?.was;
    if (row && parents !== undefined) {
      const reference = readId(cellText(row, parents));
      if (reference === "") return top;
      const other = added.get(reference.toLowerCase());
      if (other && other !== entry) return other;
      if (!other && /^\d+$/.test(reference)) return survivorOf(Number(reference));
    }
    if (!parent) return entry.outside === undefined ? top : "outside";
    const identity = rows.get(parent);
    return identity ? survivorOf(identity.id) : parent;
  };

  const groups = new Map<Node | undefined, Entry[]>();
  forest.roots = [];
  for (const entry of forest.entries) {
    const identity = rows.get(entry);
    if (identity && !identity.node) continue;
    const parent = parentOf(entry, identity);
    if (parent === "outside") forest.roots.push(entry);
    else if (parent && !(parent instanceof Node)) (parent.children ??= []).push(entry);
    else if (!groups.get(parent)?.push(entry)) groups.set(parent, [entry]);
  }
  for (const entry of groups.get(undefined) ?? []) {
    const reference = quoted(entry.row ? cellText(entry.row, parents) : "");
    const outcome = rows.has(entry) ? "category stays where it is" : "row adds no category";
    warnings?.add(entry.line, `The parent ${reference} is deleted or unknown, so this ${outcome}`);
  }
  refuseCycle(forest.entries, [forest.roots, ...groups.values()]);
  return groups;
}

/** The reader has seen no cycle, but it may have taken the parents for codes or names. */
function refuseCycle(entries: Entry[], groups: Entry[][]): void {
  const parents = entries.filter(({ children }) => children);
  if (parents.length === 0) return;
  const reached = new Set(inTreeOrder(groups.flat().filter(({ children }) => children)));
  const lost = parents.find((entry) => !reached.has(entry));
  if (lost) throw refusalAt(lost.line, "The parents of this row form a cycle", "cycle");
}
