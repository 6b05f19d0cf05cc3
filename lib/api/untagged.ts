import type { Context, Role } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { checkVersion } from "@/lib/model/precondition";
import { openTree } from "@/lib/trees/open";
import { type ApiRequest, Reply } from "./exchange";
import { versionsAsked } from "./guards";
import { checkTags, isKnown, isRead, notModified, preconditionsOf } from "./preconditions";

interface Asking {
  ctx: Context;
  request: ApiRequest;
  params: { slug?: string };
}

/**
 * Runs an operation that does not check preconditions itself, and checks them on its behalf, so that no precondition is
 * ever ignored.
 */
export async function runWithPreconditions(
  role: Role | "public",
  { ctx, request, params: { slug } }: Asking,
  run: () => Promise<unknown>,
): Promise<unknown> {
  const { match, noneMatch } = preconditionsOf(request);
  if (!match && !noneMatch) return run();
  const check = async () => {
    if (slug !== undefined) {
      checkVersion(await openTree(ctx, slug, role), versionsAsked(request));
      return;
    }
    if (role !== "public") authorize(ctx.actor, role);
    checkTags(request);
  };
  if (!isRead(request.method)) return check().then(run);

  // The read runs before the check, because the read's own refusal takes priority over a failed precondition. Versions
  // only rise, so a tree that is still at the requested version afterwards was read at that version.
  const answer = await run();
  const discard = async () => answer instanceof Reply && (await answer.discard());
  await check().catch(async (error: unknown) => {
    await discard();
    throw error;
  });
  return isKnown(request, null) ? discard().then(notModified) : answer;
}
