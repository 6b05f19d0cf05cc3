import type { Placement } from "@/lib/model/commands";
import { type Outline, UNREAD } from "./outline";

export type Nudge = "up" | "down" | "in" | "out" | "top" | "bottom";

/**
 * The placement to which one nudge moves some siblings, given in tree order. Undefined if they can go no further in
 * that direction, or are not siblings.
 */
export function nudgeTarget(outline: Outline, ids: readonly number[], nudge: Nudge): Placement | undefined {
  const [parent, ...others] = new Set(ids.map((id) => outline.category(id)?.parentId));
  if (parent === undefined || others.length) return undefined;
  const siblings = outline.children(parent);
  const [first, last] = [siblings.indexOf(ids[0] ?? UNREAD), siblings.indexOf(ids.at(-1) ?? UNREAD)];
  if (first < 0 || last < 0) return undefined;
  // `UNREAD` is 0, so `||` turns a neighbour that has not been read, and can't be named in a placement, into undefined.
  const [previous, next] = [siblings[first - 1] || undefined, siblings[last + 1] || undefined];

  switch (nudge) {
    case "up":
      return previous ? { before: previous } : undefined;
    case "down":
      return next ? { after: next } : undefined;
    case "in":
      return previous ? { lastChildOf: previous } : undefined;
    case "out":
      return parent === null ? undefined : { after: parent };
    case "top":
      return last >= ids.length ? { firstChildOf: parent } : undefined;
    case "bottom":
      return first < siblings.length - ids.length ? { lastChildOf: parent } : undefined;
  }
}
