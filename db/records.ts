import { type SQL, sql } from "drizzle-orm";

/**
 * Many rows as one parameter, to select from: `records(rows, { id: "int" })` is a table `r(id int)`.
 * The column names and types are the caller's own constants, never input.
 */
export function records<Row extends object>(rows: readonly Row[], columns: Record<keyof Row, string>): SQL {
  const definition = Object.entries<string>(columns).map(([name, type]) => `"${name}" ${type}`);
  return sql`json_to_recordset(${JSON.stringify(rows)}::text::json) as r(${sql.raw(definition.join(", "))})`;
}

export const integers = (values: readonly number[]) => sql`${sql.param(values)}::int[]`;

/** Slices small enough for one statement each, so that a huge write neither fills memory nor stalls the server. */
export function* slices<T>(all: readonly T[], size = 10_000): Generator<T[]> {
  for (let start = 0; start < all.length; start += size) yield all.slice(start, start + size);
}

/** Roughly how many characters a plain value has as JSON. */
export function weightOf(value: unknown): number {
  if (typeof value === "string") return value.length + 16;
  if (typeof value !== "object" || value === null) return 16;
  let weight = 0;
  for (const inner of Object.values(value)) weight += weightOf(inner);
  return weight;
}

/** Like `slices`, for rows that may hold long texts: a slice also ends at some 8 million characters. */
export function* slicesBySize<T>(all: readonly T[], weigh: (row: T) => number = weightOf): Generator<T[]> {
  for (const slice of slices(all)) {
    let [start, weight] = [0, 0];
    for (let end = 1; end <= slice.length; end++) {
      weight += weigh(slice[end - 1]!);
      if (weight < 8_000_000 && end < slice.length) continue;
      yield slice.slice(start, end);
      [start, weight] = [end, 0];
    }
  }
}

/** The SQLSTATE of a failed query, which Drizzle wraps. */
export function sqlState(error: unknown): string | undefined {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if ("code" in cause && typeof cause.code === "string") return cause.code;
  }
  return undefined;
}

/**
 * A tree's id as a subquery, which hides its value from the planner. For a tree that is newer than the statistics,
 * the planner would expect one row. It would then rate all indexes that start with `tree_id` alike, and could scan
 * the whole tree for one category.
 */
export const hiddenFromPlanner = (treeId: number) => sql`(select ${treeId}::int)`;

/**
 * A list as a subquery, which hides its length from the planner. Postgres plans a prepared statement anew for each
 * call as long as knowing the values seems to pay, and a list of one always seems to.
 */
export const hiddenList = (values: readonly number[] | readonly string[], type: "int" | "text") =>
  sql`(select ${sql.param(values)}::${sql.raw(type)}[])::${sql.raw(type)}[]`;
