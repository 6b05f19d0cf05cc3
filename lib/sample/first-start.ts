import { sql } from "drizzle-orm";
import type { Context } from "@/lib/auth/actor";
import { plantSample } from "./plant";

/** Plants the sample in a database that has never had a tree: once, however many servers start together. */
export async function plantSampleOnce(context: Context): Promise<void> {
  await context.db.transaction(async (db) => {
    await db.execute(sql`select pg_advisory_xact_lock(hashtext('espalier sample'))`);
    const [ids] = await db.execute<{ is_called: boolean }>(sql`select is_called from trees_id_seq`);
    if (!ids?.is_called) await plantSample({ ...context, db });
  });
}
