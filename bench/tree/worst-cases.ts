import { sql } from "drizzle-orm";
import type { Pool } from "@/db/connect";
import type { Placement } from "@/lib/tree";
import { elapsed, level, median, rounded, set, tenfold, type Figure } from "./table";

const INSERTS = 10_000;
const BRANCH = 100_000;

/** Rows that Postgres has updated so far. The pool has one connection, so its counts are all there is. */
async function rowsUpdated(db: Pool): Promise<number> {
  // Counts still wait in the connection unless they were flushed, and a transaction sees no flush.
  const [row] = await db.execute<{ rows: string }>(sql`select pg_stat_get_tuples_updated(oid)
    + pg_stat_get_xact_tuples_updated(oid) as rows from pg_class where oid = 'espalier_bench'::regclass`);
  return Number(row!.rows);
}

/** What spaced bounds like least: many inserts at one spot, and a move of a large branch. */
export async function* timeWorstCases(db: Pool, size: number): AsyncGenerator<Figure> {
  const tree = set.on(db, { treeId: 1 });
  const [first, second, third] = level(size, 1) as [number, number, number];
  const anchor = await tree.insert({ name: "anchor" }, { firstChildOf: third });
  const spots: Record<string, Placement<number, never>> = {
    appends: { lastChildOf: first },
    prepends: { firstChildOf: second },
    "middle inserts": { after: anchor.id },
  };
  for (const [name, placement] of Object.entries(spots)) {
    const before = await rowsUpdated(db);
    const times: number[] = [];
    for (let i = 0; i < INSERTS; i++)
      times.push(await elapsed(() => tree.insert({ name: "new" }, placement)));
    // Each insert also updates its parent's count, which is not a rewriting of bounds.
    const rewritten = (await rowsUpdated(db)) - before - INSERTS;
    yield {
      op: `${INSERTS} ${name} at one spot`,
      p50_ms: median(times),
      slowest_ms: rounded(Math.max(...times)),
      rows_rewritten: rewritten,
      rows_rewritten_per_insert: rounded(rewritten / INSERTS),
    };
  }

  const [huge] = (await tree.insertMany(tenfold(BRANCH, size + 10 * INSERTS + 1_000_000), {
    lastChildOf: null,
  })) as [number];
  const once = async (op: string, work: () => Promise<unknown>) => {
    const before = await rowsUpdated(db);
    return { op, ms: rounded(await elapsed(work)), rows_updated: (await rowsUpdated(db)) - before };
  };
  yield await once(`move ${BRANCH}-node branch`, () => tree.move(huge, { lastChildOf: first }));
  const small = await tree.insert({ name: "small" }, { after: huge });
  yield await once(`swap a leaf with a ${BRANCH}-node sibling`, () => tree.swap(huge, small.id));
}
