import { is, sql } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { sqlState } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { Refusal } from "@/lib/refusal";
import { Turns } from "@/lib/turns";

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

const lines = new Map<string, Turns>();

/** Writers that wait for one tree's lock must not take the whole pool from readers, so most wait without a connection. */
export async function inLineFor<T>(context: Context, slug: string, work: () => Promise<T>): Promise<T> {
  // A caller's transaction has its connection, and may hold the very lock that those in line wait for.
  if (is(context.db, PgTransaction)) return work();
  const line = lines.get(slug) ?? new Turns(3);
  lines.set(slug, line);
  try {
    return await line.take(work);
  } finally {
    if (line.idle) lines.delete(slug);
  }
}
