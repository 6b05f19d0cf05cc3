import { isTemporary } from "@/components/sync/temporary-ids";
import { toast } from "@/components/ui/toast";
import { ancestorsOf, exists } from "../model/outline";
import { indexOfRow } from "../model/rows";
import { only, type Selection } from "../model/selection";
import type { Store } from "../store/store";
import { setOpen } from "./folding";

/** Sets the selection, and scrolls to its focus. */
export function select(store: Store, selection: Selection, { centred = false } = {}): void {
  store.set({ selection, scrollTo: selection.focus === null ? null : { id: selection.focus, centred } });
}

/** Opens a category's ancestors, as far as they are known. Returns whether the category then has a row. */
export function openWayTo(store: Store, id: number): boolean {
  const ancestors = ancestorsOf(store.view.outline, id)?.map((above) => above.id);
  setOpen(store, ancestors ?? [], true);
  return indexOfRow(store.view.rows, id) >= 0;
}

/**
 * Selects categories and scrolls to the first, reading the way to it if need be. A filter that hides it is dropped,
 * unless `keepFilter`.
 */
export async function reveal(
  store: Store,
  ids: readonly number[],
  { quiet = false, keepFilter = false } = {},
): Promise<void> {
  const [first] = ids;
  if (first === undefined) return;
  if (!openWayTo(store, first) && first > 0) {
    const { focus } = store.view.selection;
    const read = await store.lists.ask({ find: first }).done;
    const choseAnother = store.view.selection.focus !== focus && !isTemporary(focus ?? 0);
    if (!read || choseAnother) return;
  }
  const { outline, filter } = store.view;
  if (!exists(outline, first)) {
    if (!quiet) toast("That category is not in this tree. It may be in the trash.", { tone: "error" });
    return;
  }
  if (!openWayTo(store, first) && filter && !keepFilter) {
    store.set({ filter: null });
    openWayTo(store, first);
  }
  const present = ids.filter((id) => exists(outline, id));
  // Open the ancestors of the other categories too, because actions skip a selected category in a closed branch.
  const above = present.slice(1).flatMap((id) => ancestorsOf(outline, id) ?? []);
  setOpen(
    store,
    above.map(({ id }) => id),
    true,
  );
  select(store, only(present), { centred: true });
}
