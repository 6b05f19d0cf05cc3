import type { Link } from "./item";

const keyOf = ({ tree, categoryId }: Link) => `${tree}:${categoryId}`;

/** What to attach and detach to get from one set of links to another. Links that stay as they are go unmentioned. */
export function linkDifference(before: readonly Link[], after: readonly Link[]) {
  const had = new Map(before.map((link) => [keyOf(link), link.main]));
  const wanted = new Set(after.map(keyOf));
  return {
    attach: after
      .filter((link) => had.get(keyOf(link)) !== link.main)
      .map(({ tree, categoryId, main }) => ({ tree, categoryId, main })),
    detach: before
      .filter((link) => !wanted.has(keyOf(link)))
      .map(({ tree, categoryId }) => ({ tree, categoryId })),
  };
}
