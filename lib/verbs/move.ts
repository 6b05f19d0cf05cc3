import { findAllLive, topmost } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { destinationOf } from "@/lib/changes/placement";
import { amongSiblings, listed, toParent } from "@/lib/changes/sentences";
import { move } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";

export async function moveCategories(
  change: OpenChange,
  { ids, placement }: CommandOf<"move">,
): Promise<string> {
  const tops = topmost(await findAllLive(change, ids));
  const destination = await destinationOf(change, placement);
  await move(change, [{ ids: tops.map(({ id }) => id), placement }]);
  const where = tops.every(({ parentId }) => parentId === destination.parentId)
    ? amongSiblings(placement, destination)
    : await toParent(change, destination, "into");
  return `Moved ${listed(tops)} ${where}`;
}
