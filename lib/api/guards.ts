import type { ChangeRequest } from "@/lib/model/commands";
import type { Precondition } from "@/lib/model/precondition";
import { Refusal } from "@/lib/model/refusal";
import { statesIn } from "./etag";
import type { ApiRequest } from "./exchange";
import { isRead, preconditionsOf } from "./preconditions";

export const guardHeaders = ["Idempotency-Key", "If-Match", "If-None-Match"] as const;

export function requestIdOf(request: ApiRequest): string | undefined {
  const key = request.headers.get("idempotency-key")?.replace(/^"(.*)"$/, "$1");
  if (key === undefined || /^[!-~]{1,255}$/.test(key)) return key;
  throw new Refusal("invalid", "A key has 1 to 255 ASCII characters, and no spaces", "Idempotency-Key");
}

/** What a request asks of a tree's version. */
export function versionsAsked(request: ApiRequest): Precondition {
  const { match, noneMatch } = preconditionsOf(request);
  return {
    oneOf: match && statesIn(match),
    noneOf: noneMatch && !isRead(request.method) ? statesIn(noneMatch) : undefined,
  };
}

/** What a request's headers ask of a write to a tree. The write checks it under the tree's lock. */
export const guards = (request: ApiRequest): Omit<ChangeRequest, "commands"> => ({
  requestId: requestIdOf(request),
  ifVersion: versionsAsked(request),
});
