import { isWhole, tieMaker, type TreeIdentity } from "../../checks/check";
import { readId } from "../../checks/meanings";
import type { Columns } from "../../columns/columns";
import { cellText, type Row } from "../../containers/sheet";
import type { Entry } from "../../forest/entry";
import type { Warnings } from "../../problems";
import type { ReadFile } from "../../read";
import type { Node, StoredTree } from "../node";

/** The tree that a file may have been exported from. */
export interface Origin extends TreeIdentity {
  /** For each category that was merged away, the one that it was merged into. */
  heirs: ReadonlyMap<number, number>;
}

/** A row that stands for a certain category, whatever its code, name and parent. */
export interface Identity {
  id: number;
  /** Undefined if the category has left the tree since the export. */
  node: Node | undefined;
  /** Says what the row held when it was exported. Without it, the row is compared with the tree as it is. */
  check: string | undefined;
}

export interface Identified {
  rows: Map<Entry, Identity>;
  /** The live category with this id, or the one that it was merged into. */
  survivorOf: (id: number) => Node | undefined;
}

/** Whether a file is a CSV or a workbook of our own, from whichever tree. */
export const hasOwnIds = ({ columns, forest }: ReadFile) =>
  columns.areLiteral && !forest.items && columns.find("id") !== undefined;

/** Finds the categories of an export's rows by their ids. Undefined unless the file was exported from this tree. */
export function identify(
  { columns, forest }: ReadFile,
  tree: StoredTree,
  origin: Origin,
  { mirror, warnings }: { mirror: boolean; warnings: Warnings },
): Identified | undefined {
  const [ids, checks] = [columns.find("id"), columns.find("check")];
  const live = new Map<number | null, Node>();
  for (const node of tree.nodes) live.set(node.id, node);
  const tieOf = tieMaker(origin);
  const rows = new Map<Entry, Identity>();
  const unchecked: { entry: Entry; row: Row; id: number; node: Node | undefined }[] = [];
  let [tied, foreign] = [0, 0];
  const isRepeat = repeatFinder(forest.entries, ids);

  for (const entry of forest.entries) {
    const { row } = entry;
    const written = row ? cellText(row, ids) : "";
    const id = Number(readId(written));
    if (!row || !id || (written !== String(id) && isRepeat(id))) continue;
    const [check, node] = [cellText(row, checks), live.get(id)];
    if (check === "") unchecked.push({ entry, row, id, node });
    else if (!check.startsWith(tieOf(id))) foreign++;
    else {
      tied++;
      if (!mirror && !isWhole(check))
        warnings.add(entry.line, "The check in this row was altered, so all its cells count as edited");
      // A mirror brings back what has left the tree, as it would from any other file.
      if (node || !mirror)
        rows.set(entry, { id, node, check: mirror || !isWhole(check) ? undefined : check });
    }
  }

  const resembles = resemblance(columns);
  const alike = unchecked.filter(({ entry, row, node }) => node && resembles(entry, row, node));
  // Where checks are in use, an id without one may have been made up for a new row.
  const believed = checks !== undefined && tied > 0 ? alike : unchecked;
  const hasOnlyNewRows = checks !== undefined && unchecked.every(({ node }) => !node);
  if (tied === 0 && (foreign > 0 || (alike.length * 2 <= unchecked.length && !hasOnlyNewRows)))
    return undefined;
  for (const { entry, id, node } of believed) if (node) rows.set(entry, { id, node, check: undefined });

  const survivorOf = (id: number | undefined): Node | undefined => {
    while (id !== undefined && !live.has(id)) id = origin.heirs.get(id);
    return id === undefined ? undefined : live.get(id);
  };
  return { rows, survivorOf };
}

/** Whether a row has the code of a category, or one of its names. */
function resemblance(columns: Columns) {
  const names = columns.all("name");
  return ({ code }: Entry, row: Row, { stored }: Node) =>
    code === stored?.code ||
    Object.values(stored?.texts ?? {}).some((text) =>
      names.some((column) => cellText(row, column) === text?.name),
    );
}

/** For an id that is written as 012 or 12.0, tells whether another row has it. The reader finds only exact repeats. */
function repeatFinder(entries: Entry[], column: number | undefined): (id: number) => boolean {
  let taken: Set<string | undefined> | undefined;
  return (id) => {
    taken ??= new Set(entries.map(({ row }) => row && cellText(row, column)));
    const isTaken = taken.has(String(id));
    taken.add(String(id));
    return isTaken;
  };
}
