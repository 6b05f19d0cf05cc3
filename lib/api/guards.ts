import type { Context } from "@/lib/auth/actor";
import type { ChangeRequest } from "@/lib/changes/commands";
import { Refusal } from "@/lib/refusal";
import { openTree } from "@/lib/trees/open";
import { identityOf, tagsIn } from "./etag";

export const guardHeaders = ["Idempotency-Key", "If-Match"] as const;

export function requestIdOf(request: Request): string | undefined {
  const key = request.headers.get("idempotency-key")?.replace(/^"(.*)"$/, "$1");
  if (key === undefined || /^[!-~]{1,255}$/.test(key)) return key;
  throw new Refusal("invalid", "A key has 1 to 255 ASCII characters, and no spaces", "Idempotency-Key");
}

/** What a request's `Idempotency-Key` and `If-Match` ask of a write to a tree. */
export async function guards(
  ctx: Context,
  slug: string,
  request: Request,
): Promise<Omit<ChangeRequest, "commands">> {
  const requestId = requestIdOf(request);
  const [tag = "*", ...more] = tagsIn(request.headers.get("if-match"));
  if (tag === "*") return { requestId };

  const [, version, identity] = /^"?(\d{1,9})(?:\.([\w-]+)\.\w+)?"?$/.exec(tag) ?? [];
  if (version === undefined || more.length > 0)
    throw new Refusal("invalid", "If-Match takes one ETag of this tree, or its version", "If-Match");
  if (identity !== undefined && identity !== identityOf(await openTree(ctx, slug, "editor")))
    throw new Refusal("stale", "This ETag is of another tree", "If-Match");
  return { requestId, ifVersion: Number(version) };
}
