import { type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { prepared, preparedAfter } from "@/db/prepared";
import type { TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { asReader } from "@/lib/job-queue";
import { Refusal } from "@/lib/model/refusal";
import { admit, type OpenTree, openTree, sightTree } from "@/lib/trees/open";
import { type Languages, languagesFor } from "./languages";

/**
 * A tree as one reader sees it at one moment. `viewTree` authorises the reader first, so whoever holds a view may read
 * the tree.
 */
export interface View {
  /** Its version is that of the rows, once any have been read. */
  tree: OpenTree;
  languages: Languages;
  /** The condition for a row of this tree. */
  inTree: SQL;
  /** Set if the reader wants Markdown values as HTML too. */
  toHtml?: (markdown: string) => string;
  /** Set if the reader wants the names in every language too. */
  allNames?: boolean;
  /** Runs a query as a prepared statement. */
  rows<Row = object>(query: SQL): Promise<Row[]>;
}

export function requireMember({ tree }: View): void {
  if (!tree.member) throw new Refusal("forbidden", "This needs the viewer role on this tree");
}

type Read<T> = (view: View) => Promise<T>;

// Right after an import Postgres has no statistics, or statistics from before the tree existed, and may estimate a
// million rows as one. So each read query is written for one index, in that index's order, and these settings rule out
// other plans. The plan then suits all parameter values, and is made only once.
const plannerSettings = `select ${Object.entries({
  enable_seqscan: "off",
  enable_sort: "off",
  enable_incremental_sort: "off",
  max_parallel_workers_per_gather: "0",
  plan_cache_mode: "force_generic_plan",
  jit: "off",
})
  .map(([name, value]) => `set_config('${name}', '${value}', true)`)
  .join(" || ")} is null`;

export const inTree = (treeId: number) => sql`tree_id = ${sql.param(treeId)}::int`;

/** Runs one query by itself, with the settings that reads are written for. */
export const rowsOnce = <Row>(db: Database, query: SQL) => preparedAfter<Row>(db, plannerSettings, query);

const viewOf = (tree: OpenTree, locale: string | undefined, rows: View["rows"]): View => ({
  tree,
  languages: languagesFor(tree.locales, locale),
  inTree: inTree(tree.id),
  rows,
});

class TreeChanged extends Error {}

/**
 * Runs reads so that they agree with each other and with the tree's version. Most reads are one query, which needs no
 * transaction. If the tree changes between two queries, `read` runs again on a snapshot. Pass the tree's row as
 * `seen` if it has been read for this request.
 */
export async function viewTree<T>(
  ctx: Context,
  slug: string,
  locale: string | undefined,
  read: Read<T>,
  seen?: TreeRow,
): Promise<T> {
  const tree = admit(ctx.actor, seen ?? (await sightTree(ctx.db, slug))?.tree);
  // A later version will do, if the settings by which the reader was admitted and the query was built still hold.
  const usable = sql`version = ${tree.version}::int or (slug = ${tree.slug} and public = ${tree.public}
    and locales = ${sql.param(tree.locales)}::text[] and fields = ${JSON.stringify(tree.fields)}::text::jsonb)`;
  let versionRead: number | undefined;

  async function rows<Row>(query: SQL): Promise<Row[]> {
    const [first, ...others] = await rowsOnce<Row & { _version: number; _found: true | null }>(
      ctx.db,
      sql`
      select t.version as _version, answer.*
      from (select version from trees where id = ${tree.id}::int and (${usable}) limit 1) t
      left join (select true as _found, * from (${query}) asked offset 0) answer on true`,
    );
    if (!first || first._version !== (versionRead ??= first._version)) throw new TreeChanged();
    tree.version = first._version;
    return first._found ? [first, ...others] : [];
  }

  return asReader(ctx.db, () =>
    read(viewOf(tree, locale, rows)).catch((error: unknown) => {
      if (error instanceof TreeChanged) return viewSnapshot(ctx, slug, locale, read);
      throw error;
    }),
  );
}

/** Runs reads in one transaction, on one snapshot. */
export function viewSnapshot<T>(ctx: Context, slug: string, locale: string | undefined, read: Read<T>) {
  return ctx.db.transaction(async (db) => {
    await db.execute(
      sql.raw(`set transaction isolation level repeatable read, read only; ${plannerSettings}`),
    );
    const tree = await openTree({ ...ctx, db }, slug, "public");
    return read(viewOf(tree, locale, (query) => prepared(db, query)));
  });
}

/** The view from inside a write, which holds the tree's lock. It leaves its settings on the transaction. */
export const viewOfWrite = ({ db, actor }: Context, tree: TreeRow, locale: string | undefined) =>
  viewOf(admit(actor, tree), locale, (query) => rowsOnce(db, query));
