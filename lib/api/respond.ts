import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { operations } from "./operations";
import { problem, problemFor } from "./problem";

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
  Vary: "Authorization, Cookie",
  "X-Content-Type-Options": "nosniff",
};

/** Answers any request under `/api/v1`. */
export async function respond(request: Request, identify: () => Promise<Context>): Promise<Response> {
  const response = await dispatch(request, identify).catch(problemFor);
  for (const [name, value] of Object.entries(usualHeaders)) {
    if (!response.headers.has(name)) response.headers.set(name, value);
  }
  if (request.method !== "HEAD") return response;
  await response.body?.cancel();
  return new Response(null, response);
}

async function dispatch(request: Request, identify: () => Promise<Context>): Promise<Response> {
  const { pathname } = new URL(request.url);
  const matching = routes.filter(({ pattern }) => pattern.test(pathname));
  // `/items/count` is not an item whose id is "count".
  const literal = matching.filter(({ operation }) => !operation.path.includes("{"));
  const here = literal.length > 0 ? literal : matching;
  if (here.length === 0) return problem("not_found", "There is no such operation. See /api/docs");

  const allowed = here.map(({ operation }) => operation.method).join(", ");
  if (request.method === "OPTIONS") return preflight(request, allowed);
  const method = request.method === "HEAD" ? "GET" : request.method;
  const route = here.find(({ operation }) => operation.method === method);
  if (!route) {
    const refused = problem("method_not_allowed", `This address takes ${allowed}`);
    refused.headers.set("Allow", allowed);
    return refused;
  }

  const { operation, pattern } = route;
  const ctx = await identify();
  // Refuse an unauthenticated caller now, so that their request body is never read.
  if (operation.role !== "public") authorize(ctx.actor, "viewer");
  const headers = new Headers();
  const answer = await operation.run(
    { request, ctx, identify, headers },
    { ...pattern.exec(pathname)?.groups },
  );
  const response = answer instanceof Response ? answer : Response.json(answer, { status: operation.status });
  headers.forEach((value, name) => response.headers.set(name, value));
  return response;
}

function preflight(request: Request, allowed: string): Response {
  const headers = {
    Allow: allowed,
    "Access-Control-Allow-Methods": allowed,
    "Access-Control-Allow-Headers": request.headers.get("access-control-request-headers") ?? "",
    "Access-Control-Max-Age": "86400",
    Vary: "Access-Control-Request-Headers",
  };
  return new Response(null, { status: 204, headers });
}
