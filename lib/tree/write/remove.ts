import { hasChildren } from "../memory/errors";
import type { ChildrenRule } from "../memory/placement";
import { isChild, listed, siblingOrder } from "../sql/lookups";
import { byLft, idOf, readBranches, topmost, type Node } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { renumberInto } from "./move";
import { addGain, deleting, recounting, rewriting, together, touch, type Gains } from "./statements";
import { readNodes, survey } from "./survey";

/** Gives the ids of all the nodes that were removed, in tree order. */
export async function remove(site: Site, ids: unknown[], rule: ChildrenRule): Promise<unknown[]> {
  const named = await readNodes(site, ids);
  if (named.length === 0) return [];
  if (rule === "restrict") await refuseParents(site, named);
  const tops = topmost(named).sort(byLft);
  const nodes = (await readBranches(site, tops)).flat();
  const namedIds = new Set(named.map((node) => node.id));
  const goes = (id: unknown) => rule === "cascade" || namedIds.has(id);
  const removed = nodes.filter((node) => goes(node.id));

  const gains: Gains = new Map();
  for (const node of rule === "cascade" ? tops : removed) {
    if (!namedIds.has(node.parentId)) addGain(gains, node.parentId, -1);
  }
  const formerParents = [...gains.keys()];
  const survivors =
    removed.length === nodes.length
      ? []
      : rule === "adopt"
        ? adopt(nodes, goes, gains)
        : await rootify(site, nodes, goes);

  const q = new Query(site);
  await together(q, survivors.length > 0 && rewriting(q, survivors), deleting(q, removed));
  if (site.layout.childrenCount && gains.size > 0) {
    // The counts need a statement of their own: a parent can be among the survivors, and a statement writes a row only
    // once.
    const counts = new Query(site);
    await together(counts, recounting(counts, gains));
  }
  await touch(site, formerParents);
  return removed.map((node) => idOf(site, node));
}

async function refuseParents(site: Site, named: Node[]): Promise<void> {
  const q = new Query(site);
  const { table, id } = site.layout;
  const ids = q.array(
    named.map((node) => node.id),
    id.type,
  );
  const rows = await q.run(`select _v.id from ${listed({ id: ids })}, lateral (
    select from ${table} _n where ${isChild(q, "_n", "_v.id")} and _n.${id.name} not in (select unnest(${ids}))
    order by ${siblingOrder(q, "_n")} limit 1) _child order by _v.n`);
  if (rows.length > 0) throw hasChildren(rows.map(([parentId]) => idOf(site, { id: parentId })));
}

/**
 * Gives the children of removed nodes to their nearest remaining ancestor. Their bounds need no change, because they
 * already lie where the removed parent was.
 */
function adopt(nodes: Node[], goes: (id: unknown) => boolean, gains: Gains): Node[] {
  const homes = new Map<unknown, { parentId: unknown; depth: number }>();
  const changed: Node[] = [];
  for (const node of nodes) {
    const home = homes.get(node.parentId) ?? node;
    homes.set(node.id, goes(node.id) ? home : { parentId: node.id, depth: home.depth + 1 });
    if (goes(node.id)) continue;
    if (home.parentId !== node.parentId) addGain(gains, home.parentId, 1);
    changed.push({ ...node, parentId: home.parentId, depth: home.depth });
  }
  return changed;
}

async function rootify(site: Site, nodes: Node[], goes: (id: unknown) => boolean): Promise<Node[]> {
  const branches: Node[][] = [];
  const branchOf = new Map<unknown, Node[]>();
  for (const node of nodes) {
    if (goes(node.id)) continue;
    const branch = branchOf.get(node.parentId) ?? [];
    if (branch.length === 0) branches.push(branch);
    branch.push(node);
    branchOf.set(node.id, branch);
  }
  return renumberInto(site, branches, (await survey(site, { lastChildOf: null })).place);
}
