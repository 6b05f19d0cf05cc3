import { notFound } from "../memory/errors";
import type { Spot } from "../memory/placement";
import {
  and,
  isChild,
  isNode,
  nodesBetween,
  nodesWithIds,
  RATHER_THAN_SORT,
  siblingOrder,
  type Span,
} from "../sql/lookups";
import { byLft, nodeColumns, toNode, type Node } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import type { Gap } from "./spacing";
import { addGain, type Gains } from "./statements";

/** A `Spot` resolved against the table's current rows: the gap there, and the nodes around it. */
export interface Place extends Gap {
  parent: Node | undefined;
  /** A sibling on either side. */
  neighbour: Node | undefined;
  parentId: unknown;
  depth: number;
}

/** A branch of up to this many nodes is read together with its destination. */
export const SMALL_BRANCH = 256;

// Tags that say what each row of the `survey` query is. A node that was asked for by id is tagged with its position in
// the list of ids instead.
const [BRANCH, PARENT, PREVIOUS, NEXT] = [0, -1, -2, -3];

/**
 * Reads in one query the surroundings of a spot and the nodes with the given ids. If there is only one id and its
 * branch is small, it reads that branch too.
 */
export async function survey(
  site: Site,
  spot: Spot<unknown>,
  ids: readonly unknown[] = [],
  from = site,
): Promise<{ place: Place; nodes: Node[]; branch: Node[] | undefined }> {
  const q = new Query(site);
  const { lft, rgt } = site.layout;
  const selects = selectSpot(q, spot);
  if (ids.length === 1) {
    const branch = nodesBetween(q, `_g.${lft.name}`, `_g.${rgt.name}`, SMALL_BRANCH + 1, from);
    selects.push(`select ${nodeColumns(q, "_b")}, ${BRANCH} from ${site.layout.table} _g, lateral ${branch} _b
      where ${isNode(q, "_g", q.id(ids[0]), from)}`);
  } else if (ids.length > 1) selects.push(selectNodes(q, ids, from));
  const rows = await q.run(selects.join(" union all "));

  const tagged = (tag: number) =>
    rows.filter((row) => Number(row[5]) === tag).map((row) => toNode(site, row));
  const branch = tagged(BRANCH).sort(byLft);
  if (ids.length === 1 && branch.length === 0) throw notFound(ids);
  const nodes = ids.length === 1 ? [branch[0]!] : toNodes(site, rows, ids);

  const [[parent], [previous], [next]] = [tagged(PARENT), tagged(PREVIOUS), tagged(NEXT)];
  const [anchorId] = Object.values(spot);
  const anchor = "before" in spot ? next : "after" in spot ? previous : parent;
  if (!anchor && anchorId !== null) throw notFound([anchorId]);
  const neighbour = previous ?? next;
  const place = {
    parent,
    neighbour,
    parentId: parent ? parent.id : null,
    depth: parent ? parent.depth + 1 : 0,
    low: previous?.rgt ?? parent?.lft ?? 0,
    high: next?.lft ?? parent?.rgt ?? site.layout.space.size,
    afterSibling: previous !== undefined,
    beforeSibling: next !== undefined,
  };
  return { place, nodes, branch: ids.length === 1 && branch.length <= SMALL_BRANCH ? branch : undefined };
}

export async function readNodes(site: Site, ids: readonly unknown[]): Promise<Node[]> {
  const q = new Query(site);
  return toNodes(site, await q.run(selectNodes(q, ids, site)), ids);
}

/**
 * The children counts to change when nodes come into a scope. An existing row is always written: the parent, or a
 * neighbour if there is no parent. That row is how a transaction on an older snapshot detects the write (see
 * `checkSnapshot` in lock.ts).
 */
export function countsOnInsert({ parent, neighbour }: Place, count: number): Gains {
  return addGain(new Map(), parent?.id ?? neighbour?.id ?? null, parent ? count : 0);
}

const selectNodes = (q: Query, ids: readonly unknown[], site: Site) =>
  `select ${nodeColumns(q, "_g")}, _v.n::integer from ${nodesWithIds(q, "_g", q.ids(ids), site)}`;

function toNodes(site: Site, rows: unknown[][], ids: readonly unknown[]): Node[] {
  const nodes = new Array<Node>(ids.length);
  for (const row of rows) if (Number(row[5]) > 0) nodes[Number(row[5]) - 1] = toNode(site, row);
  const missing = ids.filter((_, i) => !nodes[i]);
  if (missing.length > 0) throw notFound(missing);
  return nodes;
}

function selectSpot(q: Query, spot: Spot<unknown>): string[] {
  const { table, parentId, lft } = q.layout;
  const node = (id: string, tag: number) =>
    `select ${nodeColumns(q, "_n")}, ${tag} from ${table} _n where ${isNode(q, "_n", id)}`;
  const child = (parent: string | null, tag: number, span?: Span, condition?: string) =>
    `(select ${nodeColumns(q, "_n")}, ${tag} from ${table} _n, ${RATHER_THAN_SORT}
      where ${and(isChild(q, "_n", parent, span), condition)}
      order by ${siblingOrder(q, "_n", tag === NEXT ? "asc" : "desc")} limit 1)`;

  const [anchorId] = Object.values(spot);
  if ("firstChildOf" in spot || "lastChildOf" in spot) {
    const tag = "firstChildOf" in spot ? NEXT : PREVIOUS;
    if (anchorId === null) return [child(null, tag)];
    const parent = q.id(anchorId);
    return [node(parent, PARENT), child(parent, tag)];
  }
  const [own, other, side] = "before" in spot ? [NEXT, PREVIOUS, "before"] : [PREVIOUS, NEXT, "after"];
  const parent = `_a.${parentId.name}`;
  const beside = { [side]: `_a.${lft.name}` };
  const around = [
    `select ${nodeColumns(q, "_a")}, ${own}`,
    node(parent, PARENT),
    child(parent, other, beside),
    child(null, other, beside, `${parent} is null`),
  ];
  return [
    `select _around.* from ${table} _a, lateral (${around.join(" union all ")} offset 0) _around
      where ${isNode(q, "_a", q.id(anchorId))}`,
  ];
}
