import type { Row } from "../containers/sheet";

/** A category as the file has it. Its content stays in its row until it is compared. */
export interface Entry {
  line: number;
  /** Absent for a category that only the path of another implies. */
  row: Row | undefined;
  /** Where the shape gives the name, as a path does. Otherwise a column has it. */
  name: string | undefined;
  /** Empty if it has none. */
  code: string;
  parent: Entry | undefined;
  children: Entry[] | undefined;
  /** A parent that the file names but does not hold. The tree may. */
  outside?: string;
  /** Which of the siblings of this name it is, from 1, where the file says. */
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
  /** False if the file gives no places, or only hints at them. Then what the tree has stays where it is. */
  placed: boolean;
  items?: ItemEntry[];
  /** Parents are given by ids that only join the file's rows, so a number is not a code of the tree. */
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
