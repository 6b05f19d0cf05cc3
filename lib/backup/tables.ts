import { is } from "drizzle-orm";
import { getTableConfig, PgTable } from "drizzle-orm/pg-core";
import * as schema from "@/db/schema";

/** Every table of the schema, each after those that it refers to, with the columns that can be written. */
export function schemaTables() {
  const ordered = new Set<PgTable>();
  const add = (table: PgTable) => {
    for (const key of getTableConfig(table).foreignKeys) {
      const { foreignTable } = key.reference();
      if (foreignTable !== table) add(foreignTable);
    }
    ordered.add(table);
  };
  for (const exported of Object.values(schema)) if (is(exported, PgTable)) add(exported);

  return [...ordered].map(getTableConfig).map(({ name, columns }) => ({
    name,
    columns: columns.filter((column) => !column.generated).map((column) => column.name),
  }));
}
