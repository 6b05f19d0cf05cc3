import type { OpenChange } from "../open-change";

/**
 * Puts all the children of a live category in a new order. It is a `move` step like any other, but the two lists say
 * all that a move would have to read about each category.
 */
export async function reorder(
  change: OpenChange,
  parentId: number | null,
  present: readonly number[],
  wanted: readonly number[],
): Promise<void> {
  if (wanted.every((id, index) => id === present[index])) return;
  await change.nodes().reorder(parentId, wanted);
  change.parents.add(parentId);
  const relocations = present.map((id, index) => {
    change.subjects.place.add(id);
    const [previous = null, next = null] = [present[index - 1], present[index + 1]];
    return { id, fromParent: parentId, toParent: parentId, previous, next };
  });
  await change.inverse.note({ type: "move", from: "live", to: "live", relocations });
}
