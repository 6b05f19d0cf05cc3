import { createHash } from "node:crypto";
import { and, eq } from "drizzle-orm";
import { requests } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { forgetOldRequests } from "@/lib/changes/retry";
import { Refusal } from "@/lib/model/refusal";
import { writeTransaction } from "@/lib/trees/transaction";
import type { ApiRequest } from "./exchange";
import { requestIdOf } from "./guards";

/**
 * Honours `Idempotency-Key` for a write that no tree's log records. The key is stored in the write's own transaction,
 * so a duplicate request that arrives meanwhile waits for it, and a refused write leaves the key free. `trees` are the
 * trees that the write is known to lock; it waits in their queue.
 */
export async function once<Answer extends object>(
  { ctx, request, body }: { ctx: Context; request: ApiRequest; body: unknown },
  write: (ctx: Context) => Promise<Answer>,
  trees: readonly string[] = [],
): Promise<Answer> {
  const requestId = requestIdOf(request);
  if (requestId === undefined) return write(ctx);
  const { pathname, search } = new URL(request.url);
  const asked = JSON.stringify([request.method, pathname, search, body]);
  const fingerprint = createHash("sha256").update(asked).digest("base64url");
  const actorId = ctx.actor.id;

  await forgetOldRequests(ctx.db);
  return writeTransaction(ctx, trees, async ({ db }) => {
    const [kept] = await db
      .insert(requests)
      .values({ actorId, requestId, fingerprint })
      .onConflictDoUpdate({ target: [requests.actorId, requests.requestId], set: { requestId } })
      .returning();
    if (kept?.fingerprint !== fingerprint)
      throw new Refusal("conflict", "This key was already used for a different request", "Idempotency-Key");
    if (kept.answer !== null) return kept.answer as Answer;

    const answer = await write({ ...ctx, db });
    const isThis = and(eq(requests.actorId, actorId), eq(requests.requestId, requestId));
    await db.update(requests).set({ answer }).where(isThis);
    return answer;
  });
}
