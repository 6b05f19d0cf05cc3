import { readFileSync } from "node:fs";
import { join } from "node:path";
import { migrationsFolder } from "@/db/migrate";

/** What drizzle-kit notes of the schema beside each migration. */
interface Snapshot {
  tables: Record<string, Table>;
}

interface Table {
  name: string;
  columns: Record<string, { name: string; generated?: object }>;
  foreignKeys: Record<string, { tableTo: string }>;
}

/**
 * The tables of a database that has had this many migrations, each after the tables that it refers to, with the columns
 * that can be written. They come from drizzle-kit's snapshot rather than from Postgres, so that a table which is
 * missing, or hidden from this role, causes an error.
 */
export function tablesAfter(migrations: number) {
  const file = join(migrationsFolder, `meta/${String(migrations - 1).padStart(4, "0")}_snapshot.json`);
  const tables = Object.values((JSON.parse(readFileSync(file, "utf8")) as Snapshot).tables);
  const ordered = new Set<Table>();
  const add = (table: Table) => {
    const targets = Object.values(table.foreignKeys).map(({ tableTo }) => tableTo);
    for (const other of tables) if (other !== table && targets.includes(other.name)) add(other);
    ordered.add(table);
  };
  tables.forEach(add);

  return [...ordered].map(({ name, columns }) => ({
    name,
    columns: Object.values(columns).flatMap((column) => (column.generated ? [] : [column.name])),
  }));
}
