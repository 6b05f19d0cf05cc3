import { isList, toList } from "../memory/placement";
import type { Field } from "../sql/layout";
import {
  and,
  climb,
  depthOf,
  inScope,
  inScopeByKey,
  isChild,
  isNode,
  listed,
  nodesBetween,
  nodesWithIds,
  siblingOrder,
  valueOf,
  type Span,
} from "../sql/lookups";
import type { Query } from "../sql/query";
import { toDriver } from "../sql/values";
import type { Range } from "../types";
import { Relation, within, type Condition, type Selection } from "./relation";

// Builds the SQL for each relation (children, ancestors and so on). A `target` is an id, a list of ids or another
// relation.

export interface Reach {
  /** Whether to include the node itself, which is at a distance of 0. */
  self?: boolean;
  /** How many levels away: up to a number, or within a range. */
  depth?: number | Range;
}

const isMany = (target: unknown) => isList(target) || target instanceof Relation;

const idArray = (q: Query, target: unknown) =>
  target instanceof Relation ? Relation.idArray(target, q) : q.ids(toList(target));

const toRange = (depth: Reach["depth"] = {}): Range => (typeof depth === "number" ? { max: depth } : depth);

/** The nodes whose ids are in an SQL array. */
const among = (ids: (q: Query) => string): Selection => ({
  ways: [
    (q, n) =>
      `${inScopeByKey(q, n)} and ${n}.${q.layout.id.name} in (select id from ${listed({ id: ids(q) })})`,
  ],
});

/** The targets as the table `n`, for a `from` clause that ends with it. */
const starting = (q: Query, n: string, target: unknown) =>
  isMany(target)
    ? nodesWithIds(q, n, idArray(q, target))
    : `(select * from ${q.layout.table} _n where ${isNode(q, "_n", q.id(target))} offset 0) ${n}`;

const filtered = (selection: Selection, filter: Condition): Selection => ({
  ...selection,
  filters: [...(selection.filters ?? []), filter],
});

export const nodes = (target: unknown) => among((q) => idArray(q, target));

export function children(target: unknown): Selection {
  if (!isMany(target))
    return {
      siblings: true,
      ways: [(q, n, after) => isChild(q, n, target === null ? null : q.id(target), { after })],
    };
  return among((q) => {
    const { table, id } = q.layout;
    return `array(select _c.${id.name} from ${listed({ id: idArray(q, target) })}, lateral (
      select * from ${table} _n where ${isChild(q, "_n", "_v.id")} order by ${siblingOrder(q, "_n")} limit ${q.number(null)}) _c)`;
  });
}

export function siblings(
  id: unknown,
  { self = false, side }: { self?: boolean; side?: "before" | "after" },
): Selection {
  const own = (q: Query, field: Field) => valueOf(q, field, q.id(id));
  const isRoot = (q: Query) =>
    `(select _of.${q.layout.parentId.name} is null from ${q.layout.table} _of where ${isNode(q, "_of", q.id(id))})`;
  const span = (q: Query, after?: string): Span => {
    if (side === "before") return { after, before: `${own(q, q.layout.lft)} + ${Number(self)}` };
    if (side === "after")
      return { after: `greatest(${own(q, q.layout.lft)} - ${Number(self)}, ${after ?? 0})` };
    return { after };
  };
  return {
    siblings: true,
    ways: [
      (q, n, after) => isChild(q, n, own(q, q.layout.parentId), span(q, after)),
      (q, n, after) => and(isChild(q, n, null, span(q, after)), isRoot(q)),
    ],
    filters: self ? [] : [(q, n) => `${n}.${q.layout.id.name} <> ${q.id(id)}`],
  };
}

export function ancestors(target: unknown, { self = false, depth }: Reach): Selection {
  return among((q) => {
    const { id, parentId } = q.layout;
    if (depth === undefined) {
      // With no depth limit the distances are left at 0, so the walks up from many nodes merge at a shared ancestor.
      const line = climb(q, starting(q, "_s", target));
      return `array(select ${self ? id.name : parentId.name} from ${line} _w)`;
    }
    const { min = 0, max } = toRange(depth);
    const line = climb(q, starting(q, "_s", target), {
      distancePerLevel: 1,
      climbs: within(q, "_walk._distance + 1", { max }),
    });
    return `array(select ${id.name} from ${line} _w where ${within(q, "_distance", { min: Math.max(min, self ? 0 : 1), max })})`;
  });
}

export const root = (target: unknown) =>
  filtered(ancestors(target, { self: true }), (q, n) => `(${n}.${q.layout.parentId.name} is null) is true`);

export function descendants(
  target: unknown,
  { without, ...reach }: Reach & { without?: unknown },
): Selection {
  const selection = below(target, reach);
  if (without === undefined) return selection;
  return filtered(selection, (q, n) => {
    const { lft, rgt } = q.layout;
    const bounds = (field: Field) =>
      `array(select _x.${field.name} from ${starting(q, "_x", without)} order by _x.${lft.name})`;
    return `not exists(select from unnest(${bounds(lft)}, ${bounds(rgt)}) _out(low, high)
      where ${n}.${lft.name} between _out.low and _out.high offset 0)`;
  });
}

function below(target: unknown, { self = false, depth }: Reach): Selection {
  const range = toRange(depth);
  if (range.max === 1 && (range.min ?? 0) <= 1 && !self) return children(target);
  const levels = (q: Query, n: string, top: () => string) =>
    range.min === undefined && (range.max ?? Infinity) === Infinity
      ? "true"
      : within(q, `${depthOf(q, n)} - ${top()}`, range);
  const first = (lft: string) => (self ? lft : `${lft} + 1`);

  if (target === null)
    return {
      ways: [
        (q, n) =>
          and(
            inScope(q, n),
            levels(q, n, () => "(-1)"),
          ),
      ],
    };
  if (isMany(target)) {
    return among((q) => {
      const { id, lft, rgt } = q.layout;
      const branch = nodesBetween(q, first(`_a.${lft.name}`), `_a.${rgt.name}`);
      return `array(select _d.${id.name} from ${starting(q, "_a", target)}, lateral ${branch} _d
        where ${levels(q, "_d", () => depthOf(q, "_a"))})`;
    });
  }
  const inBranch: Condition = (q, n) => {
    const { lft, rgt } = q.layout;
    const id = q.id(target);
    return and(
      inScope(q, n),
      `${n}.${lft.name} between ${first(valueOf(q, lft, id))} and ${valueOf(q, rgt, id)}`,
      levels(q, n, () => `(select ${depthOf(q, "_a")} from ${starting(q, "_a", target)})`),
    );
  };
  return { ways: [inBranch] };
}

export function leaves(target: unknown, options: Reach & { without?: unknown }): Selection {
  return filtered(descendants(target, options), (q, n) => {
    const { table, id, childrenCount } = q.layout;
    if (childrenCount) return `${n}.${childrenCount.name} = 0`;
    return `(select 1 from ${table} _c where ${isChild(q, "_c", `${n}.${id.name}`)} order by ${siblingOrder(q, "_c")} limit 1) is null`;
  });
}

/** A column of the deepest node whose branch holds all of `ids`, or null. */
function meeting(q: Query, ids: readonly unknown[], field: Field): string {
  const { lft, rgt } = q.layout;
  return `(select _w.${field.name} from ${climb(q, starting(q, "_s", ids.slice(0, 1)))} _w,
      (select min(_a.${lft.name}), max(_a.${rgt.name}), count(*) from ${starting(q, "_a", ids)}) _all(low, high, found)
    where _w.${lft.name} <= _all.low and _w.${rgt.name} >= _all.high and _all.found = ${q.number(toList(ids).length)}
    order by _w.${lft.name} desc limit 1)`;
}

export const commonAncestor = (ids: readonly unknown[]) =>
  among((q) => `array[${meeting(q, ids, q.layout.id)}]`);

export const line = (ends: readonly unknown[]) =>
  filtered(
    ancestors(ends, { self: true }),
    (q, n) => `(${n}.${q.layout.lft.name} >= ${meeting(q, ends, q.layout.lft)}) is true`,
  );

/**
 * Selects every node whose path from `under` is a prefix of `path`. Each row has the node's `id`, its `lft` and the
 * number of segments `matched`.
 */
export function alongPath(q: Query, field: Field, path: readonly unknown[], under: unknown): string {
  const { table, id, lft } = q.layout;
  const values = q.array(
    path.map((value) => toDriver(field, value)),
    "text",
  );
  const matchLevel = (parentId: string | null, matched: string) =>
    `(select _n.${id.name} as id, _n.${lft.name} as lft, ${matched} as matched from ${table} _n
      where ${isChild(q, "_n", parentId)} and _n.${field.name} = (select (${values})[${matched}]::${field.type})
      order by ${siblingOrder(q, "_n")} limit ${q.number(null)})`;
  return `(with recursive _path as (${matchLevel(under === null ? null : q.id(under), "1")}
    union all select _c.* from _path, lateral ${matchLevel("_path.id", "_path.matched + 1")} _c
    where _path.matched < ${q.number(path.length)}) select * from _path)`;
}

export const byPath = (field: Field, path: readonly unknown[], under: unknown) =>
  among(
    (q) =>
      `array(select id from ${alongPath(q, field, path, under)} _p where matched = ${q.number(path.length)})`,
  );
