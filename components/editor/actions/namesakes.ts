import { toast } from "@/components/ui/toast";
import { fold } from "@/lib/model/fold";
import { childrenByName, nameOf, type Parent } from "../model/outline";
import type { Store } from "../store/store";

/** Tells if any of these categories, which have just arrived, has the name of a sibling. */
export function warnOfNamesakes({ view: { outline } }: Store, ids: readonly number[]): void {
  const lists = new Map<Parent, Map<string, number[]>>();
  const [first, ...others] = ids.flatMap((id) => {
    const category = outline.category(id);
    if (!category) return [];
    const named = lists.get(category.parentId) ?? childrenByName(outline, category.parentId);
    lists.set(category.parentId, named);
    return (named.get(fold(category.name))?.length ?? 0) > 1 ? category : [];
  });
  if (!first) return;
  const parent = first.parentId === null ? "The top level" : nameOf(outline, first.parentId);
  const more =
    others.length > 0 ? `, and ${others.length.toLocaleString("en")} more have a sibling's name` : "";
  toast(`${parent} now has more than one category named ${first.name}${more}`, {
    tone: "warning",
    id: "namesakes",
  });
}
