import { isTemporary } from "@/components/sync/temporary-ids";
import { toast } from "@/components/ui/toast";
import { counted } from "@/lib/model/text";
import { mostUnfolded } from "../lists/reader";
import { ancestorsOf, type Outline, type Parent, UNREAD } from "../model/outline";
import { only } from "../model/selection";
import type { Store } from "../store/store";

/** Opens or closes branches. If closing hides the focused row, the focus moves up to the row that was closed. */
export function setOpen(store: Store, ids: Iterable<number>, open: boolean): void {
  const { hits, expanded, toggledInSearch, selection, outline } = store.view;
  const changing = new Set([...ids].filter((id) => expanded.has(id) !== open));
  if (!changing.size) return;
  const after = new Set(hits ? toggledInSearch : expanded);
  for (const id of changing) if (!after.delete(id)) after.add(id);

  const closedAbove = (id: number | null) =>
    open || id === null ? undefined : ancestorsOf(outline, id)?.find((above) => changing.has(above.id));
  const cover = closedAbove(selection.focus);
  const stillShown = open ? selection.ids : new Set([...selection.ids].filter((id) => !closedAbove(id)));
  store.set({
    ...(hits ? { toggledInSearch: after } : { open: after }),
    ...(stillShown.size < selection.ids.size && { selection: { ...selection, ids: stillShown } }),
    ...(cover && { selection: only([cover.id]) }),
  });
}

/** Holds back key presses until the children of a newly opened branch are read, so that the keys act on their rows. */
export function awaitChildren(store: Store, id: number): void {
  if (store.view.outline.children(id)[0] !== UNREAD) return;
  void store.holdKeys(store.lists.ask({ spans: new Map([[id, { from: 0, to: 1 }]]) }).done);
}

/** The known categories with children in these branches, the tops included. */
function parentsWithin(outline: Outline, tops: readonly Parent[]): number[] {
  const parents: number[] = [];
  const visit = (id: Parent) => {
    const children = outline.children(id);
    if (id !== null && children.length) parents.push(id);
    for (const child of children) if (child !== UNREAD) visit(child);
  };
  tops.forEach(visit);
  return parents;
}

/** Opens everything in these branches or, for null, in the tree. */
export async function expandAll(store: Store, tops: readonly Parent[]): Promise<void> {
  const toRead = tops.filter(
    (top) => top === null || (!isTemporary(top) && store.view.outline.children(top).length),
  );
  if (!store.view.hits) await Promise.all(toRead.map((top) => store.lists.ask({ unfold: top }).done));
  const { outline, hits } = store.view;
  const parents = parentsWithin(outline, tops);
  const read = parents.filter((id) => outline.children(id)[0] !== UNREAD);
  setOpen(store, read, true);
  if (!hits && read.length < parents.length && store.view.rows.length >= mostUnfolded)
    toast(`Opened the first ${counted(mostUnfolded, "category", "categories")}`);
}

export function collapseAll(store: Store, tops: readonly Parent[]): void {
  const { outline, expanded } = store.view;
  setOpen(store, tops.includes(null) ? expanded : parentsWithin(outline, tops), false);
}
