import type { Reader } from "../source/catalog";
import { placeUnder } from "../source/source";
import type { Branches } from "./ticks";

/** The most children or leaves that are read to work out one tick. A tick that needs more is refused. */
export const tickLimit = 1_000;

export function branchesOf({ catalog: { source } }: Reader): Branches {
  return {
    async children(parent) {
      if (parent.childrenCount > tickLimit) return undefined;
      const { data, next } = await source.children(parent.id, { limit: tickLimit });
      return next ? undefined : placeUnder(parent, data);
    },
    async leaves(top) {
      const { data, next } = await source.branch(top.id, { leaves: true, limit: tickLimit });
      if (next) return undefined;
      if (data.every(({ parentId }) => parentId === top.id)) return placeUnder(top, data);
      // Deeper leaves need their ancestors too. Siblings have the same ancestors, so each parent is looked up once.
      const parents = await source.lookup("id", [...new Set(data.map(({ parentId }) => String(parentId)))]);
      const byId = new Map(parents.map((parent) => [parent.id, parent]));
      return data.flatMap((leaf) => {
        const parent = leaf.parentId === null ? undefined : byId.get(leaf.parentId);
        return parent ? placeUnder(parent, [leaf]) : [];
      });
    },
  };
}
