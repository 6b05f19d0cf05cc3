import type { Placement } from "@/lib/model/commands";
import { isWithin, type Outline, type Parent, UNREAD } from "./outline";
import type { Row } from "./rows";

export interface Drop {
  placement: Placement;
  parentId: Parent;
  /**
   * What to draw: a frame around the row at index `inside`, or a line above the row at index `gap`,
   * indented to `depth`.
   */
  mark: { inside: number } | { gap: number; depth: number };
}

export interface Pointer {
  /** The vertical position, in rows from the top of the list: 2.5 is the middle of the third row. */
  row: number;
  /** The horizontal position, in levels of indentation from where a top-level name starts. */
  level: number;
}

export interface Scene {
  outline: Outline;
  rows: readonly Row[];
  dragged: ReadonlySet<number>;
  /**
   * Allows drops only inside a row. Search results leave siblings out, so a line between two rows would not show
   * where the drop really lands.
   */
  insideOnly?: boolean;
}

const edge = 0.25;
const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** Where the dragged branches would land. Null over themselves, and over rows that are not read yet. */
export function dropAt(pointer: Pointer, { outline, rows, dragged, insideOnly }: Scene): Drop | null {
  const offer = (anchor: Parent, drop: Drop) =>
    anchor === UNREAD || isWithin(outline, anchor, dragged) ? null : drop;

  const index = Math.max(0, Math.floor(pointer.row));
  const row = rows[index];
  if (!row) {
    const mark = { gap: rows.length, depth: 0 };
    return insideOnly ? null : { placement: { lastChildOf: null }, parentId: null, mark };
  }
  if (row.id === UNREAD) return null;

  const { id, parentId, depth } = row;
  const within = pointer.row - index;
  if (insideOnly || (within >= edge && within <= 1 - edge))
    return offer(id, { placement: { lastChildOf: id }, parentId: id, mark: { inside: index } });
  if (within < edge) return offer(id, { placement: { before: id }, parentId, mark: { gap: index, depth } });

  const gap = index + 1;
  const depthBelow = rows[gap]?.depth ?? 0;
  if (depthBelow > depth)
    return offer(id, { placement: { firstChildOf: id }, parentId: id, mark: { gap, depth: depthBelow } });

  // Several nested branches can end at this gap. The pointer's horizontal position chooses which of them to drop after.
  const chosen = clamp(Math.floor(pointer.level), depthBelow, depth);
  let after: Pick<Row, "id" | "parentId"> | undefined = row;
  for (let level = depth; level > chosen; level--)
    after = after?.parentId ? outline.category(after.parentId) : undefined;
  if (!after) return null;
  const mark = { gap, depth: chosen };
  return offer(after.id, { placement: { after: after.id }, parentId: after.parentId, mark });
}

const scrollZone = 44;
const topSpeed = 2_400;

/** Pixels a second to scroll, up if negative: nothing away from the edges, and fastest at and beyond them. */
export function scrollSpeed(y: number, top: number, bottom: number): number {
  const zone = Math.min(scrollZone, (bottom - top) / 4);
  const nearness = (distance: number) => clamp(1 - distance / zone, 0, 1) ** 3;
  return topSpeed * (nearness(bottom - y) - nearness(y - top));
}
