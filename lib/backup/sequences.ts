import type { TransactionSql } from "postgres";
import type { Header } from "./file";

const largestId = 2 ** 31 - 1;

/**
 * A query for the largest number that follows one of these keys in a JSON column. Text inside a JSON string can't
 * match, because its quotes are escaped.
 */
const inJson = (table: string, column: string, keys: string) => `
  select max(found[1]::numeric) from ${table}, regexp_matches(${column}::text, '"(?:${keys})": ?([0-9]+)', 'g') found`;

const inColumns = (table: string, columns: string) => `select max(greatest(${columns})) from ${table}`;

/**
 * For each table whose ids come from a sequence, queries for the places that may still name an id whose row is gone. If
 * such an id were reused, a new tree would be open to the people of a deleted tree, an old address would lead to an
 * unrelated category, and an undo would link the wrong item.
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

/**
 * How many further ids to skip beyond the largest id found. Of an erased branch the log keeps only the top's id, while
 * shops may have stored any of its ids.
 */
const margins: Record<string, number> = { categories: 1_000_000 };

/**
 * A role that may only read tables can't read the sequences, so its backup lacks them. This sets each missing sequence
 * beyond every id that the data mentions. The database must already have this release's schema.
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
