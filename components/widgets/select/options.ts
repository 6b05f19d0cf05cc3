import type { Reader } from "../source/catalog";
import { type Key, lineOf, type PlacedEntry } from "../source/source";
import type { Scope } from "../tree/scope";

export interface Option {
  category: PlacedEntry;
  /** From 0, counted from below the root. */
  level: number;
}

/** The scope's categories in tree order, or none at all when there are more than `limit`. */
export function readOptions(reader: Reader, scope: Scope, limit: number, depth?: number) {
  const { root } = scope;
  if (root === undefined || !scope.known) return { options: [], tooMany: false };
  // A query can leave out only one branch. Leaving out the first hidden one may bring the tree under the limit.
  const without = scope.blocked.find(scope.isHidden)?.id;
  const { entries, rest } = reader.list(`branch ${[root?.id, depth, without, limit].join()}`, 1, (source) =>
    source.branch(root?.id ?? null, { depth, without, limit }),
  );
  if (rest === "more") return { options: [], tooMany: true };

  const top = root ? lineOf(root) : [];
  const placed = new Map<Key | null, PlacedEntry>();
  const options: Option[] = [];
  for (const entry of entries) {
    const parent = placed.get(entry.parentId);
    const category = { ...entry, ancestors: parent ? lineOf(parent) : top };
    placed.set(entry.id, category);
    if (!scope.isHidden(category)) options.push({ category, level: category.ancestors.length - top.length });
  }
  return { options, tooMany: false };
}
