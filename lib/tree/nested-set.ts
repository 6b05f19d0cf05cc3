import type { TablesRelationalConfig } from "drizzle-orm";
import type { PgDatabase, PgDialect, PgQueryResultHKT, PgTable } from "drizzle-orm/pg-core";
import { define, layOut, type Definition, type Layout } from "./sql/layout";
import { dialectOf, siteOf, type Database } from "./sql/site";
import { type Hooks, Tree } from "./tree";
import type { Columns, KeyOf, Shape, ShapeOf } from "./types";

export interface NestedSet<S extends Shape> {
  /** Returns the tree of one scope, on a database or inside a transaction. The call is cheap and runs no query. */
  on<
    Result extends PgQueryResultHKT,
    Full extends Record<string, unknown>,
    Schema extends TablesRelationalConfig,
  >(
    db: PgDatabase<Result, Full, Schema>,
    ...scope: keyof S["scope"] extends never ? [] : [scope: S["scope"]]
  ): Tree<S>;
}

/** Keeps trees in a Drizzle table. */
export function nestedSet<
  Table extends PgTable,
  const ScopeKey extends KeyOf<Table> = never,
  const Named extends Columns<Table> = object,
>(
  table: Table,
  options: {
    /** The columns that tell one forest from another. */
    scope?: readonly ScopeKey[];
    columns?: Named;
    hooks?: NoInfer<Hooks<ShapeOf<Table, ScopeKey, Named>>>;
    /** Turn off for node-postgres behind a pooler that cannot keep prepared statements. */
    prepare?: boolean;
  } = {},
): NestedSet<ShapeOf<Table, ScopeKey, Named>> {
  return fromDefinition(define(table, options), options.hooks);
}

export function fromDefinition<S extends Shape>(definition: Definition, hooks: Hooks<S> = {}): NestedSet<S> {
  const layouts = new WeakMap<PgDialect, Layout>();
  return {
    on(anyDatabase, ...[scope = {}]) {
      const db = anyDatabase as unknown as Database;
      const dialect = dialectOf(db);
      if (!layouts.has(dialect)) layouts.set(dialect, layOut(definition, dialect));
      return new Tree(siteOf(db, layouts.get(dialect)!, scope), scope, hooks);
    },
  };
}
