export const states = ["hidden", "empty", "untranslated"] as const;

/** Conditions on a category, all of which must hold. */
export interface Filters {
  /** Marked as hidden, without any item in its branch, or without a name in the language that is read. */
  only?: readonly (typeof states)[number][];
  /** The key of a field that it has a value for, of its own or inherited. */
  has?: string;
  /** With `has`: the value. A text need only hold it, in any case. */
  value?: string;
  /** The key of a field that it has no value for. */
  lacks?: string;
}

export const isFiltered = ({ only, has, lacks }: Filters) => Boolean(only?.length || has || lacks);
