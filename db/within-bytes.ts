import { type SQL, sql } from "drizzle-orm";

/** What `withinBytes` adds to each row. */
export type Weighed = { bytes: number; fits: boolean };

/**
 * The first rows of a query, in its order, until their `bytes` (an expression on its columns) fill a budget. The
 * `least` first rows fit whatever they weigh. If the budget cuts the query short, one row follows that does not `fit`.
 *
 * A running sum in a `where` would have Postgres build every row and drop the surplus. It fills a CTE only as far
 * as that is read, so a `limit` found in the CTE stops the work at the cut.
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
