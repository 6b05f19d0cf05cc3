import { setTimeout } from "node:timers/promises";
import { sql } from "drizzle-orm";
import type { Database } from "./database";

/** Whether the database answers in time, and takes writes: a standby does not. */
export function isWritable(db: Database, milliseconds: number): Promise<boolean> {
  const answer = db
    .execute<{ writable: boolean }>(sql`select current_setting('transaction_read_only') = 'off' as writable`)
    .then(([row]) => row?.writable === true)
    .catch(() => false);
  return Promise.race([answer, setTimeout(milliseconds, false, { ref: false })]);
}
