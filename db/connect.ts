import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";

export interface PoolOptions {
  size?: number;
  /** Set when a pooler such as PgBouncer is in between, which may not keep prepared statements. */
  pooled?: boolean;
}

/** A pool that connects on first use. `$client` is the driver, for `COPY` and for `end()`. */
export function connect(url: string, { size = 10, pooled = false }: PoolOptions = {}) {
  return drizzle(
    postgres(url, {
      max: size,
      // PgBouncer 1.18 takes a connection to Postgres back when the first of several queries in flight has ended, and
      // the answers to the others are then lost.
      ...(pooled && { prepare: false, max_pipeline: 1 }),
      connect_timeout: 10,
      connection: { application_name: "espalier" },
      onnotice: () => undefined,
    }),
  );
}

export type Pool = ReturnType<typeof connect>;
