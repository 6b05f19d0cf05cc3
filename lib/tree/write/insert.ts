import { is, SQL } from "drizzle-orm";
import type { Placement } from "../memory/placement";
import type { Field, Layout } from "../sql/layout";
import { listed } from "../sql/lookups";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { decodeRow, toDriver, type Row } from "../sql/values";
import { claim } from "./respread";
import { toRuns, type Run } from "./runs";
import { recounting, together, touch } from "./statements";
import { countsOnInsert, survey } from "./survey";

export async function insert(site: Site, values: Row, placement: Placement<unknown, unknown>): Promise<Row> {
  const { layout } = site;
  const [run] = await runsOf(site, [values], placement, (row) => row);
  const { place } = await survey(site, run!.spot);
  const slots = await claim(site, place, 2);

  const cells = new Map<Field | undefined, unknown>([
    ...layout.scope.map((field, i) => [field, site.scope[i]] as const),
    ...callersFields(layout).map((field) => [field, valueFor(field, values)] as const),
    [layout.parentId, place.parentId],
    [layout.lft, slots(1)],
    [layout.rgt, slots(2)],
    [layout.depth, place.depth],
    [layout.childrenCount, 0],
  ]);
  const fields = layout.fields.filter((field) => cells.get(field) !== undefined);
  const q = new Query(site);
  const [row] = await together(
    q,
    recounting(q, countsOnInsert(place, 1)),
    `insert into ${layout.table} (${names(fields)}) values (${fields.map((field) => cell(q, cells.get(field))).join()})
      returning ${names(layout.fields)}`,
  );
  await touch(site, [place.parentId]);
  return decodeRow(layout, row!);
}

export const names = (fields: readonly Field[]) => fields.map((field) => field.name).join();

export const isSql = (value: unknown): value is SQL => typeof value === "object" && is(value, SQL);

export const cell = (q: Query, value: unknown) => (isSql(value) ? q.embed(value) : q.param(value));

/** The columns whose values come from the caller. */
export function callersFields({ fields, scope, parentId, lft, rgt, depth, childrenCount }: Layout): Field[] {
  const ours = [...scope, parentId, lft, rgt, depth, childrenCount];
  return fields.filter((field) => !ours.includes(field) && field.column.generated?.type !== "always");
}

/**
 * The value to insert for a field, as a driver value or SQL, with the same defaults that Drizzle's own insert applies.
 * `undefined` leaves the value to Postgres.
 */
export function valueFor(field: Field, values: Row): unknown {
  const { defaultFn, onUpdateFn, default: stored } = field.column;
  let value = values[field.key];
  if (value === undefined) value = (defaultFn ?? (stored === undefined ? onUpdateFn : undefined))?.();
  return value === undefined || isSql(value) ? value : toDriver(field, value);
}

export function runsOf<Item>(
  site: Site,
  items: Item[],
  placement: Placement<unknown, unknown>,
  valuesOf: (item: Item) => Row,
): Promise<Run<Item>[]> {
  return toRuns(site, placement, {
    items,
    present: [],
    selectValues(q, field) {
      const values = items.map((item) => {
        const given = valueFor(field, valuesOf(item));
        return given === undefined ? valueFor(field, { [field.key]: field.column.default ?? null }) : given;
      });
      if (!values.some(isSql))
        return `select value::${field.type}, n from ${listed({ value: q.array(values, "text") })}`;
      return `values ${values.map((value, i) => `((${cell(q, value)})::${field.type}, ${i + 1})`).join()}`;
    },
  });
}
