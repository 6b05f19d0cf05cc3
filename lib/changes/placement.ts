import { type InTree, locate, type Located, requireLive } from "@/lib/categories/locate";
import type { Placement } from "@/lib/model/commands";

export const lastRoot: Placement = { lastChildOf: null };

/** The category that a placement is relative to; null for the top level. */
export function anchorOf(placement: Placement): number | null {
  if ("before" in placement) return placement.before;
  if ("after" in placement) return placement.after;
  return "firstChildOf" in placement ? placement.firstChildOf : placement.lastChildOf;
}

const isBeside = (placement: Placement) => "before" in placement || "after" in placement;

export interface Destination {
  anchor: Located | null;
  parentId: number | null;
  /** The depth of what is placed there. */
  depth: number;
}

/** Where a placement leads in the live tree. Refuses one whose anchor is gone. */
export async function destinationOf(within: InTree, placement: Placement): Promise<Destination> {
  return destinationAmong(await locate(within, [anchorOf(placement) ?? []].flat()), placement);
}

/** Like `destinationOf`, for a caller who has located the anchor together with other categories. */
export function destinationAmong(located: ReadonlyMap<number, Located>, placement: Placement): Destination {
  const anchorId = anchorOf(placement);
  if (anchorId === null) return { anchor: null, parentId: null, depth: 0 };
  const anchor = requireLive(located.get(anchorId), "placement");
  return isBeside(placement)
    ? { anchor, parentId: anchor.parentId, depth: anchor.depth }
    : { anchor, parentId: anchor.id, depth: anchor.depth + 1 };
}
