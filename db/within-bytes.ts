import { type SQL, sql } from "drizzle-orm";

/** What `withinBytes` adds to each row. */
export type Weighed = { bytes: number; fits: boolean };

/**
 * The first rows of a query, in its order, until their `bytes` (an expression on its columns) fill a budget. The
 * first `least` rows are returned whatever their size. If the budget cuts the query short, one more row follows,
 * whose `fits` is false.
 *
 * With a running sum in a `where`, Postgres would build every row and drop the surplus. But it fills a CTE only as
 * far as the CTE is read, so a `limit` that is found in the CTE stops the work at the cut.
 */
export const withinBytes = (query: SQL, bytes: SQL, budget: number, least = 1) => sql`
  with weighed as materialized (
    select *, row_number() over so_far as nth,
      row_number() over so_far <= ${least}::int or sum(bytes) over so_far <= ${budget}::bigint as fits
    from (select *, (${bytes})::int as bytes from (${query} offset 0) built) sized
    window so_far as (rows unbounded preceding))
  select * from weighed limit (select nth from weighed where not fits limit 1)`;

/** The length of a column as text, and 0 for null. */
export const lengthOf = (column: SQL) => sql`coalesce(octet_length(${column}::text), 0)`;
