import { eq } from "drizzle-orm";
import type { Database } from "@/db/database";
import { trees } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { log } from "@/lib/log";
import type { FeedEvent } from "@/lib/model/answers";
import { Refusal } from "@/lib/model/refusal";
import { gapAfter, listChanges } from "./changes";
import { versionChange } from "./watch";

interface Following {
  db: Database;
  /** Who the reader is now. Asked before each event, so that a revoked key or a lost role ends the feed. */
  identify: () => Promise<Context>;
  tree: { id: number; slug: string };
  since: number;
  signal: AbortSignal;
  /** Milliseconds of quiet before a ping. */
  heartbeat?: number;
}

/** Beyond this many changes, reading the tree again is quicker than catching up. */
const furthestBehind = 1_000;

/** A tree's changes after a version, in order and each once, until the signal aborts or the tree is out of reach. */
export async function* followTree(following: Following): AsyncGenerator<FeedEvent> {
  const { db, tree, signal, heartbeat = 15_000 } = following;
  let version = following.since;
  let lastSent = performance.now();
  yield { type: "ping", data: { version } };
  while (!signal.aborted) {
    const events = await eventsAfter(following, version).catch(afterFailure);
    // Timers can fire a little early.
    const quiet = events.length === 0 && performance.now() - lastSent > heartbeat * 0.9;
    if (quiet) events.push({ type: "ping", data: { version } });
    for (const event of events) {
      yield event;
      if (event.type === "gone" || event.type === "moved") return;
      version = event.data.version;
      lastSent = performance.now();
    }
    await versionChange(db, { treeId: tree.id, version }, heartbeat, signal);
  }
}

const gone: FeedEvent = { type: "gone", data: {} };

function afterFailure(error: unknown): FeedEvent[] {
  if (error instanceof Refusal) return [gone];
  log("warn", "feed.interrupted", { error });
  return [];
}

async function eventsAfter({ db, identify, tree }: Following, since: number): Promise<FeedEvent[]> {
  const { actor } = await identify();
  authorize(actor, "viewer", tree.id);
  // One snapshot, so that the slug still names this tree when its changes are read.
  return db.transaction(
    async (tx): Promise<FeedEvent[]> => {
      const [now] = await tx.select().from(trees).where(eq(trees.id, tree.id));
      if (!now) return [gone];
      const { slug, version } = now;
      const moved: FeedEvent[] = slug === tree.slug ? [] : [{ type: "moved", data: { slug } }];
      if (version - since > furthestBehind || (await gapAfter(tx, now, since)))
        return [{ type: "reset", data: { version } }, ...moved];
      const { data } = await listChanges({ db: tx, actor }, slug, { since, limit: furthestBehind });
      return [...data.map((change): FeedEvent => ({ type: "change", data: change })), ...moved];
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}
