import { and, eq, lt, type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { prepared } from "@/db/prepared";
import { hiddenFromPlanner } from "@/db/records";
import { changes, requests, type TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import type { ChangeResult } from "@/lib/model/answers";
import { Refusal } from "@/lib/model/refusal";
import { changeColumns, toChange } from "./record";

export interface Retriable {
  requestId?: string;
  /** Tells a retry from a different request with the same id. */
  fingerprint?: string;
}

export type Answer<Report> = ChangeResult & { report?: Report };

/**
 * The key of a tree's request in the `requests` table. It contains a space, so it can't collide with the API's
 * idempotency keys in the same table, which may not contain one.
 */
const keyIn = (tree: TreeRow, requestId: string) => `${tree.id} ${requestId}`;

/** What this request was answered before, if it is a retry. The caller holds the tree's lock. */
export async function firstAnswer<Report>(
  { db, actor }: Context,
  tree: TreeRow,
  { requestId, fingerprint = "" }: Retriable,
): Promise<Answer<Report> | undefined> {
  if (requestId === undefined) return undefined;
  // Nearly every request is new, and this prepared statement finds that out at a fraction of the cost.
  const met = await prepared(
    db,
    sql`
    select from changes where tree_id = ${hiddenFromPlanner(tree.id)} and request_id = ${requestId} and actor_id = ${actor.id}
    union all
    select from requests where actor_id = ${actor.id} and request_id = ${keyIn(tree, requestId)}`,
  );
  if (met.length === 0) return undefined;
  const [[logged], [idle]] = await Promise.all([
    db
      .select({ change: changeColumns, result: changes.result, fingerprint: changes.fingerprint })
      .from(changes)
      .where(
        and(eq(changes.treeId, tree.id), eq(changes.requestId, requestId), eq(changes.actorId, actor.id)),
      ),
    db
      .select()
      .from(requests)
      .where(and(eq(requests.actorId, actor.id), eq(requests.requestId, keyIn(tree, requestId)))),
  ]);
  const earlier = logged ?? idle;
  if (earlier && (earlier.fingerprint ?? "") !== fingerprint) {
    throw new Refusal("conflict", "This request id was already used for a different request", "requestId");
  }
  if (!logged) return idle?.answer as Answer<Report> | undefined;
  const { result, change } = logged;
  return { ...(result as Answer<Report>), change: toChange(change), version: change.version };
}

/**
 * Stores the answer to a write that changed nothing. Such a write is not in the log, yet its retry must get the same
 * answer rather than act on what others have done since.
 */
export async function keepNoChangeAnswer(
  { db, actor }: Context,
  tree: TreeRow,
  { requestId, fingerprint = "" }: Retriable,
  answer: Answer<unknown>,
): Promise<void> {
  if (requestId === undefined) return;
  await db
    .insert(requests)
    .values({ actorId: actor.id, requestId: keyIn(tree, requestId), fingerprint, answer })
    .onConflictDoNothing();
  await forgetOldRequests(db);
}

/**
 * Copies the answers to recent requests out of the log before the log is pruned up to `version`. Those requests may
 * still be retried, and must not be applied twice.
 */
export async function keepRecentAnswers(db: Database, tree: TreeRow, version: number): Promise<void> {
  await db.execute(sql`
    insert into requests (actor_id, request_id, fingerprint, answer, at)
    select actor_id, ${keyIn(tree, "")} || request_id, coalesce(fingerprint, ''),
      (result::jsonb || jsonb_build_object('change', null, 'version', version))::json, at
    from changes
    where tree_id = ${tree.id} and version <= ${version} and request_id is not null and at >= ${oldestKept}
    on conflict do nothing`);
}

/**
 * Removes the warnings and column samples from the stored answers of imports, because they quote the file. After an
 * erasure, a retry gets its answer without them.
 */
export async function forgetQuotes(db: Database, tree: TreeRow): Promise<void> {
  const unquoted = (column: SQL) => sql`${column} = jsonb_set(
    jsonb_set(${column}::jsonb, '{report,warnings}', '[]'), '{report,reading,columns}', '[]')::json`;
  const quotes = (column: SQL) => sql`json_array_length(${column} #> '{report,reading,columns}') > 0`;
  await db.execute(sql`
    update changes set ${unquoted(sql`result`)} where tree_id = ${tree.id} and kind = 'import' and ${quotes(sql`result`)}`);
  await db.execute(sql`
    update requests set ${unquoted(sql`answer`)} where starts_with(request_id, ${keyIn(tree, "")}) and ${quotes(sql`answer`)}`);
}

const oldestKept = sql`now() - interval '7 days'`;

export async function forgetOldRequests(db: Database): Promise<void> {
  await db.delete(requests).where(lt(requests.at, oldestKept));
}
