import { and, eq, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { sqlState } from "@/db/records";
import { changes } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import type { ChangeResult } from "@/lib/client/types";
import { Refusal } from "@/lib/refusal";
import { openTree } from "@/lib/trees/open";
import { settleAddresses } from "./addresses";
import { OpenChange } from "./open-change";
import { changeColumns, record, toChange } from "./record";

export interface WriteOptions {
  kind: string;
  requestId?: string;
  /** Tells a retry from a different request with the same id. */
  fingerprint?: string;
  ifVersion?: number;
}

export interface Written<Report> {
  /** What was done, as a sentence. */
  summary: string;
  /** Plain JSON for the caller, who gets it again on a retry. */
  report?: Report;
}

type Result<Report> = ChangeResult & { report?: Report };
type Stored<Report> = Pick<Result<Report>, "created" | "drafts" | "report">;

class NothingChanged extends Error {}

/**
 * The one write path. In one transaction it authorises, takes the tree's lock, lets `body` call steps,
 * settles addresses and records the change. If no step changed anything, nothing is stored.
 */
export async function write<Report = never>(
  context: Context,
  slug: string,
  options: WriteOptions,
  body: (change: OpenChange) => Promise<Written<Report>>,
): Promise<Result<Report>> {
  let unchanged: Result<Report> | undefined;
  try {
    return await context.db.transaction(async (db) => {
      await limitWaiting(db);
      const tree = await openTree({ ...context, db }, slug, "editor", { lock: true });
      const change = new OpenChange(db, context.actor, tree);
      const earlier = await firstAnswer<Report>(change, options);
      if (earlier) return earlier;
      if (options.ifVersion !== undefined && options.ifVersion !== tree.version) {
        throw new Refusal(
          "stale",
          `The tree has changed: it is at version ${tree.version}, not ${options.ifVersion}`,
        );
      }

      const { summary, report } = await body(change);
      const result: Stored<Report> = {
        created: change.created,
        drafts: change.drafts,
        ...(report && { report }),
      };
      if (change.inverse.length === 0 && !change.final && !change.reverts) {
        unchanged = { ...result, change: null, version: tree.version };
        throw new NothingChanged();
      }
      await settleAddresses(change);
      const { kind, requestId, fingerprint } = options;
      const recorded = await record(change, { kind, requestId, fingerprint, summary, result });
      return { ...result, change: recorded, version: change.version };
    });
  } catch (error) {
    if (error instanceof NothingChanged && unchanged) return unchanged;
    throw explainBusy(error);
  }
}

/** No writer waits for long, and one that hangs loses its connection, and with it the lock. */
export async function limitWaiting(db: Database): Promise<void> {
  await db.execute(sql`select
    set_config('lock_timeout', '10s', true),
    set_config('idle_in_transaction_session_timeout', '60s', true),
    set_config('statement_timeout', '10min', true),
    set_config('jit', 'off', true)`);
}

/** A lock that was not had in time, or a deadlock, as a refusal that is safe to retry. */
export function explainBusy(error: unknown): unknown {
  if (!["55P03", "40P01"].includes(sqlState(error) ?? "")) return error;
  return new Refusal("busy", "The tree is busy with a long change. Try again in a moment");
}

async function firstAnswer<Report>(
  { db, tree, actor }: OpenChange,
  { requestId, fingerprint }: WriteOptions,
): Promise<Result<Report> | undefined> {
  if (requestId === undefined) return undefined;
  const [row] = await db
    .select({ change: changeColumns, result: changes.result, fingerprint: changes.fingerprint })
    .from(changes)
    .where(and(eq(changes.treeId, tree.id), eq(changes.requestId, requestId), eq(changes.actorId, actor.id)));
  if (!row) return undefined;
  if (row.fingerprint !== (fingerprint ?? null)) {
    throw new Refusal("conflict", "This request id was already used for a different request", "requestId");
  }
  return { ...(row.result as Stored<Report>), change: toChange(row.change), version: row.change.version };
}
