import { STATUS_CODES } from "node:http";
import { sqlState } from "@/db/records";
import { log } from "@/lib/log";
import type { Problem } from "@/lib/model/answers";
import { Refusal, type RefusalCode } from "@/lib/model/refusal";
import { Reply } from "./exchange";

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

export function problem(code: Code, detail: string, field?: string, undo?: Problem["undo"]): Problem {
  const status = statusOf[code];
  return { type: "about:blank", title: STATUS_CODES[status] ?? "", status, code, detail, field, undo };
}

export function replyWith(problem: Problem, more: Record<string, string> = {}): Reply {
  const { status } = problem;
  return Reply.json(problem, status, {
    "Content-Type": "application/problem+json",
    ...(status === 401 && { "WWW-Authenticate": "Bearer" }),
    ...((status === 429 || status === 503) && { "Retry-After": "2" }),
    ...more,
  });
}

// Postgres's classes for a failed connection, too many of them and a shutdown; then the driver's codes and Node's.
const outage =
  /^(08...|53300|57P0.|CONNECT(ION)?_\w+|E(CONN\w+|PIPE|TIMEDOUT|NOENT|NOTFOUND|\w+UNREACH|AI_AGAIN))$/;

/** The problem for anything thrown. What is not a refusal is logged, and told only as a failure. */
export function problemFor(error: unknown): Problem {
  if (error instanceof Refusal) return problem(error.code, error.message, error.field, error.undo);
  log("error", "api.failed", { error });
  return outage.test(sqlState(error) ?? "")
    ? problem("unavailable", "The database can't be reached. Try again in a moment")
    : problem("internal", "The server failed. Its log has the cause");
}
