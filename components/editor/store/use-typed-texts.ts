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

export const useTypedTexts = () =>
  useSyncExternalStore(
    typedTexts.subscribe,
    () => typedTexts.all,
    () => typedTexts.all,
  );

/**
 * Registers a pane that shows refused text, so that no toast is needed. It also adds the warning against closing
 * the tab with typed text, which stays after the pane is unmounted.
 */
export function useTypedTextPane(): void {
  useEffect(() => {
    addEventListener("beforeunload", beforeUnload);
    panes++;
    return () => {
      panes--;
    };
  }, []);
}
