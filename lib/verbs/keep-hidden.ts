import { hiddenBy } from "@/lib/categories/hidden";
import { locate, topmost } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { categoryCount } from "@/lib/changes/sentences";
import { edit } from "@/lib/changes/steps/edit";

/**
 * Runs `work` for a verb that moves categories only as a side effect, such as a merge. Any category that `work` takes
 * out of a hidden branch is marked as hidden itself. Returns their ids.
 */
export async function keepingHidden(change: OpenChange, ids: readonly number[], work: () => Promise<void>) {
  const before = [...(await hiddenBy(change, ids)).keys()];
  await work();
  if (before.length === 0) return [];
  const after = await hiddenBy(change, before);
  const exposed = topmost(
    (
      await locate(
        change,
        before.filter((id) => !after.has(id)),
      )
    ).values(),
  );
  await edit(
    change,
    exposed.map(({ id }) => ({ id, visible: false })),
  );
  return exposed.map(({ id }) => id);
}

/** A clause for the end of the change's sentence. */
export const keptHidden = (count: number) => (count > 0 ? `, keeping ${categoryCount(count)} hidden` : "");
