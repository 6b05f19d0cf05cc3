import { useEffect, useSyncExternalStore } from "react";
import { toast } from "@/components/ui";
import { Drafts } from "./drafts";

let panes = 0;

/** One for the tab: refused text is still there after a visit to another page. */
export const drafts = new Drafts(({ slot, problem }) => {
  if (panes === 0) toast(`${slot.title} was not saved: ${problem?.message}`, { tone: "error" });
});

function beforeUnload(event: BeforeUnloadEvent) {
  for (const key of drafts.all.keys()) void drafts.save(key);
  if (drafts.all.size > 0) event.preventDefault();
}

export const useDrafts = () =>
  useSyncExternalStore(
    drafts.subscribe,
    () => drafts.all,
    () => drafts.all,
  );

/** Says that a pane is there to show refusals. The guard against closing the tab stays when the pane goes. */
export function useDraftPane(): void {
  useEffect(() => {
    addEventListener("beforeunload", beforeUnload);
    panes++;
    return () => {
      panes--;
    };
  }, []);
}
