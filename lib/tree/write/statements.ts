import { and, climb, inKey, listed, nodesWithIds } from "../sql/lookups";
import type { Node } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";

// Every write reads under the lock, decides in JavaScript, and then changes rows by id.

/** How many children each node gained. `null`, the top level, is passed over. */
export type Gains = Map<unknown, number>;

export function addGain(gains: Gains, parentId: unknown, gain: number): Gains {
  return parentId === null ? gains : gains.set(parentId, (gains.get(parentId) ?? 0) + gain);
}

const byId = (q: Query, site: Site) => and(inKey(q, "_t", site), `_t.${q.layout.id.name} = _v.id`);

/**
 * Builds the statement that stores the structure of `nodes`, and moves them into the query's scope if they are in
 * another.
 */
export function rewriting(
  q: Query,
  nodes: readonly Node[],
  { from = q.site, counts }: { from?: Site; counts?: number[] } = {},
): string {
  const { table, id, parentId, lft, rgt, depth, childrenCount, scope } = q.layout;
  const array = (key: keyof Node, type: string) =>
    q.array(
      nodes.map((node) => node[key]),
      type,
    );
  const values = listed({
    id: array("id", id.type),
    parent: array("parentId", id.type),
    lft: array("lft", "bigint"),
    rgt: array("rgt", "bigint"),
    ...(depth && { depth: array("depth", "integer") }),
    ...(counts && childrenCount && { count: q.array(counts, "integer") }),
  });
  const assignments = [`${parentId.name} = _v.parent`, `${lft.name} = _v.lft`, `${rgt.name} = _v.rgt`];
  if (depth) assignments.push(`${depth.name} = _v.depth`);
  if (counts && childrenCount) assignments.push(`${childrenCount.name} = _v.count`);
  if (from !== q.site) scope.forEach((field, i) => assignments.push(`${field.name} = ${q.scopeValue(i)}`));
  return `update ${table} _t set ${assignments.join()} from ${values} where ${byId(q, from)}`;
}

/**
 * Builds the statement that updates children counts. It writes each row even if the table has no count column;
 * `countsOnInsert` in survey.ts says why.
 */
export function recounting(q: Query, gains: Gains, site = q.site): string | undefined {
  if (gains.size === 0) return undefined;
  const { table, id, lft, childrenCount: count } = q.layout;
  const values = listed({
    id: q.array([...gains.keys()], id.type),
    gain: q.array([...gains.values()], "integer"),
  });
  const assignment = count ? `${count.name} = _t.${count.name} + _v.gain` : `${lft.name} = _t.${lft.name}`;
  return `update ${table} _t set ${assignment} from ${values} where ${byId(q, site)}`;
}

export function deleting(q: Query, nodes: readonly Node[]): string {
  const ids = q.array(
    nodes.map((node) => node.id),
    q.layout.id.type,
  );
  return `delete from ${q.layout.table} _t using ${listed({ id: ids })} where ${byId(q, q.site)}`;
}

/** Runs writes to different rows as one statement, and gives what the last one returns. */
export function together(q: Query, ...statements: (string | false | undefined)[]): Promise<unknown[][]> {
  const parts = statements.filter(Boolean);
  const last = parts.pop();
  const others = parts.map((part, i) => `_write${i} as (${part})`).join();
  return q.run(`${others && `with ${others} `}${last}`, { writes: true });
}

export async function rewrite(site: Site, nodes: readonly Node[]): Promise<void> {
  const q = new Query(site);
  if (nodes.length > 0) await together(q, rewriting(q, nodes));
}

/** Sets the `touchedAt` column of these nodes and of their ancestors. */
export async function touch(site: Site, nodeIds: readonly unknown[]): Promise<void> {
  const { table, id, touchedAt } = site.layout;
  if (!touchedAt || nodeIds.every((each) => each === null)) return;
  const q = new Query(site);
  const line = climb(q, nodesWithIds(q, "_s", q.array([...new Set(nodeIds)], id.type)));
  const ids = listed({ id: `array(select ${id.name} from ${line} _w)` });
  await together(q, `update ${table} _t set ${touchedAt.name} = now() from ${ids} where ${byId(q, site)}`);
}
