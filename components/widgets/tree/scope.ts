import type { Reader } from "../source/catalog";
import { type Entry, type Key, lineOf, type PlacedEntry, type ValueBy, valueOf } from "../source/source";

export interface ScopeOptions {
  root?: Key | null;
  hiddenBranches?: readonly Key[];
  disabledBranches?: readonly Key[];
}

/** The part of a tree that a widget offers. */
export interface Scope {
  by: ValueBy;
  /** Null for the whole tree. Undefined while the root is unknown. */
  root: PlacedEntry | null | undefined;
  /** Whether the source has said that there is no such root. */
  rootMissing: boolean;
  /** Whether the root and the blocked branches have all been looked up. */
  known: boolean;
  /** The tops of the hidden and disabled branches, as far as they have been looked up. */
  blocked: PlacedEntry[];
  isHidden: (category: PlacedEntry) => boolean;
  isDisabled: (category: PlacedEntry) => boolean;
  /** Whether a category is the top of a hidden or disabled branch. */
  blocks: (entry: Entry) => boolean;
  shownChildren: (entry: Entry) => number;
  /** The path from just below the root down to the category itself. Empty if the category is not below the root. */
  below: (category: PlacedEntry) => Entry[];
}

const scopeValues = ({ root, hiddenBranches = [], disabledBranches = [] }: ScopeOptions): Key[] => [
  ...(root == null ? [] : [root]),
  ...hiddenBranches,
  ...disabledBranches,
];

/** Reads the scope and the categories of `values`, in one request. */
export function readScope(reader: Reader, options: ScopeOptions, values: readonly Key[]) {
  const { by } = reader;
  const found = reader.lookup([...values, ...scopeValues(options)]);
  const chosen = found.splice(0, values.length);
  const root = options.root == null ? null : found.shift();
  const rootMissing = options.root != null && root === null;

  const among = (branches: readonly Key[] = []) => {
    const tops = new Set<string | null>(branches.map(String));
    return (entry: Entry) => tops.has(valueOf(by, entry));
  };
  const hides = among(options.hiddenBranches);
  const disables = among(options.disabledBranches);
  const blocked = [...new Map(found.flatMap((top) => (top ? [[top.id, top] as const] : []))).values()];
  const hiddenChildren = new Map<Key | null, number>();
  for (const { parentId } of blocked.filter(hides)) {
    hiddenChildren.set(parentId, (hiddenChildren.get(parentId) ?? 0) + 1);
  }

  const scope: Scope = {
    by,
    root: rootMissing ? undefined : root,
    rootMissing,
    known: root !== undefined && !found.includes(undefined),
    blocked,
    isHidden: (category) => hides(category) || category.ancestors.some(hides),
    isDisabled: (category) => disables(category) || category.ancestors.some(disables),
    blocks: (entry) => hides(entry) || disables(entry),
    shownChildren: (entry) => entry.childrenCount - (hiddenChildren.get(entry.id) ?? 0),
    below(category) {
      const line = lineOf(category);
      if (!root) return line;
      const top = line.findIndex(({ id }) => id === root.id);
      return top < 0 ? [] : line.slice(top + 1);
    },
  };
  return { scope, chosen };
}

/** The names above a category, such as `Food › Fruit`. */
export const pathAbove = (scope: Scope, category: PlacedEntry) => {
  const line = scope.below(category);
  return (line.length ? line.slice(0, -1) : category.ancestors).map(({ name }) => name).join(" › ");
};

/** Like `readScope`, for an event handler: it waits for what is missing, and leaves out unknown values. */
export async function resolveScope(reader: Reader, options: ScopeOptions, values: readonly Key[]) {
  await reader.resolve([...values, ...scopeValues(options)]);
  const { scope, chosen } = readScope(reader, options, values);
  return { scope, chosen: chosen.filter((category) => !!category) };
}
