import { setTimeout as pause } from "node:timers/promises";
import { inArray } from "drizzle-orm";
import type { Database } from "@/db/database";
import { trees } from "@/db/schema";

// Polls the trees' versions. One query per interval serves every listener of a process, and no query runs while nobody
// listens. LISTEN would be quicker, but does not pass through PgBouncer, and misses whatever happens while its
// connection is down.

const pollInterval = 200;

interface Waiter {
  treeId: number;
  version: number;
  wake: () => void;
}

const waiting = new WeakMap<Database, Set<Waiter>>();

/** Waits until a tree has another version or is gone, the time is up, or the signal aborts. Never fails. */
export function versionChange(
  db: Database,
  { treeId, version }: Omit<Waiter, "wake">,
  milliseconds: number,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const waiters = waiting.get(db) ?? new Set();
    const waiter = { treeId, version, wake };
    const timer = setTimeout(wake, milliseconds);
    function wake() {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      waiters.delete(waiter);
      resolve();
    }
    signal.addEventListener("abort", wake);
    waiters.add(waiter);
    if (!waiting.has(db)) void poll(db, waiters);
  });
}

async function poll(db: Database, waiters: Set<Waiter>): Promise<void> {
  waiting.set(db, waiters);
  for (;;) {
    await pause(pollInterval);
    if (waiters.size === 0) break;
    const asked = [...waiters];
    const rows = await db
      .select({ id: trees.id, version: trees.version })
      .from(trees)
      .where(inArray(trees.id, [...new Set(asked.map(({ treeId }) => treeId))]))
      // The health check and every request already report a database outage, so the poll just tries again.
      .catch(() => undefined);
    if (!rows) continue;
    const versions = new Map(rows.map(({ id, version }) => [id, version]));
    for (const { treeId, version, wake } of asked) if (versions.get(treeId) !== version) wake();
  }
  waiting.delete(db);
}
