import type { CommandOf } from "@/lib/changes/commands";
import type { OpenChange } from "@/lib/changes/open-change";
import { readContents } from "@/lib/changes/steps/contents";
import { checkLocale } from "@/lib/changes/steps/guards";
import { move } from "@/lib/changes/steps/move";
import { findLive } from "./locate";

/** By the language's own rules, and with numbers by value: 2 before 10. */
export async function sortChildren(change: OpenChange, command: CommandOf<"sort">): Promise<string> {
  const { parentId } = command;
  const locale = checkLocale(change, command.locale);
  const parent = parentId === null ? null : await findLive(change, parentId, "parentId");
  const present = await change.nodes().children(parentId).ids();
  const contents = await readContents(change, present);
  const nameOf = (id: number) => {
    const texts = contents.get(id)?.texts;
    return texts?.[locale]?.name ?? texts?.[change.defaultLocale]?.name ?? "";
  };
  const collator = new Intl.Collator(locale, { numeric: true });
  const ids = present.toSorted((a, b) => collator.compare(nameOf(a), nameOf(b)));
  await move(change, [{ ids, placement: { firstChildOf: parentId } }]);
  return `Sorted ${parent ? `the children of ${parent.name}` : "the top level"} from A to Z`;
}
