import { boundsFromDepths } from "../memory/numbers";
import type { Placement } from "../memory/placement";
import { walk } from "../memory/walk";
import type { Field } from "../sql/layout";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { arrayLiteral, fromDriver, type Row } from "../sql/values";
import { callersFields, cell, isSql, names, runsOf, valueFor } from "./insert";
import { claim } from "./respread";
import type { Run } from "./runs";
import { recounting, together, touch } from "./statements";
import { countsOnInsert, survey } from "./survey";

export type NewNode = Row & { children?: readonly NewNode[] };

const ROWS_PER_STATEMENT = 20_000;
const BATCHES_PER_STATEMENT = 50;

/** Rows that leave the same columns to their defaults, and so fit one insert. The values are held column by column. */
interface Batch {
  fields: Field[];
  columns: unknown[][];
}

/** Gives the ids of the top nodes, in the order given. */
export async function insertMany(
  site: Site,
  seeds: readonly NewNode[],
  placement: Placement<unknown, unknown>,
): Promise<unknown[]> {
  const ids = new Array<unknown>(seeds.length);
  for (const { items, spot } of await runsOf(site, [...seeds.keys()], placement, (i) => seeds[i]!)) {
    const topIds = await insertRun(site, { items: items.map((i) => seeds[i]!), spot });
    items.forEach((index, i) => (ids[index] = fromDriver(site.layout.id, topIds[i])));
  }
  return ids;
}

async function insertRun(site: Site, { items: tops, spot }: Run<NewNode>): Promise<unknown[]> {
  const { layout } = site;
  const { place } = await survey(site, spot);
  if (tops.length === 0) return [];

  const seeds: NewNode[] = [];
  const depths: number[] = [];
  for (const { node, depth } of walk(tops, (seed) => seed.children)) {
    seeds.push(node);
    depths.push(depth);
  }
  const ids = await allocateIds(site, seeds);
  const slots = await claim(site, place, seeds.length * 2);
  const { lfts, rgts } = boundsFromDepths(depths);
  const theirs = callersFields(layout).filter((field) => field !== layout.id);
  const fields = [
    layout.id,
    layout.parentId,
    layout.lft,
    layout.rgt,
    layout.depth,
    layout.childrenCount,
    ...theirs,
  ];

  let batches = new Map<string, Batch>();
  const line: unknown[] = [place.parentId];
  for (const [i, seed] of seeds.entries()) {
    const depth = depths[i]!;
    line[depth + 1] = ids[i];
    const row = [
      ids[i],
      line[depth],
      slots(lfts[i]!),
      slots(rgts[i]!),
      place.depth + depth,
      seed.children?.length ?? 0,
    ];
    let shape = "";
    for (const field of theirs) {
      const value = valueFor(field, seed);
      row.push(value);
      shape += value === undefined ? "-" : isSql(value) ? `(${i})` : "+";
    }
    addRow(batches, shape, fields, row);

    const last = i === seeds.length - 1;
    if (last || (i + 1) % ROWS_PER_STATEMENT === 0 || batches.size === BATCHES_PER_STATEMENT) {
      // All batches go in one statement, so that a foreign key finds each parent whichever batch the parent is in.
      const q = new Query(site, { prepare: batches.size === 1 });
      const inserts = [...batches.values()].map((batch) => inserting(q, batch));
      await together(q, last && recounting(q, countsOnInsert(place, tops.length)), ...inserts);
      batches = new Map();
    }
  }
  await touch(site, [place.parentId]);
  return ids.filter((_, i) => depths[i] === 0);
}

function addRow(
  batches: Map<string, Batch>,
  shape: string,
  fields: (Field | undefined)[],
  row: unknown[],
): void {
  let batch = batches.get(shape);
  if (!batch) {
    const present = fields.filter((field, i): field is Field => field !== undefined && row[i] !== undefined);
    batches.set(shape, (batch = { fields: present, columns: present.map(() => []) }));
  }
  for (let i = 0, column = 0; i < row.length; i++) {
    if (fields[i] && row[i] !== undefined) batch.columns[column++]!.push(row[i]);
  }
}

function inserting(q: Query, { fields, columns }: Batch): string {
  const { table, scope } = q.layout;
  const values = fields.map(({ type }, i) => {
    const column = columns[i]!;
    if (isSql(column[0])) return cell(q, column[0]);
    // Arrays and json are sent as text, because `unnest` would flatten an array of arrays, and the driver would parse
    // json.
    const asText = type.endsWith("]") || type.startsWith("json");
    return `unnest(${q.param(arrayLiteral(column))}::${asText ? "text" : type}[])::${type}`;
  });
  return `insert into ${table} (${names([...scope, ...fields])}) overriding system value
    select ${[...scope.map((_, i) => q.scopeValue(i)), ...values].join()}`;
}

/**
 * Gets the ids of all new nodes before any is inserted, because children need their parents' ids. An id that the caller
 * did not give comes from the column's default or sequence.
 */
async function allocateIds(site: Site, seeds: readonly NewNode[]): Promise<unknown[]> {
  const { id } = site.layout;
  const ids = seeds.map((seed) => valueFor(id, seed) ?? id.column.default);
  const wanted = new Map<string, number[]>();
  for (const [i, value] of ids.entries()) {
    if (value !== undefined && !isSql(value)) continue;
    const source =
      value === undefined || value === id.column.default
        ? ""
        : JSON.stringify(site.layout.dialect.sqlToQuery(value));
    if (!wanted.has(source)) wanted.set(source, []);
    wanted.get(source)!.push(i);
  }
  for (const indexes of wanted.values()) {
    const q = new Query(site);
    const expression = ids[indexes[0]!];
    const next = isSql(expression) ? q.embed(expression) : `nextval(${sequenceOf(q)})`;
    const rows = await q.run(
      `select (${next})::${id.type} from generate_series(1, ${q.number(indexes.length)})`,
    );
    if (rows[0]![0] === null)
      throw new TypeError(`Each new node needs a value for "${id.key}", which has no default`);
    indexes.forEach((index, i) => (ids[index] = rows[i]![0]));
  }
  return ids;
}

function sequenceOf(q: Query): string {
  const column = q.layout.id.name.slice(1, -1).replaceAll('""', '"');
  return `(select pg_get_serial_sequence(${q.param(q.layout.table)}, ${q.param(column)})::regclass)`;
}
