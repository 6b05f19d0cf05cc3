import { hierarchy, treemap, treemapSquarify } from "d3-hierarchy";
import type { BranchSize, Size, Sizes } from "@/lib/model/sizes";

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

type Content =
  /** If it is `open`, it has a heading, and the cells of its parts lie under that. */
  | { type: "branch"; branch: BranchSize; open: boolean }
  /** The children that follow the `skip` largest. */
  | { type: "more"; count: number; skip: number }
  /** The items of the parent itself. */
  | { type: "own"; count: number };

export type Cell = Content & {
  box: Box;
  level: number;
  /** Absent on the first level. */
  parent?: BranchSize;
};

export const headingHeight = 26;
const gap = 2;
const padding = 3;

/** The least that shows a few letters and can be hit with a finger. */
const least = { width: 64, height: 26 };
const leastArea = least.width * least.height * 1.3;

const fits = ({ width, height }: Box) => width >= least.width && height >= least.height;
const sum = (parts: readonly Size[]) => parts.reduce((total, { size }) => total + size, 0);

/** The widths in heights to aim for, best first. Names run across, so a wide cell holds more than a square one. */
const shapes = [2, 3.5, 1];

/** Divides a box in proportion to some weights, keeping their order. */
function divide(box: Box, weights: number[], spacing: number, shape: number): Box[] {
  const root = hierarchy<number[] | number>(weights, (node) => (Array.isArray(node) ? node : null));
  root.sum((node) => (Array.isArray(node) ? 0 : node));
  // Squares in a box that is squeezed become cells of the wanted shape when it is stretched again.
  const layout = treemap<number[] | number>()
    .tile(treemapSquarify.ratio(1))
    .size([(box.width + spacing) / shape, box.height + spacing]);
  return (layout(root).children ?? []).map(({ x0, y0, x1, y1 }) => {
    const [left, top] = [Math.round(x0 * shape), Math.round(y0)];
    const [width, height] = [Math.round(x1 * shape) - left - spacing, Math.round(y1) - top - spacing];
    return { left: box.left + left, top: box.top + top, width, height };
  });
}

/**
 * Places as many of a parent's largest children as fit, and gathers the others in one cell. That cell grows until it
 * fits too. On the first level it is also kept to a third of the picture, since a list of thousands would otherwise
 * leave no room for any of its names.
 */
function arrange(box: Box, parent: Size, children: BranchSize[], ownItems: number, first: boolean) {
  const spacing = first ? gap * 2 : gap;
  for (let count = children.length; count > 0; count--) {
    const shown = children.slice(0, count);
    const weights = shown.map(({ size }) => size);
    const own = first ? Math.min(ownItems, sum(shown) * 3) : ownItems;
    const third = (sum(shown) + own) / 2;
    const others = sum(children.slice(count)) + parent.rest;
    const attempt = (more: number, shape: number) => {
      const [ownBox, ...boxes] = divide(box, [own, ...weights, more], spacing, shape);
      if (more === 0) boxes.pop();
      return { shown, boxes, moreBox: boxes[count], ownBox: ownBox && fits(ownBox) ? ownBox : undefined };
    };

    let more = first ? Math.min(others, third) : others;
    const smallestShare = Math.min(...weights) / (sum(shown) + own + more);
    while (smallestShare * box.width * box.height >= leastArea) {
      const attempts = shapes.map((shape) => attempt(more, shape));
      const good = attempts.find(({ boxes }) => boxes.every(fits));
      if (good) return good;
      if (more >= third || attempts.every(({ moreBox }) => !moreBox || fits(moreBox))) break;
      more *= 1.25;
    }
    // The picture must show something, however small the screen.
    if (first && count === 1) return attempt(Math.min(more, third), 1);
  }
  return undefined;
}

/** Lays out a treemap. Each cell is followed by those that lie inside it. Branches of size 0 get none. */
export function layOut(
  sizes: Sizes,
  {
    width,
    height,
    skip = 0,
    items = false,
  }: { width: number; height: number; skip?: number; items?: boolean },
): Cell[] {
  function cellsIn(box: Box, level: number, parent?: BranchSize): Cell[] {
    const whole = parent ?? sizes;
    const parentId = (parent ?? sizes.line.at(-1))?.id ?? null;
    const children = sizes.branches.filter((branch) => branch.parentId === parentId && branch.size > 0);
    const skipped = parent ? 0 : skip;
    const ownItems = items && skipped === 0 ? whole.own : 0;
    const arranged = arrange(box, whole, children, ownItems, !parent);
    if (!arranged) return [];

    const { shown, boxes, moreBox, ownBox } = arranged;
    const cells = shown.flatMap((branch, index): Cell[] => {
      const place = boxes[index]!;
      const parts = cellsIn(inside(place), level + 1, branch);
      return [{ type: "branch", branch, open: parts.length > 0, box: place, level, parent }, ...parts];
    });
    const passed = skipped + shown.length;
    if (moreBox)
      cells.push({
        type: "more",
        count: whole.childrenCount - passed,
        skip: passed,
        box: moreBox,
        level,
        parent,
      });
    if (ownBox) cells.push({ type: "own", count: ownItems, box: ownBox, level, parent });
    return cells;
  }
  return cellsIn({ left: 0, top: 0, width, height }, 0);
}

const inside = ({ left, top, width, height }: Box): Box => ({
  left: left + padding,
  top: top + headingHeight,
  width: Math.max(0, width - 2 * padding),
  height: Math.max(0, height - headingHeight - padding),
});
