import { type SQL, sql } from "drizzle-orm";
import type { Context } from "@/lib/auth/actor";

// After an import the statistics are missing or wrong, so the queries here leave the planner few choices.
const settings = sql.raw(`
  set transaction isolation level repeatable read, read only;
  set local enable_seqscan = off;
  set local jit = off`);

/** Runs reads on one snapshot: a move between two of them would leave the bounds of a branch stale. */
export function onSnapshot<T>(context: Context, read: (context: Context) => Promise<T>): Promise<T> {
  return context.db.transaction(async (db) => {
    await db.execute(settings);
    return read({ ...context, db });
  });
}

/** Runs a query over whole tables by hashing them. A nested loop over a million rows would take seconds. */
export async function sweep<Row extends Record<string, unknown>>({ db }: Context, query: SQL) {
  await db.execute(
    sql.raw(`
    set local enable_seqscan = on; set local enable_nestloop = off; set local work_mem = '32MB'`),
  );
  const rows = await db.execute<Row>(query);
  await db.execute(sql.raw(`set local enable_seqscan = off; set local enable_nestloop = on`));
  return rows;
}
