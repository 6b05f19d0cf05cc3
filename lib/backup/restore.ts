import { pipeline } from "node:stream/promises";
import type { TransactionSql } from "postgres";
import type { Pool } from "@/db/connect";
import { appliedMigrations, migrate, releasedMigrations } from "@/db/migrate";
import { sqlState } from "@/db/records";
import { Refusal } from "@/lib/model/refusal";
import { damaged, fromNewerRelease, tablesIn, verifyBackupFile } from "./file";
import { inferSequences, setSequence } from "./sequences";
import { longTransaction } from "./transaction";
import { skipVersions } from "./versions";

/**
 * Fills an empty database, in one transaction. The rows go into the schema that they came from,
 * and the migrations that have been released since then run on them.
 */
export async function restore(pool: Pool, file: string, released = releasedMigrations()): Promise<void> {
  const header = await verifyBackupFile(file);
  const had = released.filter(({ folderMillis }) => header.migrations.includes(folderMillis));
  if (had.length < header.migrations.length) throw fromNewerRelease(file);
  const names = header.tables.map(({ name }) => name);

  await longTransaction(pool, "isolation level read committed", async (db, sql) => {
    if ((await appliedMigrations(db)).length > had.length) throw inUse();
    await migrate(db, had);
    // The first check runs without the lock, so that a restore into the wrong database does not hold up a running
    // server.
    await assertEmpty(sql, names);
    await sql`lock table ${sql(names)}`;
    await assertEmpty(sql, names);

    const indexes = await dropIndexes(sql, names);
    for await (const { table, rows } of tablesIn(file, header)) {
      const target = await sql`copy ${sql(table.name)} (${sql(table.columns)}) from stdin`.writable();
      await pipeline(rows, target).catch((error: unknown) => {
        // Postgres's classes for a malformed value and a broken constraint.
        throw /^2[23]/.test(sqlState(error) ?? "") ? damaged(file) : error;
      });
    }
    for (const definition of indexes) await sql.unsafe(definition);
    for (const sequence of header.sequences) await setSequence(sql, sequence);
    await sql`analyze ${sql(names)}`;
    await migrate(db, released);
    await inferSequences(sql, header.sequences);
    await skipVersions(db);
  });
}

const inUse = () =>
  new Refusal(
    "conflict",
    "This database is in use. Restore into an empty one, or name a new folder in ESPALIER_DATA.",
  );

async function assertEmpty(sql: TransactionSql, tables: string[]): Promise<void> {
  for (const table of tables) if ((await sql`select from ${sql(table)} limit 1`).length > 0) throw inUse();
}

/**
 * Drops the non-unique indexes, and returns their definitions. Building an index afterwards is several times quicker
 * than adding to it row by row.
 */
async function dropIndexes(sql: TransactionSql, tables: string[]): Promise<string[]> {
  const indexes = await sql<{ name: string; definition: string }[]>`
    select indexname as name, indexdef as definition from pg_indexes
    where schemaname = current_schema() and tablename in ${sql(tables)} and indexdef not like 'CREATE UNIQUE%'`;
  for (const { name } of indexes) await sql`drop index ${sql(name)}`;
  return indexes.map(({ definition }) => definition);
}
