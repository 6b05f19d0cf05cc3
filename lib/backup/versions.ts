import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";

/**
 * After the backup, its trees may have gone on to give out versions, which ETags and readers in sync still hold.
 * So each tree's next change leaps 1 to 5 million ahead: at random, so that two restores of one backup differ too,
 * and never by more than half of the numbers that are left. Gives the number of trees.
 */
export async function skipVersions(db: Database): Promise<number> {
  const latest = sql`greatest(version, next_version)`;
  const longest = sql`least(5000000, (2147483647 - ${latest}) / 2.0)`;
  const skipped = await db.execute(sql`
    update trees set next_version = ${latest} + ceil(${longest} * (0.2 + 0.8 * random())) returning id`);
  return skipped.length;
}
