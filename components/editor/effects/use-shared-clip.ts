import { useEffect } from "react";
import { keep, recall } from "@/components/ui/storage";
import type { Clip } from "../store/state";
import type { Store } from "../store/store";

/**
 * Shares the categories that were cut or copied with every editor in this browser, across trees, tabs and reloads.
 * They are kept in `localStorage`, because a menu's Paste item is not allowed to read the system's clipboard.
 */
export function useSharedClip(store: Store): void {
  useEffect(() => {
    let shared = store.view.clip;
    function read() {
      const [kept] = recall<Clip>("localStorage", "clip");
      if (!kept || JSON.stringify(kept) === JSON.stringify(shared && forOthers(shared))) return;
      shared = kept;
      store.set({ clip: kept });
    }
    function write() {
      const { clip } = store.view;
      if (!clip || clip === shared) return;
      shared = clip;
      keep("localStorage", "clip", [forOthers(clip)]);
    }
    read();
    addEventListener("storage", read);
    const unsubscribe = store.subscribe(write);
    return () => {
      removeEventListener("storage", read);
      unsubscribe();
    };
  }, [store]);
}

const forOthers = (clip: Clip): Clip => ({ ...clip, takenHere: false });
