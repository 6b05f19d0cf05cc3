import type { Row } from "../containers/sheet";

/** A category as the file has it. Its content stays in its row until it is compared. */
export interface Entry {
  line: number;
  /** Absent for a category that only the path of another implies. */
  row: Row | undefined;
  /** Set if the shape gives the name, as a path does. Otherwise the name is in a column of the row. */
  name: string | undefined;
  /** Empty if it has none. */
  code: string;
  parent: Entry | undefined;
  children: Entry[] | undefined;
  /** A reference to a parent that is not in the file, but may be in the tree. */
  outside?: string;
  /** Which of several siblings with the same name this is, counting from 1, if the file says so. */
  twin?: number;
}

export const newEntry = (line: number, row: Row | undefined, code: string, name?: string): Entry => ({
  line,
  row,
  name,
  code,
  parent: undefined,
  children: undefined,
});

export interface ItemEntry {
  line: number;
  key: string;
  /** Undefined leaves a value as it is. */
  title: string | undefined;
  type: string | null | undefined;
  url: string | null | undefined;
  categories: Entry[];
  main: Entry | null | undefined;
}

/** What a shape makes of a sheet: entries in file order, each knowing its parent. */
export interface Shaped {
  entries: Entry[];
  /**
   * False if the file gives no hierarchy, or only hints at one. Categories that the tree already has are then not
   * moved.
   */
  placed: boolean;
  items?: ItemEntry[];
  /** How many rows the shape could not place. A row that only repeats another does not count. */
  unplaced?: number;
  /**
   * Set if parents are given by ids that only link the file's own rows, so a numeric parent must not be looked up among
   * the tree's codes.
   */
  hasPrivateIds?: boolean;
}

export interface Forest extends Shaped {
  roots: Entry[];
  /** In tree order. */
  entries: Entry[];
}

/** Parents before children, without recursion. */
export function inTreeOrder<Node extends { children?: Node[] | undefined }>(roots: readonly Node[]): Node[] {
  const ordered: Node[] = [];
  const waiting = roots.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    ordered.push(node);
    node.children?.toReversed().forEach((child) => waiting.push(child));
  }
  return ordered;
}
