import { notFound } from "../memory/errors";
import { idOf } from "../sql/nodes";
import type { Site } from "../sql/site";
import { fault, findFaults, readScope, type Fault, type Stored } from "./faults";

export async function check(site: Site, branchId: unknown): Promise<Fault[]> {
  const nodes = await readScope(site);
  const members = branchId === null ? undefined : branchOf(site, nodes, branchId);
  return findFaults(site.layout, nodes).flatMap(([kind, found]) => {
    const ids = found.filter((node) => !members || members.has(node)).map((node) => idOf(site, node));
    return ids.length > 0 ? fault(kind, ids) : [];
  });
}

/**
 * The members of a branch. In a damaged tree, parent ids and bounds can disagree, so a node counts if either puts it in
 * the branch.
 */
function branchOf(site: Site, nodes: Stored[], id: unknown): Set<Stored> {
  const top = nodes.find((node) => idOf(site, node) === id);
  if (!top) throw notFound([id]);
  const members = new Set([top]);
  for (const node of members) node.children?.forEach((child) => members.add(child));
  for (const node of nodes) if (node.lft > top.lft && node.lft < top.rgt) members.add(node);
  return members;
}
