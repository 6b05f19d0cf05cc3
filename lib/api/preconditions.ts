import { Refusal } from "@/lib/model/refusal";

// Conditional requests, by RFC 9110, section 13. Nothing here has a date of its last change, so the conditions
// on dates are ignored, as it prescribes.

/** Entity tags with their quotes, or `*` for whatever exists. */
export type Tags = "*" | string[];

const member = /[ \t,]*(?:(?:W\/)?("[^"]*")|(\d+))[ \t]*(?:,[ \t,]*|$)/gy;

/**
 * A weak tag counts as its strong twin, even in If-Match, where the RFC would have it never match. A proxy that
 * compresses answers weakens our tags, which still name one exact state. Undefined for a malformed header.
 */
function parseTags(header: string): Tags | undefined {
  if (header === "*") return header;
  const members = [...header.matchAll(member)];
  const isWhole = members.length > 0 && members.map(([text]) => text).join("") === header;
  return isWhole ? members.map(([, tag, version]) => tag ?? `"${version}"`) : undefined;
}

export function preconditionsOf({ headers, method }: Request): { match?: Tags; noneMatch?: Tags } {
  const read = (name: string, lenient = false) => {
    const header = headers.get(name);
    const tags = header === null ? undefined : parseTags(header);
    if (header === null || tags || lenient) return tags;
    throw new Refusal("invalid", `${name} takes *, or a list of ETags in their quotes or of versions`, name);
  };
  // A reader whose tag can't be made out loses nothing by getting the whole answer.
  return { match: read("If-Match"), noneMatch: read("If-None-Match", isRead(method)) };
}

export const isRead = (method: string) => method === "GET" || method === "HEAD";

/**
 * Holds a request to its preconditions, for something that exists and whose present tags pass `isCurrent`.
 * Without `isCurrent`, it has no tags. The If-None-Match of a read is no reason to refuse: see `isKnown`.
 */
export function checkTags(request: Request, isCurrent?: (tag: string) => boolean): void {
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

/** Whether a reader has the answer with this tag, or wants none at all. */
export function isKnown(request: Request, etag: string | null): boolean {
  const { noneMatch } = preconditionsOf(request);
  return noneMatch === "*" || (etag !== null && noneMatch !== undefined && noneMatch.includes(etag));
}

export const notModified = () => new Response(null, { status: 304 });
