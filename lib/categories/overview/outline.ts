import { rangeRows } from "../read/fragments";
import type { View } from "../read/view";
import { readColumns } from "./columns";
import { shared } from "./shared";

/**
 * The shape of a live tree, as columns with a row for each category, in tree order. The branch of a row is the rows
 * from it up to its `end`.
 */
export type Outline = {
  ids: Int32Array;
  lfts: Float64Array;
  depths: Uint8Array;
  /** The row of the parent. */
  parents: Int32Array;
  ends: Int32Array;
};

/** Stands for the parent of the roots. */
export const topLevel = -1;

export const readOutline = (view: View) =>
  shared<Outline>(view, "outline", async () => {
    const { id, lft, depth } = await readColumns(view, ["id", "lft", "depth"], (last) =>
      rangeRows(view, (last.lft ?? -1) + 1, Number.MAX_SAFE_INTEGER + 1),
    );
    const parents = new Int32Array(id.length);
    const ends = new Int32Array(id.length).fill(id.length);
    for (let row = 0; row < id.length; row++) {
      let above = row - 1;
      for (; above !== topLevel && depth[above]! >= depth[row]!; above = parents[above]!) ends[above] = row;
      parents[row] = above;
    }
    return { ids: new Int32Array(id), lfts: lft, depths: new Uint8Array(depth), parents, ends };
  });

/** The row after a branch, or after the whole tree. */
export const endOf = ({ ends }: Outline, row: number) => (row === topLevel ? ends.length : ends[row]!);

export function childrenOf(outline: Outline, row: number): number[] {
  const children = [];
  const end = endOf(outline, row);
  for (let child = row + 1; child < end; child = outline.ends[child]!) children.push(child);
  return children;
}

/** The rows from the root down to this one. */
export function lineTo({ parents }: Outline, row: number): number[] {
  const line = [];
  for (let above = row; above !== topLevel; above = parents[above]!) line.push(above);
  return line.reverse();
}
