import type { PgDatabase, PgDialect, PgQueryResultHKT } from "drizzle-orm/pg-core";
import type { Layout } from "./layout";
import { toDriver } from "./values";

export type Database = PgDatabase<PgQueryResultHKT>;

/** One scope of one table, reached through one database object or transaction. */
export interface Site {
  db: Database;
  layout: Layout;
  /** Driver values, in the order of `layout.scope`. */
  scope: unknown[];
}

/** Drizzle leaves the dialect out of its types, but every database object has one. */
export const dialectOf = (db: Database) => (db as unknown as { dialect: PgDialect }).dialect;

export function siteOf(db: Database, layout: Layout, scope: object = {}): Site {
  const values = layout.scope.map((field) => {
    const value = (scope as Record<string, unknown>)[field.key];
    if (value == null) throw new TypeError(`The scope needs a value for "${field.key}"`);
    return toDriver(field, field.type === "uuid" && typeof value === "string" ? value.toLowerCase() : value);
  });
  return { db, layout, scope: values };
}

export const sameScope = (a: Site, b: Site) =>
  a.scope.every((value, i) => String(value) === String(b.scope[i]));
