import type { PgDatabase } from "drizzle-orm/pg-core";
import type { PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";

/** A connection pool, or a transaction on one. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;
