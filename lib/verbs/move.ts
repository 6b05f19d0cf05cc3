import { locate, requireLive, topmost } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { anchorOf, destinationAmong } from "@/lib/changes/placement";
import { amongSiblings, listed, toParent } from "@/lib/changes/sentences";
import { move } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";

export async function moveCategories(
  change: OpenChange,
  { ids, placement }: CommandOf<"move">,
): Promise<string> {
  const located = await locate(change, [ids, anchorOf(placement) ?? []].flat());
  const tops = topmost(ids.map((id) => requireLive(located.get(id), "ids")));
  const destination = destinationAmong(located, placement);
  await move(change, [{ ids: tops.map(({ id }) => id), placement }], tops);
  const where = tops.every(({ parentId }) => parentId === destination.parentId)
    ? amongSiblings(placement, destination)
    : await toParent(change, destination, "into");
  return `Moved ${listed(tops)} ${where}`;
}
