import type { Field } from "./layout";
import type { Query } from "./query";
import type { Site } from "./site";

// The ways to reach rows, each worded so that one index is plainly the best, with or without
// statistics. `n` is the alias of the row in question; ids and bounds are SQL expressions.

export const and = (...conditions: (string | false | undefined)[]) =>
  conditions.filter(Boolean).join(" and ") || "true";

function equals(q: Query, n: string, site: Site, wanted: (field: Field) => boolean): string {
  return and(
    ...q.layout.scope.map((field, i) => wanted(field) && `${n}.${field.name} = ${q.scopeValue(i, site)}`),
  );
}

export const inScope = (q: Query, n: string, site = q.site) => equals(q, n, site, () => true);

/** The part of the scope that is in the id's unique index. Enough for ids that came from the scope. */
export const inKey = (q: Query, n: string, site = q.site) =>
  equals(q, n, site, (field) => q.layout.key.includes(field));

/** `is true` keeps the rest of the scope from drawing a lookup by id to the index of bounds. */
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
 * Written as a range of (parent, lft) and sorted by `siblingOrder`. With `=` and a plain test of
 * `lft`, the index of bounds would serve too, at the price of reading every descendant.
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
 * One row, which the planner takes for a thousand. Joined to a query with an order and a limit, it
 * makes sorting look dear, and so settles a tie between two indexes for the one that has the order.
 */
export const RATHER_THAN_SORT = "generate_series(1, (select 1)) _once";

/**
 * Arrays side by side as the table `_v`, with their position as `n`. The filter passes every row,
 * but the planner takes it to leave one, and so looks each row up rather than scan a scope.
 */
export function listed(arrays: Record<string, string>): string {
  const [names, values] = [Object.keys(arrays).join(), Object.values(arrays).join()];
  return `(select * from unnest(${values}) with ordinality _v(${names}, n) where n + 0 = n) _v`;
}

/** The nodes with these ids, as `_v` and `n`. */
export function nodesWithIds(q: Query, n: string, ids: string, site = q.site): string {
  const node = `select * from ${q.layout.table} _n where ${isNode(q, "_n", "_v.id", site)} offset 0`;
  return `${listed({ id: ids })}, lateral (${node}) ${n}`;
}

/** The nodes that start from `low` to `high`, in tree order. The limit keeps the plan an index scan. */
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

/** Selects the columns of `starts` and of the ancestors that `climbs` lets through, with `_distance`. */
export function climb(q: Query, starts: string, { step = 0, climbs = "true" } = {}): string {
  const { table, id, parentId, lft, rgt, depth } = q.layout;
  const columns = (n: string) =>
    [id, parentId, lft, rgt, depth].flatMap((f) => (f ? `${n}.${f.name}` : [])).join();
  // A parent starts before its child. Asking for that ends the walk even where parent ids form a cycle.
  return `(with recursive _walk as (
    select ${columns("_s")}, 0 as _distance from ${starts}
    union
    select ${columns("_p")}, _walk._distance + ${step} from _walk,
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
