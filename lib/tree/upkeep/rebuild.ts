import { TreeError } from "../memory/errors";
import { boundsFromDepths } from "../memory/numbers";
import { walk } from "../memory/walk";
import { idOf } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { rewriting, together } from "../write/statements";
import { fault, findStrays, readBounds, readScope, type Finding, type Stored } from "./faults";

export interface RebuildOptions {
  /** Whether to trust the parent ids or the bounds. By default, the parent ids. */
  from?: "parents" | "bounds";
  /** What to do with orphans and with cycles of parent ids. They are never dropped. */
  strays?: "refuse" | "rootify";
}

const ROWS_PER_STATEMENT = 50_000;

export async function rebuild(
  site: Site,
  { from = "parents", strays = "refuse" }: RebuildOptions,
): Promise<void> {
  const nodes = await readScope(site);
  const roots = from === "bounds" ? linkByBounds(site, nodes) : linkByParents(site, nodes, strays);
  const stride = Math.floor(site.layout.space.size / (nodes.length * 2 + 1));
  if (stride < 1)
    throw new TreeError("full", "The bounds have run out of numbers. Make them bigint columns.");

  const visits = [...walk(roots, (node) => node.children)];
  const { lfts, rgts } = boundsFromDepths(visits.map((visit) => visit.depth));
  for (let start = 0; start < visits.length; start += ROWS_PER_STATEMENT) {
    const rebuilt = visits.slice(start, start + ROWS_PER_STATEMENT).map(({ node, parent, depth }, i) => ({
      id: node.id,
      parentId: parent ? parent.id : null,
      lft: lfts[start + i]! * stride,
      rgt: rgts[start + i]! * stride,
      depth,
      count: node.children?.length ?? 0,
    }));
    const q = new Query(site);
    const counts = rebuilt.map((node) => node.count);
    await together(q, rewriting(q, rebuilt, { counts }));
  }
}

function refuse(site: Site, [kind, nodes]: Finding, advice: string): never {
  const { message, ids } = fault(
    kind,
    nodes.map((node) => idOf(site, node)),
  );
  throw new TreeError(kind === "cycle" ? "cycle" : "damaged", `${message}. ${advice}`, ids);
}

function linkByParents(site: Site, nodes: Stored[], strays: RebuildOptions["strays"]): Stored[] {
  const { orphans, cycles } = findStrays(nodes);
  if (strays !== "rootify") {
    const advice = `Mend the parent ids, or rebuild with strays: "rootify".`;
    if (orphans.length > 0) refuse(site, ["orphan", orphans], advice);
    if (cycles.length > 0) refuse(site, ["cycle", cycles.flat()], advice);
  }
  // Each cycle is broken by making its first member a root. The other members stay below that root.
  const opened = cycles.map(([first]) => first!);
  for (const node of opened) node.parent!.children = node.parent!.children!.filter((child) => child !== node);
  return [...nodes.filter((node) => node.parentId === null), ...orphans, ...opened];
}

function linkByBounds(site: Site, nodes: Stored[]): Stored[] {
  const { findings, parents } = readBounds(site.layout, nodes);
  if (findings[0]) refuse(site, findings[0], "Rebuild from the parent ids instead.");
  for (const node of nodes) node.children = undefined;
  for (const [node, parent] of parents) if (parent) (parent.children ??= []).push(node);
  return nodes.filter((node) => !parents.get(node));
}
