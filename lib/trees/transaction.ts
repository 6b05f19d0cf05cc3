import { setTimeout as pause } from "node:timers/promises";
import { is, sql } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { prepared } from "@/db/prepared";
import { sqlState } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { inQueue, shareOf } from "@/lib/job-queue";
import { Refusal } from "@/lib/model/refusal";

/** How long a writer waits, in milliseconds. */
const waits = {
  /** The wait for a lock while holding a connection, after which the writer rolls back and tries again. */
  atLock: 100,
  /** The wait in a queue that does not advance, or for a lock that stays taken. */
  standstill: 10_000,
  inAll: 60_000,
};

const lockNotAvailable = "55P03";
const deadlock = "40P01";

const busy = () => new Refusal("busy", "The tree is busy with a long change. Try again in a moment");

/**
 * Runs a write in a transaction; every writer uses it. A writer holds no connection while it waits: writers to the same
 * `trees` share one queue, and a writer that meets a lock rolls back and starts again a moment later. So `body` may run
 * more than once. A long wait or a deadlock becomes a `busy` refusal, which is safe to retry.
 */
export async function writeTransaction<T>(
  context: Context,
  trees: readonly string[],
  body: (inside: Context) => Promise<T>,
): Promise<T> {
  const { db: pool } = context;
  // A caller's transaction skips the queue. It already has a connection, and may hold the very lock that the queued
  // writers wait for.
  if (is(pool, PgTransaction)) return pool.transaction((db) => body({ ...context, db }));

  const [stalled, overdue] = [new AbortController(), new AbortController()];
  const standstill = setTimeout(() => stalled.abort(busy()), waits.standstill);
  const inAll = setTimeout(() => [stalled, overdue].forEach((wait) => wait.abort(busy())), waits.inAll);
  const keepTrying = async () => {
    for (let rest = 25; ; rest = Math.min(rest * 2, 500)) {
      try {
        return await inQueue(pool, shareOf(pool, "writers"), () => attempt(context, body), overdue);
      } catch (error) {
        if (sqlState(error) === deadlock) throw busy();
        if (sqlState(error) !== lockNotAvailable) throw error;
      }
      await pause(rest * (0.5 + Math.random()));
      stalled.signal.throwIfAborted();
    }
  };
  try {
    if (trees.length === 0) return await keepTrying();
    // Each set of trees has its own queue. If a writer queued for each of its trees, it would hold up writers to its
    // free trees while it waited for a locked tree.
    const line = { name: `trees ${[...new Set(trees)].sort().join()}`, most: 1 };
    return await inQueue(pool, line, keepTrying, {
      signal: stalled.signal,
      onAdvance: () => standstill.refresh(),
    });
  } finally {
    clearTimeout(standstill);
    clearTimeout(inAll);
  }
}

/** One try at the transaction. The timeouts make a writer that hangs lose its connection, and with it its locks. */
const attempt = <T>(context: Context, body: (inside: Context) => Promise<T>) =>
  context.db.transaction(async (db) => {
    // The settings go out together with the body's first statement.
    const [, result] = await Promise.all([prepared(db, timeouts), body({ ...context, db })]);
    return result;
  });

const timeouts = sql`select
  set_config('lock_timeout', ${String(waits.atLock)}, true),
  set_config('idle_in_transaction_session_timeout', '60s', true),
  set_config('statement_timeout', '10min', true),
  set_config('jit', 'off', true)`;

/**
 * For work that is too long to do twice. From this call on, the transaction keeps its connection while it waits for a
 * lock, instead of rolling back and starting again.
 */
export async function waitAtLocks({ db }: Context): Promise<void> {
  await db.execute(sql`select set_config('lock_timeout', ${String(waits.standstill)}, true)`);
}
