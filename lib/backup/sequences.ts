import type { TransactionSql } from "postgres";
import type { Header } from "./file";

const largestId = 2 ** 31 - 1;

/** The largest number that follows one of these keys in a column of JSON. Inside a string, quotes are escaped. */
const inJson = (table: string, column: string, keys: string) => `
  select max(found[1]::numeric) from ${table}, regexp_matches(${column}::text, '"(?:${keys})": ?([0-9]+)', 'g') found`;

const inColumns = (table: string, columns: string) => `select max(greatest(${columns})) from ${table}`;

/**
 * For each table whose ids come from a sequence, the places that may still name an id whose row is gone.
 * Were it given out again, a new tree would be open to the people of a deleted one, an old address would lead
 * to a stranger, and an undo would link another item.
 */
const mentions: Record<string, string[]> = {
  trees: ["people", "api_keys"].map((table) => `select max(granted) from ${table}, unnest(tree_ids) granted`),
  categories: [
    inColumns("categories", "merged_into"),
    inColumns("redirects", "parent_id, category_id"),
    inColumns("trash_origins", "category_id, parent_id, previous_id, next_id"),
    inColumns("change_subjects", "category_id"),
  ],
  items: [inJson("changes", "inverse", "itemId"), inJson("change_steps", "steps", "itemId")],
  api_keys: [],
};

/** An erased branch leaves only its top in the log, while shops may have stored any of its ids. */
const margins: Record<string, number> = { categories: 1_000_000 };

/**
 * A role that may only read tables can't see where the sequences stand, so its backup lacks them. This sets each
 * of those beyond every id that is mentioned. For a database in this release's shape.
 */
export async function inferSequences(sql: TransactionSql, stored: Header["sequences"]): Promise<void> {
  for (const [table, places] of Object.entries(mentions)) {
    if (stored.some((sequence) => sequence.table === table)) continue;
    const queries = [inColumns(table, "id"), ...places].map((query) => `(${query})`);
    const [found] = await sql.unsafe<{ last: string | null }[]>(`select greatest(${queries.join()}) as last`);
    if (!found?.last) continue;
    const last = Number(found.last);
    const margin = Math.min(margins[table] ?? 0, Math.floor((largestId - last) / 2));
    await setSequence(sql, { table, column: "id", last: String(last + margin) });
  }
}

export async function setSequence(sql: TransactionSql, { table, column, last }: Header["sequences"][number]) {
  await sql`select setval(pg_get_serial_sequence(quote_ident(${table}), ${column}), ${last}::bigint)`;
}
