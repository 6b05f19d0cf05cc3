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
      ...(pooled && { prepare: false }),
      connect_timeout: 10,
      connection: { application_name: "espalier" },
      onnotice: () => undefined,
    }),
  );
}

export type Pool = ReturnType<typeof connect>;
