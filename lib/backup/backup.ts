import type { Pool } from "@/db/connect";
import { appliedMigrations } from "@/db/migrate";
import { format, type Header, writeBackupFile } from "./file";
import { schemaTables } from "./tables";
import { longTransaction } from "./transaction";

/** Writes the database as it is at one moment. Nobody waits for it. */
export function backUp(pool: Pool, file: string): Promise<void> {
  return longTransaction(pool, "isolation level repeatable read, read only", async (db, sql) => {
    const tables = schemaTables();
    // Read after the snapshot was taken, so none is behind an id in it.
    const sequences = await sql<Header["sequences"]>`
      select c.table_name as "table", c.column_name as "column", s.last_value::text as last
      from information_schema.columns c
      join pg_sequences s on format('%I.%I', s.schemaname, s.sequencename) = pg_get_serial_sequence(
        format('%I.%I', c.table_schema, c.table_name), c.column_name)
      where c.table_schema = current_schema() and c.table_name in ${sql(tables.map(({ name }) => name))}
        and s.last_value is not null`;
    const migrations = await appliedMigrations(db);
    const header = { ...format, createdAt: new Date().toISOString(), migrations, tables, sequences };
    await writeBackupFile(file, header, ({ name, columns }) =>
      sql`copy ${sql(name)} (${sql(columns)}) to stdout`.readable(),
    );
  });
}
