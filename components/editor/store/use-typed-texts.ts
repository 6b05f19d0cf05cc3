import { useEffect, useSyncExternalStore } from "react";
import { toast } from "@/components/ui";
import { TypedTexts } from "./typed-texts";

let panes = 0;

/** One instance serves the whole tab, so that refused text is still there after a visit to another page. */
export const typedTexts = new TypedTexts(({ slot, problem }) => {
  if (panes === 0) toast(`${slot.title} was not saved: ${problem?.message}`, { tone: "error" });
});

function beforeUnload(event: BeforeUnloadEvent) {
  for (const key of typedTexts.all.keys()) void typedTexts.save(key);
  if (typedTexts.all.size > 0) event.preventDefault();
}

/** The warning stays after the editor has left the page, as refused text does. */
export const warnOfTypedText = () => addEventListener("beforeunload", beforeUnload);

export const useTypedTexts = () =>
  useSyncExternalStore(
    typedTexts.subscribe,
    () => typedTexts.all,
    () => typedTexts.all,
  );

export const useTypedText = (key = "") =>
  useSyncExternalStore(typedTexts.subscribe, () => typedTexts.all.get(key));

/**
 * Registers a pane that shows refused text, so that no toast is needed.
 */
export function useTypedTextPane(): void {
  useEffect(() => {
    panes++;
    return () => {
      panes--;
    };
  }, []);
}
