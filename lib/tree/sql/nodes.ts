import { TreeError } from "../memory/errors";
import { listed, nodesBetween } from "./lookups";
import { Query } from "./query";
import type { Site } from "./site";
import { fromDriver } from "./values";

/** The structure of a row, read under the lock. Ids are as the driver gives them. */
export interface Node {
  id: unknown;
  parentId: unknown;
  lft: number;
  rgt: number;
  /** Always 0 if the table has no depth column. */
  depth: number;
}

export function nodeColumns({ layout: { id, parentId, lft, rgt, depth } }: Query, n: string): string {
  return `${n}.${id.name}, ${n}.${parentId.name}, ${n}.${lft.name}, ${n}.${rgt.name}, ${depth ? `${n}.${depth.name}` : "0"}`;
}

export const idOf = (site: Site, node: { id: unknown }) => fromDriver(site.layout.id, node.id);

export function toNode(site: Site, [id, parentId, lft, rgt, depth]: unknown[]): Node {
  const node = { id, parentId, lft: Number(lft), rgt: Number(rgt), depth: Number(depth) };
  if (node.lft > 0 && node.lft < node.rgt) return node;
  throw new TreeError("damaged", `Node ${String(id)} has no valid bounds. Call rebuild() first.`, [
    idOf(site, node),
  ]);
}

export const byLft = (a: Node, b: Node) => a.lft - b.lft;

export const encloses = (outer: Node, inner: Node) => outer.lft <= inner.lft && inner.rgt <= outer.rgt;

export async function readBetween(
  site: Site,
  low: number,
  high: number,
  limit: number | null = null,
): Promise<Node[]> {
  const q = new Query(site);
  const rows = await q.run(
    `select ${nodeColumns(q, "_b")} from ${nodesBetween(q, q.number(low), q.number(high), limit)} _b`,
  );
  return rows.map((row) => toNode(site, row)).sort(byLft);
}

/** The branch of each node, itself first, in tree order. */
export async function readBranches(site: Site, tops: readonly Node[]): Promise<Node[][]> {
  const q = new Query(site);
  const bounds = (side: "lft" | "rgt") =>
    q.array(
      tops.map((top) => top[side]),
      "bigint",
    );
  const rows = await q.run(`select ${nodeColumns(q, "_b")}, _v.n
    from ${listed({ low: bounds("lft"), high: bounds("rgt") })}, lateral ${nodesBetween(q, "_v.low", "_v.high")} _b`);
  const branches = tops.map((): Node[] => []);
  for (const row of rows) branches[Number(row[5]) - 1]!.push(toNode(site, row));
  return branches.map((branch) => branch.sort(byLft));
}

/** The nodes that are not inside the branch of another given node, in the order given and without repeats. */
export function topmost(nodes: readonly Node[]): Node[] {
  const tops = new Set<Node>();
  let end = 0;
  for (const node of nodes.toSorted(byLft)) {
    if (node.lft < end) continue;
    tops.add(node);
    end = node.rgt;
  }
  return nodes.filter((node) => tops.has(node));
}
