import { sql } from "drizzle-orm";
import { sqlState } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { Refusal } from "@/lib/refusal";

/**
 * A transaction in which no writer waits for long, and one that hangs loses its connection, and with it its locks.
 * A lock that was not had in time, or a deadlock, becomes a refusal that is safe to retry.
 */
export async function writeTransaction<T>(
  context: Context,
  body: (inside: Context) => Promise<T>,
): Promise<T> {
  try {
    return await context.db.transaction(async (db) => {
      await db.execute(sql`select
        set_config('lock_timeout', '10s', true),
        set_config('idle_in_transaction_session_timeout', '60s', true),
        set_config('statement_timeout', '10min', true),
        set_config('jit', 'off', true)`);
      return body({ ...context, db });
    });
  } catch (error) {
    if (!["55P03", "40P01"].includes(sqlState(error) ?? "")) throw error;
    throw new Refusal("busy", "The tree is busy with a long change. Try again in a moment");
  }
}
