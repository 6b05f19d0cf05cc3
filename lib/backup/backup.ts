import type { TransactionSql } from "postgres";
import type { Pool } from "@/db/connect";
import { appliedMigrations, pendingMigrations } from "@/db/migrate";
import { sqlState } from "@/db/records";
import { describeError } from "@/lib/log";
import { Refusal } from "@/lib/model/refusal";
import { format, type Header, writeBackupFile } from "./file";
import { tablesAfter } from "./tables";
import { longTransaction } from "./transaction";

/**
 * An empty database is an error, so that a scheduled backup with the wrong settings does not report success every
 * night.
 */
export const nothingToBackUp = () =>
  new Refusal("not_found", "There is nothing to back up. Check DATABASE_URL or ESPALIER_DATA.");

const insufficientPrivilege = "42501";

/**
 * Writes a snapshot of the database to a file, in the schema of the release that the database is at. It blocks no
 * reader or writer.
 */
export async function backUp(pool: Pool, file: string): Promise<void> {
  await longTransaction(pool, "isolation level repeatable read, read only", async (db, sql) => {
    // Makes it an error to read a table of which a policy would hide rows.
    await sql`set local row_security = off`;
    const migrations = await appliedMigrations(db);
    if (migrations.length === 0) throw nothingToBackUp();
    // Refuses a newer database, whose tables this release does not know.
    await pendingMigrations(db);
    const tables = tablesAfter(migrations.length);
    const sequences = await readableSequences(sql, tables);
    const header = { ...format, createdAt: new Date().toISOString(), migrations, tables, sequences };
    await writeBackupFile(file, header, ({ name, columns }) =>
      sql`copy ${sql(name)} (${sql(columns)}) to stdout`.readable(),
    );
  }).catch((error: unknown) => {
    if (sqlState(error) !== insufficientPrivilege) throw error;
    throw new Refusal(
      "forbidden",
      `No backup was made, since this role can't read everything: ${describeError(error)}. ` +
        "It needs select on every table, and bypassrls if one has row-level security.",
    );
  });
}

/**
 * Reads the last value of each sequence that this role may see. They are read after the snapshot was taken, so none is
 * lower than an id in the snapshot. `restore` infers the sequences that are left out.
 */
function readableSequences(sql: TransactionSql, tables: Header["tables"]) {
  return sql<Header["sequences"]>`
    select c.table_name as "table", c.column_name as "column", s.last_value::text as last
    from information_schema.columns c
    join pg_sequences s on format('%I.%I', s.schemaname, s.sequencename) = pg_get_serial_sequence(
      format('%I.%I', c.table_schema, c.table_name), c.column_name)
    where c.table_schema = current_schema() and c.table_name in ${sql(tables.map(({ name }) => name))}
      and s.last_value is not null`;
}
