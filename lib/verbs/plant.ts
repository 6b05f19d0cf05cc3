import type { OpenChange } from "@/lib/changes/open-change";
import { destinationOf, lastRoot } from "@/lib/changes/placement";
import { listed, toParent } from "@/lib/changes/sentences";
import { create } from "@/lib/changes/steps/create";
import type { CommandOf } from "@/lib/model/commands";
import { textsIn } from "./create";

export async function plantOutline(change: OpenChange, command: CommandOf<"plant">): Promise<string> {
  const { lines, locale, placement = lastRoot } = command;
  const where = await toParent(change, await destinationOf(change, placement));
  const categories = lines.map(({ name, depth }) => ({ depth, texts: textsIn(change, locale, { name }) }));
  const ids = await create(change, [{ placement, categories }]);
  lines.forEach(({ draftId }, index) => {
    if (draftId) change.realIds[draftId] = ids[index]!;
  });
  return `Added ${listed(lines)} ${where}`;
}
