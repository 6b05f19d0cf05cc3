import { boundsFromDepths } from "../memory/numbers";
import { checkOrder } from "../memory/placement";
import { walk } from "../memory/walk";
import type { Field } from "../sql/layout";
import { isChild, listed, nodesBetween, siblingOrder } from "../sql/lookups";
import { byLft, idOf, nodeColumns, readBranches, toNode, type Node } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { heaviestInOrder } from "./heaviest-in-order";
import { renumber, slotsIn, type Gap } from "./spacing";
import { rewrite, touch } from "./statements";
import { readNodes, SMALL_BRANCH } from "./survey";

interface Child extends Node {
  index: number;
  /** The number of nodes in the child's branch. */
  size: number;
}

export interface Sorting {
  field: Field;
  descending: boolean;
}

export async function reorder(site: Site, parentId: unknown, ids: readonly unknown[]): Promise<void> {
  const inside = await insideOf(site, parentId);
  const children = new Map((await readChildren(site, inside)).map((child) => [idOf(site, child), child]));
  checkOrder([...children.keys()], ids);
  await arrange(
    site,
    inside,
    ids.map((id) => children.get(id)!),
  );
}

export async function sortChildren(site: Site, parentId: unknown, sorting: Sorting): Promise<void> {
  const inside = await insideOf(site, parentId);
  await arrange(site, inside, await readChildren(site, inside, sorting));
}

/**
 * Sorts every level of a branch. It reuses the branch's existing bounds, so rows that are already in order are not
 * written.
 */
export async function sortBranch(site: Site, parentId: unknown, sorting: Sorting): Promise<void> {
  const { id, lft, rgt } = await insideOf(site, parentId);
  const q = new Query(site);
  const rows =
    await q.run(`select ${nodeColumns(q, "_c")} from ${nodesBetween(q, q.number(lft + 1), q.number(rgt))} _c
    order by ${sortedBy(q, sorting)}`);
  const nodes = rows.map((row) => toNode(site, row));
  const children = new Map<unknown, Node[]>([id, ...nodes.map((node) => node.id)].map((each) => [each, []]));
  for (const node of nodes) children.get(node.parentId)?.push(node);

  const visits = [...walk(children.get(id)!, (node) => children.get(node.id))];
  const bounds = Float64Array.from(nodes.flatMap((node) => [node.lft, node.rgt])).sort();
  const { lfts, rgts } = boundsFromDepths(visits.map((visit) => visit.depth));
  const changed = visits.flatMap(({ node }, i) => {
    const sorted = { ...node, lft: bounds[lfts[i]! - 1]!, rgt: bounds[rgts[i]! - 1]! };
    return sorted.lft === node.lft && sorted.rgt === node.rgt ? [] : sorted;
  });
  await rewrite(site, changed);
  await touch(
    site,
    changed.map((node) => node.parentId),
  );
}

type Inside = Pick<Node, "id" | "lft" | "rgt">;

async function insideOf(site: Site, parentId: unknown): Promise<Inside> {
  if (parentId === null) return { id: null, lft: 0, rgt: site.layout.space.size };
  return (await readNodes(site, [parentId]))[0]!;
}

const sortedBy = (q: Query, { field, descending }: Sorting) =>
  `_c.${field.name} ${descending ? "desc" : "asc"} nulls last, _c.${q.layout.lft.name}`;

async function readChildren(site: Site, inside: Inside, sorting?: Sorting): Promise<Child[]> {
  const q = new Query(site);
  const { table, id } = site.layout;
  const parent = inside.id === null ? null : q.hidden(inside.id, id.type);
  const rows = await q.run(`select ${nodeColumns(q, "_c")}
    from (select * from ${table} _n where ${isChild(q, "_n", parent)}
      order by ${siblingOrder(q, "_n")} limit ${q.number(null)}) _c
    ${sorting ? `order by ${sortedBy(q, sorting)}` : ""}`);
  const children = rows.map((row): Child => Object.assign(toNode(site, row), { index: 0, size: 1 }));
  const inOrder = children.toSorted(byLft);
  inOrder.forEach((child, index) => (child.index = index));
  await measure(site, inside, inOrder);
  return children;
}

/**
 * Sets the size of each child. In a long list most children are leaves, and one scan for the few nodes below them costs
 * much less than a count for each.
 */
async function measure(site: Site, inside: Inside, children: Child[]): Promise<void> {
  const few = children.length + SMALL_BRANCH;
  const scan = new Query(site);
  const { id, parentId, lft } = site.layout;
  const nodes = nodesBetween(
    scan,
    scan.number(inside.lft + 1),
    scan.number(inside.rgt),
    children.length + few,
  );
  const below = await scan.run(`select _b.${lft.name} from ${nodes} _b
    where _b.${parentId.name} is distinct from ${scan.hidden(inside.id, id.type)}`);
  if (below.length < few) {
    let at = 0;
    for (const bound of Float64Array.from(below, ([value]) => Number(value)).sort()) {
      while (at < children.length - 1 && children[at]!.rgt < bound) at++;
      if (children[at]) children[at]!.size++;
    }
    return;
  }
  const q = new Query(site);
  const bounds = (side: "lft" | "rgt") =>
    q.array(
      children.map((child) => child[side]),
      "bigint",
    );
  const counts = await q.run(`select _v.n, (select count(*) from ${nodesBetween(q, "_v.low", "_v.high")} _b)
    from ${listed({ low: bounds("lft"), high: bounds("rgt") })}`);
  for (const [n, size] of counts) children[Number(n) - 1]!.size = Number(size);
}

/**
 * Puts children in the given order. It leaves as many rows as it can untouched, and fits the other branches into the
 * gaps between them.
 */
async function arrange(site: Site, inside: Inside, order: Child[]): Promise<void> {
  let runs = runsAround(heaviestInOrder(order), inside, order);
  if (runs.some(({ gap, bounds }) => bounds >= gap.high - gap.low))
    runs = runsAround(new Set(), inside, order);
  if (runs.length === 0) return;

  const moving = runs.flatMap((run) => run.children);
  const withChildren = moving.filter(({ size }) => size > 1);
  const read = (withChildren.length > 0 ? await readBranches(site, withChildren) : []).values();
  const branches = moving.map((child): Node[] => (child.size > 1 ? read.next().value! : [child]));
  let done = 0;
  for (const { children, gap, bounds } of runs) {
    renumber(branches.slice(done, (done += children.length)), slotsIn(gap, bounds));
  }
  await rewrite(site, branches.flat());
  await touch(site, [inside.id]);
}

function runsAround(staying: Set<Child>, inside: Inside, order: Child[]) {
  const runs: { children: Child[]; gap: Gap; bounds: number }[] = [];
  let previous: Child | undefined;
  let children: Child[] = [];
  for (const next of [...order, undefined]) {
    if (next && !staying.has(next)) {
      children.push(next);
      continue;
    }
    const [low, high] = [previous?.rgt ?? inside.lft, next?.lft ?? inside.rgt];
    const gap = { low, high, afterSibling: previous !== undefined, beforeSibling: next !== undefined };
    const bounds = children.reduce((sum, child) => sum + child.size * 2, 0);
    if (bounds > 0) runs.push({ children, gap, bounds });
    [previous, children] = [next, []];
  }
  return runs;
}
