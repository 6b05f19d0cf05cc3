import type { Context } from "@/lib/auth/actor";
import { type View, viewTree } from "@/lib/categories/read/view";
import { etagOf, tagsIn } from "./etag";

interface Reading {
  ctx: Context;
  request: Request;
  headers: Headers;
  params: { slug: string };
  query: { locale?: string };
}

/** How long a CDN may go on giving a public answer. Browsers ask each time. */
const sharedSeconds = 30;

/** Reads a tree, unless the caller has the answer already. The ETag is of the very snapshot that the read sees. */
export function cached<Answer>(
  { ctx, request, headers, params, query }: Reading,
  read: (view: View) => Promise<Answer>,
): Promise<Answer | Response> {
  return viewTree(ctx, params.slug, query.locale, async (view) => {
    const etag = etagOf(view.tree, ctx.actor);
    const shared = ctx.actor.role === null;
    headers.set("ETag", etag);
    headers.set(
      "Cache-Control",
      shared ? `public, max-age=0, s-maxage=${sharedSeconds}` : "private, no-cache",
    );
    const unchanged = tagsIn(request.headers.get("if-none-match")).includes(etag);
    return unchanged ? new Response(null, { status: 304 }) : read(view);
  });
}
