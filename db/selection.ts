import { type InferColumnsDataTypes, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";

/** A list of columns for a query written as SQL, and the way to read its rows as Drizzle's query builder would. */
export function selection<Columns extends Record<string, PgColumn>>(columns: Columns) {
  const entries = Object.entries(columns);
  return {
    list: sql.raw(entries.map(([key, { name }]) => `"${name}" as "${key}"`).join(", ")),
    read: <Extra extends object>(row: Extra) => {
      const mapped = { ...row } as Record<string, unknown>;
      for (const [key, column] of entries)
        if (mapped[key] !== null) mapped[key] = column.mapFromDriverValue(mapped[key]);
      return mapped as InferColumnsDataTypes<Columns> & Extra;
    },
  };
}
