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

/** How long a CDN may go on giving a public answer. Browsers ask each time. */
const sharedSeconds = 30;

/**
 * Reads a tree, unless the caller has the answer already. The ETag is of the very snapshot that the read sees.
 * One tag serves the whole tree, so it does not show that this read would succeed: `probe` must fail if it would not.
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
