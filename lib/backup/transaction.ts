import type { TransactionSql } from "postgres";
import type { Pool } from "@/db/connect";
import type { Database } from "@/db/database";

/**
 * Runs a transaction without time limits. `work` gets it both as a Drizzle database and as the driver's own client,
 * which COPY needs.
 */
export async function longTransaction(
  pool: Pool,
  mode: string,
  work: (db: Database, driver: TransactionSql) => Promise<void>,
): Promise<void> {
  await pool.transaction(async (db) => {
    const { client } = db._.session as unknown as { client: TransactionSql };
    await client.unsafe(`set transaction ${mode}`);
    await client`select
      set_config('statement_timeout', '0', true),
      set_config('idle_in_transaction_session_timeout', '0', true),
      set_config('datestyle', 'ISO', true)`;
    await work(db, client);
  });
}
