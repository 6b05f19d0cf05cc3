import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";

// What an import needs to know of the categories that have left the tree.

/** For each category that was merged away, the one that it was merged into, which may since have left too. */
export async function readHeirs(db: Database, treeId: number): Promise<Map<number, number>> {
  const [row] = await db.execute<{ pairs: [number, number][] | null }>(sql`
    select json_agg(json_build_array(id, merged_into)) as pairs from categories
    where tree_id = ${hiddenFromPlanner(treeId)} and zone = 'retired' and merged_into is not null`);
  return new Map(row?.pairs);
}

/** The codes of the categories that are in the trash or were merged away. */
export async function readFormerCodes(db: Database, treeId: number): Promise<Set<string>> {
  const coded = sql`select code from categories where tree_id = ${hiddenFromPlanner(treeId)} and code is not null`;
  const [row] = await db.execute<{ codes: string[] | null }>(sql`
    select json_agg(code) as codes from (
      ${coded} and zone = 'trash' union all ${coded} and zone = 'retired' and merged_into is not null) former`);
  return new Set(row?.codes);
}
