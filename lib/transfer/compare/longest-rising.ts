/** The most items that are already in rising order. Only the others need to move. */
export function longestRising<T>(items: readonly T[], rankOf: (item: T) => number): T[] {
  interface Link {
    item: T;
    rank: number;
    before: Link | undefined;
  }
  // For each length, the run of that length that ends lowest.
  const ends: Link[] = [];
  for (const item of items) {
    const rank = rankOf(item);
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle]?.rank ?? 0) < rank) low = middle + 1;
      else high = middle;
    }
    ends[low] = { item, rank, before: ends[low - 1] };
  }
  const run: T[] = [];
  for (let link = ends.at(-1); link; link = link.before) run.push(link.item);
  return run.reverse();
}
