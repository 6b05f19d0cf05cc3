import { listIds } from "../memory/errors";
import { walk } from "../memory/walk";
import type { Layout } from "../sql/layout";
import { inScope } from "../sql/lookups";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import type { Node } from "../sql/nodes";

const MEANINGS = {
  missing_bounds: "No bounds, or bounds out of range",
  duplicate_bounds: "The same bound more than once",
  crossed_bounds: "Bounds that cross",
  wrong_parent: "The bounds are not inside those of the parent alone",
  wrong_depth: "The depth does not match the parents",
  wrong_count: "The children count does not match the children",
  orphan: "The parent is not in this tree",
  cycle: "The parents lead in a circle",
};

export type FaultKind = keyof typeof MEANINGS;

export interface Fault<Id = unknown> {
  kind: FaultKind;
  ids: Id[];
  message: string;
}

/** A row that may be damaged in any way. A null number is NaN. */
export interface Stored extends Node {
  count: number;
  parent: Stored | undefined;
  children: Stored[] | undefined;
}

/** The whole scope from one snapshot, in the order of its bounds, linked by parent ids. */
export async function readScope(site: Site): Promise<Stored[]> {
  const q = new Query(site);
  const { table, id, parentId, lft, rgt, depth, childrenCount } = site.layout;
  const columns = [id, parentId, lft, rgt, depth, childrenCount].map((field) => field?.name ?? "0");
  const rows = await q.run(
    `select ${columns.join()} from ${table} _n where ${inScope(q, "_n")} order by 3, 4 desc, 1`,
  );
  const number = (value: unknown) => Number(value ?? NaN);
  const nodes = rows.map((row): Stored => ({
    id: row[0],
    parentId: row[1],
    lft: number(row[2]),
    rgt: number(row[3]),
    depth: number(row[4]),
    count: number(row[5]),
    parent: undefined,
    children: undefined,
  }));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const node of nodes) {
    node.parent = byId.get(node.parentId);
    if (node.parent) (node.parent.children ??= []).push(node);
  }
  return nodes;
}

export const fault = (kind: FaultKind, ids: unknown[]): Fault => ({
  kind,
  ids,
  message: `${MEANINGS[kind]}: ${listIds(ids)}`,
});

export type Finding = [FaultKind, Stored[]];

export function findFaults(layout: Layout, nodes: Stored[]): Finding[] {
  const { findings, parents } = readBounds(layout, nodes);
  const report = (kind: FaultKind, found: Stored[]) => found.length > 0 && findings.push([kind, found]);
  const { orphans, cycles } = findStrays(nodes);
  report("orphan", orphans);
  for (const members of cycles) report("cycle", members);
  const strays = new Set([...orphans, ...cycles.flat()]);
  report(
    "wrong_parent",
    nodes.filter((node) => parents.has(node) && parents.get(node) !== node.parent && !strays.has(node)),
  );
  if (layout.depth) {
    const wrong: Stored[] = [];
    const roots = nodes.filter((node) => node.parentId === null);
    for (const { node, depth } of walk(roots, (each) => each.children))
      if (node.depth !== depth) wrong.push(node);
    report("wrong_depth", wrong);
  }
  if (layout.childrenCount) {
    report(
      "wrong_count",
      nodes.filter((node) => node.count !== (node.children?.length ?? 0)),
    );
  }
  return findings;
}

/** What is wrong with the bounds in themselves, and the parent that they give each node. */
export function readBounds({ space }: Layout, nodes: Stored[]) {
  const findings: Finding[] = [];
  const inRange = (bound: number) => bound > 0 && bound < space.size;
  const hasBounds = (node: Stored) => inRange(node.lft) && inRange(node.rgt);
  const [missing, bounded] = [nodes.filter((node) => !hasBounds(node)), nodes.filter(hasBounds)];
  if (missing.length > 0) findings.push(["missing_bounds", missing]);

  const bounds = new Float64Array(bounded.length * 2);
  bounded.forEach((node, i) => ((bounds[2 * i] = node.lft), (bounds[2 * i + 1] = node.rgt)));
  const repeated = new Set(bounds.sort().filter((bound, i) => bound === bounds[i - 1]));
  const sharing = bounded.filter((node) => repeated.has(node.lft) || repeated.has(node.rgt));
  if (sharing.length > 0) findings.push(["duplicate_bounds", sharing]);

  const crossed = new Set<Stored>();
  const parents = new Map<Stored, Stored | undefined>();
  const open: Stored[] = [];
  for (const node of bounded) {
    if (node.lft > node.rgt) {
      crossed.add(node);
      continue;
    }
    while (open.length > 0 && open.at(-1)!.rgt <= node.lft) open.pop();
    const around = open.at(-1);
    if (around && around.rgt < node.rgt) crossed.add(around).add(node);
    else parents.set(node, around);
    open.push(node);
  }
  if (crossed.size > 0) findings.push(["crossed_bounds", [...crossed]]);
  return { findings, parents };
}

/** Finds the orphans and the cycles of parent ids, which are the two reasons why a node may not lead up to a root. */
export function findStrays(nodes: Stored[]): { orphans: Stored[]; cycles: Stored[][] } {
  const cycles: Stored[][] = [];
  const reachedFrom = new Map<Stored, Stored>();
  for (const start of nodes) {
    const path: Stored[] = [];
    let node: Stored | undefined = start;
    for (; node && !reachedFrom.has(node); node = node.parent) {
      reachedFrom.set(node, start);
      path.push(node);
    }
    if (node && reachedFrom.get(node) === start) cycles.push(path.slice(path.indexOf(node)));
  }
  return { orphans: nodes.filter((node) => node.parentId !== null && !node.parent), cycles };
}
