import type { Placement, Spot } from "../memory/placement";
import { fieldOf, type Field } from "../sql/layout";
import { isChild, siblingOrder } from "../sql/lookups";
import { idOf } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";

/** Inserted or moved nodes that become adjacent siblings at one spot. */
export interface Run<Item> {
  items: Item[];
  spot: Spot<unknown>;
}

interface Newcomers<Item> {
  items: Item[];
  /** The ids of the items that are already in the scope, which must not be counted as siblings at the destination. */
  present: readonly unknown[];
  /** Builds a query for each item's value in a column, with the item's position from 1. */
  selectValues: (q: Query, field: Field) => string;
}

/** Resolves any placement to runs, each at a `Spot`. Only an `orderBy` placement can give more than one run. */
export async function toRuns<Item>(
  site: Site,
  placement: Placement<unknown, unknown>,
  { items, present, selectValues }: Newcomers<Item>,
): Promise<Run<Item>[]> {
  if (!("childOf" in placement)) return [{ items, spot: placement }];
  const last = { lastChildOf: placement.childOf };
  if (items.length === 0) return [{ items, spot: last }];

  const q = new Query(site);
  const { table, id, lft } = site.layout;
  const siblings = `${table} _n where ${isChild(q, "_n", placement.childOf === null ? null : q.id(placement.childOf))}
    and _n.${id.name} not in (select unnest(${q.ids(present)}))`;
  const spotBefore = (row: unknown[] | undefined) => (row ? { before: idOf(site, { id: row[0] }) } : last);

  if ("index" in placement) {
    const [next] = await q.run(`select _n.${id.name} from ${siblings}
      order by ${siblingOrder(q, "_n")} offset ${q.number(placement.index)} limit 1`);
    return [{ items, spot: spotBefore(next) }];
  }

  // Postgres does the comparing, since only it knows the column's collation.
  const field = fieldOf(site.layout, placement.orderBy);
  const rows = await q.run(`select id, n, dense_rank() over (order by value) as rank from (
      select _n.${id.name}, _n.${field.name}, _n.${lft.name} from ${siblings}
      union all select null, * from (${selectValues(q, field)}) _new
    ) _all(id, value, n) order by id is null, case when id is not null then n end, rank, n`);
  const staying = rows.filter((row) => row[0] !== null);
  const runs = new Map<number, Run<Item>>();
  let next = 0;
  for (const [, n, rank] of rows.slice(staying.length)) {
    while (next < staying.length && Number(staying[next]![2]) <= Number(rank)) next++;
    if (!runs.has(next)) runs.set(next, { items: [], spot: spotBefore(staying[next]) });
    runs.get(next)!.items.push(items[Number(n) - 1]!);
  }
  return [...runs.values()];
}
