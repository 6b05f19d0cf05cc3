import type { Node } from "../sql/nodes";

// A textbook nested set numbers its bounds 1..2n, so every insert shifts half of them. Ours leave
// room. A newcomer takes numbers from the gap at its placement and nobody else moves:
//
//     Fruit(                                                              )
//            Apple(     )   Citrus(     ) Pear( )
//                                       └─────────── the gap ────────────┘
//
// When a gap is too narrow, the bounds of a window around it are spread evenly again (respread.ts).
// A larger window must be emptier than a smaller one to be chosen, so each spreading buys room in
// proportion to its cost. This is list labelling, and it rewrites O(log n) rows a write, amortised.

/** The free numbers strictly between two bounds. */
export interface Gap {
  low: number;
  high: number;
  /** Whether the bound on that side of the gap is a sibling's, rather than the parent's. */
  afterSibling: boolean;
  beforeSibling: boolean;
}

/** Gives the k-th of the new bounds, from 1. */
export type Slots = (k: number) => number;

/**
 * How many strides to leave free when adding `count` bounds at either end of a list, where more nodes tend to follow. A
 * leaf then takes 1/32 of the gap, and a branch up to 1/8.
 */
const reserveAfter = (count: number) => Math.max(62, 7 * count);

export function slotsIn({ low, high, afterSibling, beforeSibling }: Gap, count: number): Slots {
  const atEnd = afterSibling !== beforeSibling;
  const stride = Math.max(1, Math.floor((high - low) / (count + (atEnd ? reserveAfter(count) : 1))));
  const start = atEnd && beforeSibling ? high - stride * (count + 1) : low;
  return (k) => start + stride * k;
}

/** Renumbers whole branches, each in tree order, to stand one after another. */
export function renumber(branches: readonly (readonly Node[])[], slots: Slots): void {
  let k = 0;
  for (const branch of branches) {
    const open: Node[] = [];
    for (const node of branch) {
      while (open.length > 0 && open.at(-1)!.rgt < node.lft) open.pop()!.rgt = slots(++k);
      node.lft = slots(++k);
      open.push(node);
    }
    while (open.length > 0) open.pop()!.rgt = slots(++k);
  }
}
