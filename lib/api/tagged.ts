import type { TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { type View, viewTree } from "@/lib/categories/read/view";
import { checkVersion } from "@/lib/model/precondition";
import type { Basis } from "./cache/basis";
import type { OnRead } from "./cache/replies";
import { etagOf } from "./etag";
import { type ApiRequest, Reply } from "./exchange";
import { versionsAsked } from "./guards";
import { isKnown, notModified } from "./preconditions";

interface Reading {
  ctx: Context;
  request: ApiRequest;
  headers: Map<string, string>;
  seen?: TreeRow;
  onRead?: OnRead;
  params: { slug: string };
  query: { locale?: string; [name: string]: unknown };
}

/** How long a CDN may cache a public answer. Browsers revalidate on every request. */
const sharedSeconds = 30;

interface Options<Answer> {
  /**
   * One ETag covers the whole tree, so a match does not prove that this read would succeed. The probe runs before a
   * 304, and must fail whenever the read would.
   */
  probe?: (view: View) => Promise<unknown>;
  basisOf?: (answer: Answer, tree: TreeRow) => Basis | undefined;
}

/** Reads a tree and gives the answer an ETag, or answers 304 if the caller's ETag is current. */
export function tagged<Answer>(
  { ctx, request, headers, seen, onRead, params, query }: Reading,
  read: (view: View) => Promise<Answer>,
  { probe = read, basisOf }: Options<Answer> = {},
): Promise<Answer | Reply> {
  const answerFrom = async (view: View) => {
    // The first query can find the tree at a later version, so the tag is compared again after the probe.
    const isCurrent = () => isKnown(request, etagOf(view.tree, ctx.actor));
    const unchanged = isCurrent() && (await probe(view).then(isCurrent));
    const answer = unchanged ? notModified() : await read(view);
    checkVersion(view.tree, versionsAsked(request));
    if (!(answer instanceof Reply)) onRead?.(view.tree, basisOf?.(answer, view.tree));
    const shared = ctx.actor.role === null;
    headers.set("ETag", etagOf(view.tree, ctx.actor));
    headers.set(
      "Cache-Control",
      shared ? `public, max-age=0, s-maxage=${sharedSeconds}` : "private, no-cache",
    );
    return answer;
  };
  return viewTree(ctx, params.slug, query.locale, answerFrom, seen);
}
