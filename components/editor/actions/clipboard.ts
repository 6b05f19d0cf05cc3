import { presentSlug } from "@/components/sync/present-slug";
import { copyText } from "@/components/ui/copy-text";
import { toast } from "@/components/ui/toast";
import type { Placement } from "@/lib/model/commands";
import { fingerprintOf, textOf } from "../model/clip-text";
import { exists } from "../model/outline";
import type { Clip } from "../store/state";
import type { Store } from "../store/store";
import { announce, copy, copyFromTree, describe, move } from "./changes";
import { pasteLines } from "./paste-lines";

export function cutOrCopy(store: Store, { cut }: { cut: boolean }): void {
  const { branches: ids, outline, expanded, tree } = store.view;
  const text = textOf(outline, ids, expanded);
  copyText(text);
  const { id, slug, name } = tree;
  store.set({
    clip: { tree: { id, slug, name }, ids, cut, fingerprint: fingerprintOf(text), takenHere: true },
  });
  announce(store, `${cut ? "Cut" : "Copied"} ${describe(outline, ids)}`);
}

/** Pastes inside or beside the row that has the focus. */
export function paste(store: Store, where: "inside" | "before" | "after", text = ""): void {
  const { selection, outline } = store.view;
  const target = selection.focus !== null && exists(outline, selection.focus) ? selection.focus : null;
  const beside = target !== null && where !== "inside";
  const placement = beside
    ? where === "after"
      ? { after: target }
      : { before: target }
    : { lastChildOf: target };
  pasteAt(store, placement, text);
}

/** Whether text from the system's clipboard is what was put there for this clip. A menu's Paste has no text. */
export const isOfClip = (clip: Clip, text: string) => !text || fingerprintOf(text) === clip.fingerprint;

/** Pastes the categories that were cut or copied, or else creates the lines of `text`, from the system's clipboard. */
export function pasteAt(store: Store, placement: Placement, text: string): void {
  const { clip, outline, tree } = store.view;
  if (!clip || !isOfClip(clip, text)) return pasteLines(store, text, placement);
  if (clip.tree.id !== tree.id) return void store.holdKeys(pasteFromTree(store, clip, placement));

  const ids = clip.takenHere ? clip.ids.filter((id) => exists(outline, id)) : clip.ids;
  const onItself = Object.values<number | null>(placement).some((id) => id !== null && ids.includes(id));
  if (!ids.length) return void toast("What you took has been deleted since", { tone: "error" });
  if (!clip.cut) return copy(store, ids, onItself ? undefined : placement);
  // After a cut has been pasted, pasting again makes copies, as it would with text.
  if (!onItself && move(store, ids, placement)) store.set({ clip: { ...clip, cut: false } });
}

/** A change stays inside one tree, so what was cut in another is copied. */
async function pasteFromTree(store: Store, clip: Clip, placement: Placement): Promise<void> {
  const { tree, ids, cut } = clip;
  const from = await presentSlug(tree.id).catch(() => tree.slug);
  if (from === undefined) {
    toast(`What you took is in ${tree.name}, which has been deleted or is closed to you`, { tone: "error" });
    return;
  }
  const originals = ids.length === 1 ? "The original stays" : "The originals stay";
  const note = cut ? `${originals} in ${tree.name}: between trees, a cut is a copy` : undefined;
  copyFromTree(store, { type: "copy", ids, placement, from }, note);
  if (cut) store.set({ clip: { ...clip, cut: false } });
}
