import { STATUS_CODES } from "node:http";
import { sqlState } from "@/db/records";
import { log } from "@/lib/log";
import type { Problem } from "@/lib/model/answers";
import { Refusal, type RefusalCode } from "@/lib/model/refusal";

type Code = RefusalCode | "method_not_allowed" | "internal" | "unavailable";

const statusOf: Record<Code, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  cycle: 409,
  has_children: 409,
  taken: 409,
  conflict: 409,
  needs_placement: 409,
  cannot_undo: 409,
  needs_confirmation: 409,
  stale: 412,
  too_large: 413,
  rate_limited: 429,
  internal: 500,
  busy: 503,
  unavailable: 503,
};

export function problem(code: Code, detail: string, field?: string, undo?: Problem["undo"]): Response {
  const status = statusOf[code];
  const body: Problem = {
    type: "about:blank",
    title: STATUS_CODES[status] ?? "",
    status,
    code,
    detail,
    field,
    undo,
  };
  const headers = {
    "Content-Type": "application/problem+json",
    ...(status === 401 && { "WWW-Authenticate": "Bearer" }),
    ...((status === 429 || status === 503) && { "Retry-After": "2" }),
  };
  return new Response(JSON.stringify(body), { status, headers });
}

// Postgres's classes for a failed connection, too many of them and a shutdown; then the driver's codes and Node's.
const outage =
  /^(08...|53300|57P0.|CONNECT(ION)?_\w+|E(CONN\w+|PIPE|TIMEDOUT|NOENT|NOTFOUND|\w+UNREACH|AI_AGAIN))$/;

/** The answer for anything thrown. What is not a refusal is logged, and told only as a failure. */
export function problemFor(error: unknown): Response {
  if (error instanceof Refusal) return problem(error.code, error.message, error.field, error.undo);
  log("error", "api.failed", { error });
  return outage.test(sqlState(error) ?? "")
    ? problem("unavailable", "The database can't be reached. Try again in a moment")
    : problem("internal", "The server failed. Its log has the cause");
}
