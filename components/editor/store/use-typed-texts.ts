import { useEffect, useSyncExternalStore } from "react";
import { toast } from "@/components/ui";
import { TypedTexts } from "./typed-texts";

let panes = 0;

/** One for the tab: refused text is still there after a visit to another page. */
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

/** Says that a pane is there to show refusals. The guard against closing the tab stays when the pane goes. */
export function useTypedTextPane(): void {
  useEffect(() => {
    addEventListener("beforeunload", beforeUnload);
    panes++;
    return () => {
      panes--;
    };
  }, []);
}
