/** The longest increasing subsequence: the most items that are already in order. Only the other items need to move. */
export function longestRising<T>(items: readonly T[], rankOf: (item: T) => number): T[] {
  interface Link {
    item: T;
    rank: number;
    before: Link | undefined;
  }
  // For each length, the increasing subsequence of that length whose last rank is lowest.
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
