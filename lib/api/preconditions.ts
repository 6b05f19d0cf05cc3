import { Refusal } from "@/lib/model/refusal";
import { type ApiRequest, Reply } from "./exchange";

// Conditional requests, following RFC 9110, section 13. No resource here has a last-modified date, so the date
// conditions are ignored, as the RFC prescribes.

/** Entity tags with their quotes, or `*` for whatever exists. */
export type Tags = "*" | string[];

const member = /[ \t,]*(?:(?:W\/)?("[^"]*")|(\d+))[ \t]*(?:,[ \t,]*|$)/gy;

/**
 * Parses a list of ETags, giving undefined for a malformed header. A weak tag is treated as the same strong tag, even
 * in If-Match, where the RFC says that it never matches. A proxy that compresses answers makes our tags weak, but they
 * still name one exact state.
 */
function parseTags(header: string): Tags | undefined {
  if (header === "*") return header;
  const members = [...header.matchAll(member)];
  const isWhole = members.length > 0 && members.map(([text]) => text).join("") === header;
  return isWhole ? members.map(([, tag, version]) => tag ?? `"${version}"`) : undefined;
}

export function preconditionsOf({ headers, method }: ApiRequest): { match?: Tags; noneMatch?: Tags } {
  const read = (name: string, lenient = false) => {
    const header = headers.get(name);
    const tags = header === null ? undefined : parseTags(header);
    if (header === null || tags || lenient) return tags;
    throw new Refusal("invalid", `${name} takes *, or a list of ETags in their quotes or of versions`, name);
  };
  // A malformed If-None-Match on a read is ignored, since the reader loses nothing by getting the whole answer.
  return { match: read("If-Match"), noneMatch: read("If-None-Match", isRead(method)) };
}

export const isRead = (method: string) => method === "GET" || method === "HEAD";

/**
 * Checks a request's preconditions against a resource that exists. `isCurrent` says whether an ETag is current; without
 * it, the resource has no ETags. If-None-Match on a read never causes a refusal: see `isKnown`.
 */
export function checkTags(request: ApiRequest, isCurrent?: (tag: string) => boolean): void {
  const { match, noneMatch } = preconditionsOf(request);
  const holds = (tags: Tags) => tags === "*" || tags.some((tag) => isCurrent?.(tag));
  if (match && !holds(match)) {
    const cause = isCurrent
      ? "This has changed since that ETag was given"
      : "This address has no ETag to match";
    throw new Refusal("stale", cause, "If-Match");
  }
  if (noneMatch && !isRead(request.method) && holds(noneMatch))
    throw new Refusal("stale", "This exists already, which If-None-Match rules out", "If-None-Match");
}

/** Whether a read should get a 304, because If-None-Match lists this ETag or is `*`. */
export function isKnown(request: ApiRequest, etag: string | null): boolean {
  const { noneMatch } = preconditionsOf(request);
  return noneMatch === "*" || (etag !== null && noneMatch !== undefined && noneMatch.includes(etag));
}

export const notModified = () => new Reply(304);
