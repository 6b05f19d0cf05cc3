import { hiddenBy } from "@/lib/categories/hidden";
import { locate, topmost } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { categoryCount } from "@/lib/changes/sentences";
import { edit } from "@/lib/changes/steps/edit";

/**
 * For a verb that moves categories only by the way, such as a merge. Those that it takes out of a hidden branch are
 * hidden themselves. Gives the end of a sentence that says so.
 */
export async function keepingHidden(change: OpenChange, ids: readonly number[], work: () => Promise<void>) {
  const before = [...(await hiddenBy(change, ids)).keys()];
  await work();
  if (before.length === 0) return "";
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
  return exposed.length > 0 ? `, keeping ${categoryCount(exposed.length)} hidden` : "";
}
