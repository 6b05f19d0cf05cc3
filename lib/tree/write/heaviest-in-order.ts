interface Chain<Item> {
  item: Item;
  size: number;
  before: Chain<Item> | undefined;
}

/**
 * Finds the increasing subsequence (by `index`) that has the greatest total `size`. The items' indexes must be a
 * permutation of 0..n-1.
 */
export function heaviestInOrder<Item extends { index: number; size: number }>(
  items: readonly Item[],
): Set<Item> {
  // A Fenwick tree of the best chain that ends below each index.
  const best = new Array<Chain<Item> | undefined>(items.length + 1);
  const heavier = (a?: Chain<Item>, b?: Chain<Item>) => ((b?.size ?? 0) > (a?.size ?? 0) ? b : a);
  const bestBelow = (index: number) => {
    let found: Chain<Item> | undefined;
    for (let i = index; i > 0; i -= i & -i) found = heavier(found, best[i]);
    return found;
  };
  for (const item of items) {
    const before = bestBelow(item.index);
    const chain = { item, before, size: item.size + (before?.size ?? 0) };
    for (let i = item.index + 1; i <= items.length; i += i & -i) best[i] = heavier(best[i], chain);
  }
  const chosen = new Set<Item>();
  for (let chain = bestBelow(items.length); chain; chain = chain.before) chosen.add(chain.item);
  return chosen;
}
