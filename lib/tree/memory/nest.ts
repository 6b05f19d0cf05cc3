import { Forest, type RowOptions } from "./forest";
import type { NodeId } from "./placement";
import { walk } from "./walk";

export type Nested<Row> = Row & { children: Nested<Row>[] };

interface NestOptions<Row> extends RowOptions<NodeId, Row> {
  /** How many levels to keep. */
  depth?: number;
}

/** Flat rows, in any order, to nested ones. `map` builds each node from its row and finished children. */
export function nest<Row, Node>(
  rows: Iterable<Row>,
  options: NestOptions<Row> & { map: (row: Row, children: Node[]) => Node },
): Node[];
export function nest<Row>(rows: Iterable<Row>, options?: NestOptions<Row>): Nested<Row>[];
export function nest<Row>(
  rows: Iterable<Row>,
  options: NestOptions<Row> & { map?: (row: Row, children: unknown[]) => unknown } = {},
): unknown[] {
  const { depth: levels = Infinity, map = (row: Row, children: unknown[]) => ({ ...row, children }) } =
    options;
  const finished: unknown[][] = [];
  for (const { value, depth } of Forest.from(rows, options).walk({ order: "post" })) {
    if (depth >= levels) continue;
    (finished[depth] ??= []).push(map(value, finished[depth + 1] ?? []));
    finished[depth + 1] = [];
  }
  return finished[0] ?? [];
}

/** Nested rows to flat ones in tree order, without their `children`. */
export function flatten<Node extends { children?: readonly Node[] }>(
  nested: readonly Node[],
  { depth: levels = Infinity } = {},
): Omit<Node, "children">[] {
  const rows: Omit<Node, "children">[] = [];
  for (const { node, depth } of walk(nested, (each) => each.children)) {
    if (depth >= levels) continue;
    const row = { ...node };
    delete row.children;
    rows.push(row);
  }
  return rows;
}
