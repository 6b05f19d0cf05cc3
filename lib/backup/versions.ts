import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";

/**
 * Makes each tree's next change skip 1 to 5 million versions, and returns the number of trees. After the backup was
 * made, its trees may have issued further versions, which ETags and synchronised readers still hold. The skip is
 * random, so that two restores of one backup differ too, and is never more than half of the numbers that are left.
 */
export async function skipVersions(db: Database): Promise<number> {
  const latest = sql`greatest(version, next_version)`;
  const longest = sql`least(5000000, (2147483647 - ${latest}) / 2.0)`;
  const skipped = await db.execute(sql`
    update trees set next_version = ${latest} + ceil(${longest} * (0.2 + 0.8 * random())) returning id`);
  return skipped.length;
}
