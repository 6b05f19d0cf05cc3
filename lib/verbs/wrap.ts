import { findAllLive, topmost } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { listed } from "@/lib/changes/sentences";
import { create } from "@/lib/changes/steps/create";
import { move } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";
import { textsIn } from "./create";
import { keepingHidden, keptHidden } from "./keep-hidden";

export async function wrapCategories(change: OpenChange, command: CommandOf<"wrap">): Promise<string> {
  const { name, locale, draftId } = command;
  const tops = topmost(await findAllLive(change, command.ids));
  const ids = tops.map(({ id }) => id);
  const categories = [{ depth: 0, texts: textsIn(change, locale, { name }) }];
  const [parentId] = await create(change, [{ placement: { before: ids[0]! }, categories }]);
  const placement = { lastChildOf: parentId! };
  const kept = await keepingHidden(change, ids, () => move(change, [{ ids, placement }]));
  if (draftId) change.realIds[draftId] = parentId!;
  return `Wrapped ${listed(tops)} in ${name}${keptHidden(kept.length)}`;
}
