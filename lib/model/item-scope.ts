/** A category's branch, as a filter of items. */
export interface Scope {
  tree: string;
  categoryId: number;
  /** How many levels below the category count: 0 for the category alone. Without it, all. */
  depth?: number;
}

/** Formats a scope as it is written in a URL: `shop:12`, or with a depth `shop:12:0`. */
export const formatScope = ({ tree, categoryId, depth }: Scope) =>
  [tree, categoryId, depth ?? []].flat().join(":");

export function parseScope(text: string): Scope | undefined {
  const [, tree, categoryId, depth] = /^([\w-]+):(\d{1,10})(?::(\d{1,3}))?$/.exec(text) ?? [];
  if (tree === undefined || Number(categoryId) >= 2 ** 31) return undefined;
  return { tree, categoryId: Number(categoryId), depth: depth === undefined ? undefined : Number(depth) };
}
