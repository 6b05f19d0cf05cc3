import type { PlacedCategory } from "@/lib/model/answers";
import type { Filter } from "./filter";
import type { Parent } from "./outline";

export interface Hits {
  filter: Filter;
  /** The best match first. */
  ids: ReadonlySet<number>;
  /** For each parent, the children that are hits or ancestors of a hit. */
  lists: ReadonlyMap<Parent, readonly number[]>;
  /** For each hit that was found by a synonym, that synonym. */
  synonyms: ReadonlyMap<number, string>;
  /** Whether nothing matches, and the hits are near spellings. */
  isNear: boolean;
  more: boolean;
}

export function hitsOf(filter: Filter, found: readonly PlacedCategory[], more: boolean): Hits {
  const lists = new Map<Parent, number[]>([[null, []]]);
  const listed = new Set<number>();
  for (const { id, parentId } of found.flatMap((hit) => [...hit.ancestors, hit])) {
    if (listed.has(id)) continue;
    listed.add(id);
    if (!lists.get(parentId)?.push(id)) lists.set(parentId, [id]);
  }
  const synonyms = new Map(
    found.flatMap(({ id, matchedSynonym }) => (matchedSynonym ? [[id, matchedSynonym]] : [])),
  );
  return {
    filter,
    ids: new Set(found.map((hit) => hit.id)),
    lists,
    synonyms,
    isNear: found.some((hit) => hit.nearSpelling),
    more,
  };
}
