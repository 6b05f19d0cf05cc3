import type { Database } from "@/db/database";
import type { Actor } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { identify } from "@/lib/auth/identify";
import { sightTree } from "@/lib/trees/open";
import { type OnRead, ReplyCache } from "./cache/replies";
import { acceptsGzip, compressed } from "./compress";
import { type ApiRequest, Reply } from "./exchange";
import { problemFor, replyWith } from "./problem";
import { routeOf } from "./routes";

// Any web page may call the API. Under the origin `*` a browser sends no cookie, so the page gets only what is public
// or what its own key allows.
const usualHeaders = {
  "Access-Control-Allow-Origin": "*",
  "Access-Control-Expose-Headers": "Content-Disposition, ETag, Location, Retry-After",
  "Cache-Control": "private, no-store",
  Vary: "Authorization, Cookie, Accept-Encoding",
  "X-Content-Type-Options": "nosniff",
};

const cache = new ReplyCache(64 * 2 ** 20);

/** Answers any request under `/api/v1`. The reply to a HEAD has a body, which the caller discards. */
export async function respond(
  request: ApiRequest,
  db: Database,
  whoAsks = (): Promise<Actor> => identify(db, request.headers),
): Promise<Reply> {
  try {
    const route = routeOf(request);
    if (route instanceof Reply) return await finish(request, route);
    const { operation, params } = route;
    const looking = operation.cacheable && sightTree(db, params.slug ?? "");
    const actor = await whoAsks();
    // Refuse an unauthenticated caller now, so that their request body is never read.
    if (operation.role !== "public") authorize(actor, "viewer");
    const seen = await looking;

    const ctx = { db, actor };
    const make = async (onRead?: OnRead) => {
      const headers = new Map<string, string>();
      const identify = async () => ({ db, actor: await whoAsks() });
      const answer = await operation.run(
        { request, ctx, identify, headers, seen: seen?.tree, onRead },
        params,
      );
      const reply = answer instanceof Reply ? answer : Reply.json(answer, operation.status);
      return finish(request, reply, Object.fromEntries(headers));
    };
    const reply = seen ? cache.reply({ request, ctx, seen, make }) : make();
    return reply instanceof Reply ? reply : await reply;
  } catch (error) {
    return finish(request, replyWith(problemFor(error)));
  }
}

function finish(request: ApiRequest, { status, headers, body }: Reply, more = {}): Reply | Promise<Reply> {
  const reply = new Reply(status, { ...usualHeaders, ...headers, ...more }, body);
  return acceptsGzip(request.headers) ? compressed(reply) : reply;
}
