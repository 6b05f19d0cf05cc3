import { sql } from "drizzle-orm";
import type { Database } from "./database";

/** Connects, and throws if Espalier can't keep its data there. */
export async function assertSuitable(db: Database): Promise<void> {
  const [server] = await db.execute<{ major: number; encoding: string }>(sql`
    select current_setting('server_version_num')::int / 10000 as major,
           current_setting('server_encoding') as encoding`);
  if (!server || server.major < 15) throw new Error("Espalier needs Postgres 15 or later");
  if (server.encoding !== "UTF8") throw new Error(`its encoding is ${server.encoding}, and must be UTF8`);
}
