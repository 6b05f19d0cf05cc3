import { type ApiRequest, Reply } from "./exchange";
import type { Operation } from "./operation";
import { operations } from "./operations";
import { problem, replyWith } from "./problem";

const routes = operations.map((operation) => {
  const pattern = operation.path.replaceAll(".", "\\.").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)");
  return { operation, pattern: new RegExp(`^/api/v1${pattern}/?$`) };
});

// `/items/count` is not an item whose id is "count", so a literal path hides the others.
const literal = routes.filter(({ operation }) => !operation.path.includes("{"));
const isLiteral = new RegExp(literal.map(({ pattern }) => pattern.source).join("|"));
const variable = routes.filter((route) => !literal.includes(route));

/** The operation that takes the request, with the parameters in its path. If there is none, the reply. */
export function routeOf(
  request: ApiRequest,
): { operation: Operation; params: Record<string, string> } | Reply {
  const { pathname } = new URL(request.url);
  const candidates = isLiteral.test(pathname) ? literal : variable;
  const method = request.method === "HEAD" ? "GET" : request.method;
  for (const { operation, pattern } of candidates) {
    const match = operation.method === method && pattern.exec(pathname);
    if (match) return { operation, params: match.groups ?? {} };
  }
  const here = candidates.filter(({ pattern }) => pattern.test(pathname));
  if (here.length === 0) return replyWith(problem("not_found", "There is no such operation. See /api/docs"));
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
