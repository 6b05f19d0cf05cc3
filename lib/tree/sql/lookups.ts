import type { Field } from "./layout";
import type { Query } from "./query";
import type { Site } from "./site";

// SQL fragments for finding rows. Each is written so that the planner clearly prefers one index, with or without
// statistics. `n` is the alias of the row in question; ids and bounds are SQL expressions.

export const and = (...conditions: (string | false | undefined)[]) =>
  conditions.filter(Boolean).join(" and ") || "true";

function equals(q: Query, n: string, site: Site, wanted: (field: Field) => boolean): string {
  return and(
    ...q.layout.scope.map((field, i) => wanted(field) && `${n}.${field.name} = ${q.scopeValue(i, site)}`),
  );
}

export const inScope = (q: Query, n: string, site = q.site) => equals(q, n, site, () => true);

/**
 * Tests only the scope columns that are in the id's unique index, which is enough for ids that were read from this
 * scope.
 */
export const inKey = (q: Query, n: string, site = q.site) =>
  equals(q, n, site, (field) => q.layout.key.includes(field));

/**
 * Tests the whole scope for a lookup by id. The scope columns outside the id's unique index are wrapped in `is true`,
 * so that the planner is not led to use the index of bounds instead.
 */
export function inScopeByKey(q: Query, n: string, site = q.site): string {
  return `${inKey(q, n, site)} and (${equals(q, n, site, (field) => !q.layout.key.includes(field))}) is true`;
}

export const isNode = (q: Query, n: string, id: string, site = q.site) =>
  `${inScopeByKey(q, n, site)} and ${n}.${q.layout.id.name} = ${id}`;

/** One column of one node, or null. */
export const valueOf = (q: Query, field: Field, id: string, site = q.site) =>
  `(select _of.${field.name} from ${q.layout.table} _of where ${isNode(q, "_of", id, site)})`;

/** Limits on `lft`, both excluded. */
export interface Span {
  after?: string;
  before?: string;
}

/**
 * The condition for a child of `parentId`, written as a range of (parent, lft) and meant to be sorted by
 * `siblingOrder`. With `=` and a plain test of `lft`, the planner could also choose the index of bounds, and would then
 * read every descendant.
 */
export function isChild(q: Query, n: string, parentId: string | null, { after, before }: Span = {}): string {
  const [parent, lft] = [`${n}.${q.layout.parentId.name}`, `${n}.${q.layout.lft.name}`];
  if (parentId === null) {
    return and(
      inScope(q, n),
      `${parent} is null`,
      after && `${lft} > ${after}`,
      before && `${lft} < ${before}`,
    );
  }
  return and(
    inScope(q, n),
    after ? `(${parent}, ${lft}) > (${parentId}, ${after})` : `${parent} >= ${parentId}`,
    before ? `(${parent}, ${lft}) < (${parentId}, ${before})` : `${parent} <= ${parentId}`,
  );
}

export const siblingOrder = (q: Query, n: string, direction = "asc") =>
  `${n}.${q.layout.parentId.name} ${direction}, ${n}.${q.layout.lft.name} ${direction}`;

/**
 * A table of one row, which the planner estimates at a thousand rows. Joined to a query with an order and a limit, it
 * makes sorting look expensive. Of two otherwise equal indexes, the planner then picks the index that is already in
 * that order.
 */
export const RATHER_THAN_SORT = "generate_series(1, (select 1)) _once";

/**
 * Turns parallel arrays into the columns of a table `_v`, with each row's position in the column `n`. The filter passes
 * every row, but the planner expects it to leave just one, and so looks each row up rather than scan a scope.
 */
export function listed(arrays: Record<string, string>): string {
  const [names, values] = [Object.keys(arrays).join(), Object.values(arrays).join()];
  return `(select * from unnest(${values}) with ordinality _v(${names}, n) where n + 0 = n) _v`;
}

/**
 * A `from` clause for the nodes with these ids. The list of ids has the alias `_v`, and the nodes have the alias `n`.
 */
export function nodesWithIds(q: Query, n: string, ids: string, site = q.site): string {
  const node = `select * from ${q.layout.table} _n where ${isNode(q, "_n", "_v.id", site)} offset 0`;
  return `${listed({ id: ids })}, lateral (${node}) ${n}`;
}

/** Selects the nodes whose `lft` is from `low` to `high`, in tree order. The limit keeps the plan an index scan. */
export function nodesBetween(
  q: Query,
  low: string,
  high: string,
  limit: number | null = null,
  site = q.site,
): string {
  const { table, lft } = q.layout;
  return `(select * from ${table} _n where ${inScope(q, "_n", site)} and _n.${lft.name} between ${low} and ${high}
    order by _n.${lft.name} limit ${q.number(limit)})`;
}

/**
 * Selects the structural columns of the `starts` rows and of their ancestors, going up for as long as the condition
 * `climbs` holds. `_distance` grows by `distancePerLevel` with each level.
 */
export function climb(q: Query, starts: string, { distancePerLevel = 0, climbs = "true" } = {}): string {
  const { table, id, parentId, lft, rgt, depth } = q.layout;
  const columns = (n: string) =>
    [id, parentId, lft, rgt, depth].flatMap((f) => (f ? `${n}.${f.name}` : [])).join();
  // A parent's `lft` is less than its child's. Requiring this ends the recursion even where parent ids form a cycle.
  return `(with recursive _walk as (
    select ${columns("_s")}, 0 as _distance from ${starts}
    union
    select ${columns("_p")}, _walk._distance + ${distancePerLevel} from _walk,
      lateral (select * from ${table} _p where ${isNode(q, "_p", `_walk.${parentId.name}`)} offset 0) _p
    where _p.${lft.name} < _walk.${lft.name} and ${climbs}
  ) select * from _walk)`;
}

export function depthOf(q: Query, n: string): string {
  const { table, id, depth } = q.layout;
  if (depth) return `${n}.${depth.name}`;
  const start = `${table} _s where ${isNode(q, "_s", `${n}.${id.name}`)}`;
  return `(select count(*) - 1 from ${climb(q, start)} _w)`;
}
