import { copyText } from "@/components/ui/copy-text";
import { toast } from "@/components/ui/toast";
import type { Placement } from "@/lib/changes/commands";
import { limits } from "@/lib/limits";
import { counted } from "@/lib/text";
import { announce, copy, describe, move, plant } from "../actions/changes";
import { exists } from "../outline/outline";
import type { Store } from "../store/store";
import { linesOf, textOf } from "./text";

export function take(store: Store, { cut }: { cut: boolean }): void {
  const { branches: ids, outline, expanded } = store.view;
  const text = textOf(outline, ids, expanded);
  copyText(text);
  store.set({ clip: { ids, cut, text } });
  announce(store, `${cut ? "Cut" : "Copied"} ${describe(outline, ids)}`);
}

/** Pastes what was cut or copied in this tree, or else creates the lines of `text`, from the system's clipboard. */
export function paste(store: Store, where: "inside" | "before" | "after", text = ""): void {
  const { clip, selection, outline } = store.view;
  const target = selection.focus !== null && exists(outline, selection.focus) ? selection.focus : null;
  const beside = target !== null && where !== "inside";
  const placement = beside
    ? where === "after"
      ? { after: target }
      : { before: target }
    : { lastChildOf: target };

  const sameText = (other: string) => other.replaceAll("\r", "") === clip?.text;
  if (!clip || (text && !sameText(text))) return pasteLines(store, text, placement);

  const ids = clip.ids.filter((id) => exists(outline, id));
  const onItself = target !== null && ids.includes(target);
  if (!ids.length) return void toast("What you took has been deleted since", { tone: "error" });
  if (!clip.cut) return copy(store, ids, onItself ? undefined : placement);
  // Pasting again makes copies, as it would of text.
  if (!onItself && move(store, ids, placement)) store.set({ clip: { ...clip, cut: false } });
}

export function pasteLines(store: Store, text: string, placement: Placement): void {
  const lines = linesOf(text);
  if (lines.length > limits.selection)
    toast(`You can paste at most ${counted(limits.selection, "line")}. Import takes more.`, {
      tone: "error",
    });
  else if (lines.length) {
    store.set({ filter: null });
    plant(store, lines, placement);
  }
}
