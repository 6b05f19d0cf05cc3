import { cycle, notFound } from "../memory/errors";
import { nest } from "../memory/nest";
import type { NodeId, Placement } from "../memory/placement";
import { alongPath } from "../read/family";
import type { TreeReader } from "../read/reader";
import { fieldOf } from "../sql/layout";
import { encloses, idOf } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { fromDriver, type Row } from "../sql/values";
import { callersFields } from "./insert";
import type { NewNode } from "./insert-many";
import { readNodes } from "./survey";

// Writes that are composed of other writes, and so run the hooks of those writes. Each is given a locked tree.

/** As much of a `Tree`, on any table, as these writes use. */
export interface AnyTree extends TreeReader<{ row: Row; id: unknown; values: Row; scope: Row }> {
  insert(values: Row, placement: Placement<unknown>): Promise<Row>;
  insertMany(values: readonly NewNode[], placement: Placement<unknown>): Promise<unknown[]>;
  move(id: unknown, placement: Placement<unknown>): Promise<unknown>;
}

export async function insertAbove(tree: AnyTree, site: Site, id: unknown, values: Row): Promise<Row> {
  const parentId = (await tree.insert(values, { before: id }))[site.layout.id.key];
  await tree.move(id, { lastChildOf: parentId });
  return (await tree.nodes(parentId).first())!;
}

export async function shift(tree: AnyTree, site: Site, id: unknown, by: number): Promise<void> {
  const [node] = await readNodes(site, [id]);
  const index = (await tree.siblings(id, { side: "before" }).count()) + by;
  const childOf = fromDriver(site.layout.id, node!.parentId);
  await tree.move(id, { childOf, index: Math.min(Math.max(index, 0), Number.MAX_SAFE_INTEGER) });
}

export async function swap(tree: AnyTree, site: Site, a: unknown, b: unknown): Promise<void> {
  const [first, second] = await readNodes(site, [a, b]);
  if (first!.id === second!.id) return;
  if (encloses(first!, second!)) throw cycle(a);
  if (encloses(second!, first!)) throw cycle(b);
  const [next] = await tree.siblings(a, { side: "after" }).ids({ limit: 1 });
  await tree.move(a, { after: b });
  await tree.move(
    b,
    next === undefined ? { lastChildOf: fromDriver(site.layout.id, first!.parentId) } : { before: next },
  );
}

export async function copy(
  tree: AnyTree,
  { layout }: Site,
  id: unknown,
  placement: Placement<unknown>,
  source: AnyTree,
  change?: (row: Row) => Row,
): Promise<unknown> {
  const rows = await source.descendants(id, { self: true }).rows();
  if (rows.length === 0) throw notFound([id]);
  const copied = callersFields(layout).filter(
    (field) => field !== layout.id && !field.column.generatedIdentity,
  );
  const seeds = nest<Row, NewNode>(rows, {
    id: (row) => row[layout.id.key] as NodeId,
    parentId: (row) => row[layout.parentId.key] as NodeId | null,
    map: (row, children) => ({
      ...Object.fromEntries(copied.map(({ key }) => [key, row[key]])),
      ...change?.(row),
      children,
    }),
  });
  return (await tree.insertMany(seeds, placement))[0];
}

export async function findOrCreate(
  tree: AnyTree,
  site: Site,
  key: string,
  path: readonly unknown[],
  under: unknown,
  valuesFor?: (value: unknown, index: number) => Row,
): Promise<Row> {
  if (path.length === 0) throw new TypeError("A path needs at least one value");
  const q = new Query(site);
  const [deepest] =
    await q.run(`select id, matched from ${alongPath(q, fieldOf(site.layout, key), path, under)} _p
    order by matched desc, lft limit 1`);
  const found = deepest ? idOf(site, { id: deepest[0] }) : under;
  const matched = Number(deepest?.[1] ?? 0);
  if (matched === path.length) return (await tree.nodes(found).first())!;

  const missing = path
    .slice(matched)
    .map((value, i) => ({ ...valuesFor?.(value, matched + i), [key]: value }));
  const chain = missing.reduceRight((children: NewNode[], values) => [{ ...values, children }], []);
  const [top] = await tree.insertMany(chain, { lastChildOf: found });
  return (await tree.descendants(top, { self: true }).last())!;
}
