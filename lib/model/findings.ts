import { counted } from "./text";

/** What the overview looks for among a tree's categories. */
export const findingKinds = [
  "same-name",
  "named-as-ancestor",
  "empty-leaf",
  "only-child",
  "wide",
  "deep",
  "untranslated",
] as const;

export type FindingKind = (typeof findingKinds)[number];

/** The most children, and the most levels, that pass without a finding. `usual` applies if none is chosen. */
export const thresholds = {
  wide: { usual: 100, most: 1_000_000 },
  deep: { usual: 8, most: 99 },
} as const;

export const hasThreshold = (kind: string): kind is keyof typeof thresholds =>
  Object.hasOwn(thresholds, kind);

export function findingTitle(kind: FindingKind, threshold?: number): string {
  return {
    "same-name": "Siblings of one name",
    "named-as-ancestor": "Named as an ancestor",
    "empty-leaf": "Empty leaves",
    "only-child": "Only children",
    wide: `More than ${counted(threshold ?? thresholds.wide.usual, "child", "children")}`,
    deep: `Deeper than ${counted(threshold ?? thresholds.deep.usual, "level")}`,
    untranslated: "Missing translations",
  }[kind];
}

/** One place in a tree where a kind of finding applies. */
export interface FindingInstance {
  /** The lowest id of its categories, which stays when they are sorted. The instance is dismissed by this id. */
  id: number;
  /** The categories concerned, at most 200. Only `same-name` has more than one. */
  ids: number[];
  /** The names from the root down to its first category. */
  names: string[];
  /** For `wide` the number of children, for `deep` the lowest level reached, and otherwise the categories concerned. */
  size: number;
}

/** What a tree has of one kind of finding. */
export interface Findings {
  /** False for `empty-leaf` in a tree that has no items, where every leaf would be one. */
  applies: boolean;
  /** How many instances there are, without the dismissed ones. */
  count: number;
  /** The first 100 of those. */
  first: FindingInstance[];
  /** The dismissed instances that still apply. */
  dismissed: FindingInstance[];
}
