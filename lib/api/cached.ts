import type { Context } from "@/lib/auth/actor";
import { type View, viewTree } from "@/lib/categories/read/view";
import { checkVersion } from "@/lib/model/precondition";
import { etagOf } from "./etag";
import { versionsAsked } from "./guards";
import { isKnown, notModified } from "./preconditions";

interface Reading {
  ctx: Context;
  request: Request;
  headers: Headers;
  params: { slug: string };
  query: { locale?: string };
}

/** How long a CDN may cache a public answer. Browsers revalidate on every request. */
const sharedSeconds = 30;

/**
 * Reads a tree, or answers 304 if the caller's ETag is current. The ETag comes from the same snapshot as the read. One
 * ETag covers the whole tree, so a match does not prove that this read would succeed: `probe` runs before a 304, and
 * must fail whenever `read` would.
 */
export function cached<Answer>(
  { ctx, request, headers, params, query }: Reading,
  read: (view: View) => Promise<Answer>,
  probe: (view: View) => Promise<unknown> = read,
): Promise<Answer | Response> {
  return viewTree(ctx, params.slug, query.locale, async (view) => {
    const etag = etagOf(view.tree, ctx.actor);
    const shared = ctx.actor.role === null;
    headers.set("ETag", etag);
    headers.set(
      "Cache-Control",
      shared ? `public, max-age=0, s-maxage=${sharedSeconds}` : "private, no-cache",
    );
    const answer = isKnown(request, etag) ? await probe(view).then(notModified) : await read(view);
    checkVersion(view.tree, versionsAsked(request));
    return answer;
  });
}
