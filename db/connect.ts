import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";

/** A pool that connects on first use. `$client` is the driver, for `COPY` and for `end()`. */
export function connect(url: string, { size = 10 } = {}) {
  return drizzle(
    postgres(url, {
      max: size,
      connect_timeout: 10,
      connection: { application_name: "espalier" },
      onnotice: () => undefined,
    }),
  );
}

export type Pool = ReturnType<typeof connect>;
