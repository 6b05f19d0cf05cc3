import { getTableColumns, is, sql, type SQL } from "drizzle-orm";
import {
  getTableConfig,
  isPgEnum,
  PgArray,
  type PgColumn,
  type PgDialect,
  type PgTable,
} from "drizzle-orm/pg-core";
import { numberSpace, type Space } from "./number-space";

export interface Field {
  /** The property of the table object. */
  key: string;
  column: PgColumn;
  /** The column's quoted name. */
  name: string;
  /** The type to cast values to. */
  type: string;
}

const REQUIRED = ["id", "parentId", "lft", "rgt"] as const;
const OPTIONAL = ["depth", "childrenCount", "touchedAt"] as const;
export type Role = (typeof REQUIRED)[number] | (typeof OPTIONAL)[number];

/** The caller's options for a table, after validation. */
export interface Definition {
  table: PgTable;
  roles: Partial<Record<Role, string>>;
  scope: readonly string[];
  space: Space;
  prepare: boolean;
  /** False if the caller keeps writers apart itself, and sees to it that each of them reads the latest commits. */
  lock: boolean;
}

/** The table as SQL names it, which depends on the `casing` of the database object. */
export interface Layout
  extends
    Record<(typeof REQUIRED)[number], Field>,
    Partial<Record<(typeof OPTIONAL)[number], Field>>,
    Pick<Definition, "space" | "prepare" | "lock"> {
  dialect: PgDialect;
  table: string;
  plainName: string;
  fields: Field[];
  scope: Field[];
  /** The scope columns that form a unique key with the id. */
  key: Field[];
  /** The table's rough size, on a logarithmic scale, at the last write. `Query.run` explains its use. */
  sizeClass: number;
}

const BITS: Record<string, number> = { bigint: 53, integer: 31, smallint: 15 };

export function define(
  table: PgTable,
  options: { scope?: readonly string[]; columns?: Partial<Record<Role, string>>; prepare?: boolean },
): Definition {
  const { scope = [], columns: named = {}, prepare = true } = options;
  const columns: Record<string, PgColumn> = getTableColumns(table);
  const { name } = getTableConfig(table);
  const roles: Definition["roles"] = {};
  for (const role of [...REQUIRED, ...OPTIONAL]) {
    const found = role in columns || (REQUIRED as readonly string[]).includes(role);
    roles[role] = named[role] ?? (found ? role : undefined);
  }
  for (const key of [...Object.values<string | undefined>(roles), ...scope]) {
    if (key !== undefined && !columns[key]) {
      throw new TypeError(
        `Table ${name} has no property "${key}". Add the column, or name yours in "columns".`,
      );
    }
  }
  const bits = [roles.lft!, roles.rgt!].map((key) => {
    const size = BITS[columns[key]!.getSQLType()];
    if (!size) throw new TypeError(`The bound "${key}" of table ${name} must be a bigint or an integer`);
    return size;
  });
  return { table, roles, scope, prepare, lock: true, space: numberSpace(Math.min(...bits)) };
}

export function layOut(
  { table, roles, scope, space, prepare, lock }: Definition,
  dialect: PgDialect,
): Layout {
  const render = (fragment: SQL) => dialect.sqlToQuery(fragment, "indexes").sql;
  const fields = Object.entries<PgColumn>(getTableColumns(table)).map(([key, column]): Field => ({
    key,
    column,
    name: render(sql`${column}`),
    type: castType(column, render),
  }));
  const field = (key: string | undefined) => fields.find((each) => each.key === key);
  const id = field(roles.id)!;
  const scopeFields = scope.map((key) => field(key)!);
  return {
    dialect,
    table: render(sql`${table}`),
    plainName: getTableConfig(table).name,
    fields,
    id,
    parentId: field(roles.parentId)!,
    lft: field(roles.lft)!,
    rgt: field(roles.rgt)!,
    depth: field(roles.depth),
    childrenCount: field(roles.childrenCount),
    touchedAt: field(roles.touchedAt),
    scope: scopeFields,
    key: keyWithin(table, id, scopeFields),
    space,
    prepare,
    lock,
    sizeClass: 0,
  };
}

/** The field for a property name or a Drizzle column. */
export function fieldOf(layout: Layout, column: unknown): Field {
  const field = layout.fields.find((each) => each.key === column || each.column === column);
  if (field) return field;
  const name = typeof column === "string" ? column : (column as PgColumn | undefined)?.name;
  throw new TypeError(`Table ${layout.plainName} has no column "${name}"`);
}

function keyWithin(table: PgTable, id: Field, scope: Field[]): Field[] {
  if (id.column.primary || id.column.isUnique) return [];
  const { primaryKeys, uniqueConstraints, indexes } = getTableConfig(table);
  const uniqueIndexes = indexes.map((index) => index.config).filter((index) => index.unique && !index.where);
  for (const { columns } of [...primaryKeys, ...uniqueConstraints, ...uniqueIndexes]) {
    const names = columns.map((column) => ("name" in column ? column.name : undefined));
    const key = scope.filter((field) => names.includes(field.column.name));
    if (names.includes(id.column.name) && key.length === names.length - 1) return key;
  }
  return scope;
}

const SERIALS: Record<string, string> = { serial: "integer", bigserial: "bigint", smallserial: "smallint" };

function castType(column: PgColumn, render: (fragment: SQL) => string): string {
  if (is(column, PgArray)) return `${castType(column.baseColumn, render)}[]`;
  if ("enum" in column && isPgEnum(column.enum)) return render(sql`${column.enum}`);
  const type = column.getSQLType();
  // A cast to a type with a length would cut a long value short, where storing it raises an error.
  if (/^(varchar|character varying)\b/.test(type)) return "varchar";
  if (/^char(acter)?\b/.test(type)) return "bpchar";
  if (/^bit\b/.test(type)) return "varbit";
  return SERIALS[type] ?? type;
}
