import type { Placement } from "@/lib/model/commands";
import { type Outline, UNREAD } from "./outline";

export type Nudge = "up" | "down" | "in" | "out" | "top" | "bottom";

/** Where one nudge takes some siblings, given in order. Undefined at the end of the way, and for non-siblings. */
export function nudgeTarget(outline: Outline, ids: readonly number[], nudge: Nudge): Placement | undefined {
  const [parent, ...others] = new Set(ids.map((id) => outline.category(id)?.parentId));
  if (parent === undefined || others.length) return undefined;
  const siblings = outline.children(parent);
  const [first, last] = [siblings.indexOf(ids[0] ?? UNREAD), siblings.indexOf(ids.at(-1) ?? UNREAD)];
  if (first < 0 || last < 0) return undefined;
  // UNREAD is 0: no neighbour to name.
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
