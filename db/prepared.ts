import type { SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Database } from "./database";

const dialect = new PgDialect();

/**
 * Like `db.execute`, but as a prepared statement, because planning takes longer than running for most of
 * these queries. Use it only for SQL with few variations, since each stays on the connection, and with one
 * good plan for all values.
 */
export function prepared<Row = object>(db: Database, query: SQL): Promise<Row[]> {
  return db._.session
    .prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(
      dialect.sqlToQuery(query),
      undefined,
      "kept",
      false,
    )
    .execute();
}
