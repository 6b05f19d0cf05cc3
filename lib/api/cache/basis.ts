import type { Category, Field, PlacedCategory } from "@/lib/model/answers";

/**
 * What an answer rests on, so that it can outlive changes to other parts of the tree. An answer without a basis holds
 * for one version only, which is always safe.
 */
export interface Basis {
  /** It holds until a change touches one of these, or their lists of children. Null is the top level. */
  categories: (number | null)[];
  /**
   * What else it rests on: `ancestors` for the places of ancestors that are not among the categories, `inheritance` for
   * their values too, and `names` for the names, synonyms and codes of the whole tree.
   */
  also?: "ancestors" | "inheritance" | "names";
}

/** For categories that come with their ancestors, and were asked for by something that only they can have. */
export function linesOf(found: readonly PlacedCategory[]): Basis {
  const ids = new Set<number>();
  for (const { id, ancestors } of found) {
    ids.add(id);
    for (const ancestor of ancestors) ids.add(ancestor.id);
  }
  return { categories: [...ids] };
}

/** For a whole list of children. A part of a list has a cursor, which holds bounds that any change may alter. */
export const childrenOf = (
  parent: number | null,
  children: readonly Category[],
  fields: readonly Field[],
): Basis => ({
  categories: [parent, ...children.map(({ id }) => id)],
  also: fields.some(({ inherited }) => inherited) ? "inheritance" : "ancestors",
});

/** For the hits of a search that does not depend on where they are. */
export const hitsOf = (hits: readonly PlacedCategory[]): Basis => ({ ...linesOf(hits), also: "names" });
