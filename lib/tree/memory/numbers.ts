import type { Forest } from "./forest";
import type { NodeId } from "./placement";

/** The textbook bounds 1..2n for nodes in tree order, of which only the depths are needed. */
export function boundsFromDepths(depths: readonly number[]): { lfts: Float64Array; rgts: Float64Array } {
  const lfts = new Float64Array(depths.length);
  const rgts = new Float64Array(depths.length);
  const open: number[] = [];
  let next = 1;
  depths.forEach((depth, index) => {
    while (open.length > depth) rgts[open.pop()!] = next++;
    lfts[index] = next++;
    open.push(index);
  });
  while (open.length > 0) rgts[open.pop()!] = next++;
  return { lfts, rgts };
}

/** Every node in tree order with its textbook bounds, as other nested-set tools expect them. */
export function denseNumbers<Id extends NodeId, Value>(
  forest: Forest<Id, Value>,
): { id: Id; value: Value; parentId: Id | null; depth: number; lft: number; rgt: number }[] {
  const visits = [...forest.walk()];
  const { lfts, rgts } = boundsFromDepths(visits.map((visit) => visit.depth));
  return visits.map(({ id, value, parentId, depth }, i) => ({
    id,
    value,
    parentId,
    depth,
    lft: lfts[i]!,
    rgt: rgts[i]!,
  }));
}
