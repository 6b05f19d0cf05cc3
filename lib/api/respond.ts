import type { Database } from "@/db/database";
import type { Actor } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { identify } from "@/lib/auth/identify";
import { sightTree } from "@/lib/trees/open";
import { acceptsGzip, compressed } from "./compress";
import { type ApiRequest, Reply } from "./exchange";
import { operations } from "./operations";
import { problem, problemFor, replyWith } from "./problem";
import { ReplyCache } from "./reply-cache";

const routes = operations.map((operation) => {
  const pattern = operation.path.replaceAll(".", "\\.").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)");
  return { operation, pattern: new RegExp(`^/api/v1${pattern}/?$`) };
});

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
export function respond(
  request: ApiRequest,
  db: Database,
  whoAsks = (): Promise<Actor> => identify(db, request.headers),
): Promise<Reply> {
  return dispatch(request, db, whoAsks).catch((error: unknown) => finish(request, replyWith(problemFor(error))));
}

async function dispatch(request: ApiRequest, db: Database, whoAsks: () => Promise<Actor>): Promise<Reply> {
  const { pathname } = new URL(request.url);
  const route = routeOf(request, pathname);
  if (route instanceof Reply) return finish(request, route);

  const { operation, pattern } = route;
  const params = { ...pattern.exec(pathname)?.groups };
  const [actor, seen] = await Promise.all([whoAsks(), operation.cacheable && sightTree(db, params.slug ?? "")]);
  // Refuse an unauthenticated caller now, so that their request body is never read.
  if (operation.role !== "public") authorize(actor, "viewer");

  const run = async () => {
    const headers = new Map<string, string>();
    const identify = async () => ({ db, actor: await whoAsks() });
    const answer = await operation.run({ request, ctx: { db, actor }, identify, headers, seen }, params);
    const reply = answer instanceof Reply ? answer : Reply.json(answer, operation.status);
    return finish(request, reply, Object.fromEntries(headers));
  };
  return seen ? cache.reply(request, actor, seen, run) : run();
}

/** The route that takes the request, or else the reply to it. */
function routeOf(request: ApiRequest, pathname: string) {
  const matching = routes.filter(({ pattern }) => pattern.test(pathname));
  // `/items/count` is not an item whose id is "count".
  const literal = matching.filter(({ operation }) => !operation.path.includes("{"));
  const here = literal.length > 0 ? literal : matching;
  if (here.length === 0) return replyWith(problem("not_found", "There is no such operation. See /api/docs"));

  const method = request.method === "HEAD" ? "GET" : request.method;
  const route = here.find(({ operation }) => operation.method === method);
  if (route) return route;
  const allowed = here.map(({ operation }) => operation.method).join(", ");
  if (method === "OPTIONS") return preflight(request, allowed);
  return replyWith(problem("method_not_allowed", `This address takes ${allowed}`), { Allow: allowed });
}

function preflight(request: ApiRequest, allowed: string): Reply {
  return new Reply(204, {
    Allow: allowed,
    "Access-Control-Allow-Methods": allowed,
    "Access-Control-Allow-Headers": request.headers.get("access-control-request-headers") ?? "",
    "Access-Control-Max-Age": "86400",
    Vary: "Access-Control-Request-Headers",
  });
}

async function finish(request: ApiRequest, { status, headers, body }: Reply, more = {}): Promise<Reply> {
  const reply = new Reply(status, { ...usualHeaders, ...headers, ...more }, body);
  return acceptsGzip(request.headers) ? compressed(reply) : reply;
}
