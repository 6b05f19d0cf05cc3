/** A category's neighbours when it was last trashed. */
export interface Neighbours {
  previousId: number | null;
  nextId: number | null;
}

/**
 * Puts returning categories back among `siblings`, and gives the new order. If a former neighbour is itself still away,
 * that neighbour's own former neighbour is used, so the old order comes back whichever category returns first.
 */
export function inFormerOrder(
  siblings: number[],
  returning: number[],
  neighbours: ReadonlyMap<number, Neighbours>,
): number[] {
  // A linked list, in which null stands before the first and after the last.
  const following = new Map<number | null, number | null>();
  let last: number | null = null;
  for (const id of [...siblings, null]) {
    following.set(last, id);
    last = id;
  }

  /**
   * Follows former neighbours to one side until it meets a present sibling or the list's end (null). `end` is undefined
   * if the chain of neighbours breaks off or loops.
   */
  const trail = (id: number, side: keyof Neighbours) => {
    const passed = new Set([id]);
    let at = neighbours.get(id)?.[side];
    while (at !== undefined && !following.has(at)) {
      if (passed.has(at!)) return { end: undefined, passed };
      passed.add(at!);
      at = neighbours.get(at!)?.[side];
    }
    return { end: at, passed };
  };

  for (const id of returning) {
    const { end, passed } = trail(id, "previousId");
    let after = end;
    if (after === undefined) {
      const before = trail(id, "nextId").end ?? null;
      after = [...following].find(([, next]) => next === before)![0];
    } else {
      // Skip the siblings that were trashed earlier and have come back since, if their own former neighbours show that
      // they stood before this category.
      for (let next = following.get(after); typeof next === "number"; next = following.get(next)) {
        if (!neighbours.has(next)) break;
        if ([...trail(next, "nextId").passed].some((between) => passed.has(between))) after = next;
      }
    }
    following.set(id, following.get(after) ?? null).set(after, id);
  }

  const order: number[] = [];
  for (let id = following.get(null); typeof id === "number"; id = following.get(id)) order.push(id);
  return order;
}
