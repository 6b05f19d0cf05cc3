import type { Listing, Node } from "./node";

/**
 * A category that is held in its place, because its new parent is left out, may be inside one that the file moves into
 * it. This holds that one in its place too. Returns how many moves it took back.
 */
export function holdDependentMoves(listing: Listing, held: readonly Node[]): number {
  if (held.length === 0) return 0;
  const targets = new Map<Node, Node>();
  for (const [parent, listed] of listing)
    for (const node of listed) if (node.was !== parent) targets.set(node, parent);

  const takenBack = new Set<Node>();
  const waiting = [...held];
  for (let start = waiting.pop(); start; start = waiting.pop()) {
    const passed = new Set<Node>();
    let node: Node | undefined = start;
    for (; node && !passed.has(node); node = targets.get(node) ?? node.was) passed.add(node);
    const mover = node === start ? [...passed].find((one) => one.was && targets.has(one)) : undefined;
    if (!mover?.was) continue;
    targets.delete(mover);
    takenBack.add(mover);
    if (!listing.has(mover.was)) listing.set(mover.was, []);
    waiting.push(mover);
  }
  for (const [parent, listed] of takenBack.size > 0 ? listing : []) {
    listing.set(
      parent,
      listed.filter((node) => !takenBack.has(node)),
    );
  }
  return takenBack.size;
}
