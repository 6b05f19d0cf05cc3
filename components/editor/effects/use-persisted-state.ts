import { useEffect } from "react";
import { keep } from "@/components/ui/storage";
import { isTemporary } from "@/components/sync/temporary-ids";
import { throttle } from "@/components/sync/throttle";
import type { Store } from "../store/store";
import { storageKey } from "./initial-state";

/** Keeps the open branches and the layout in the browser. */
export function usePersistedState(store: Store): void {
  useEffect(() => {
    const keepOpen = () => {
      const stored = [...store.view.open].filter((id) => !isTemporary(id));
      keep("localStorage", storageKey("open", store.view.tree), stored);
    };
    const keepOpenSoon = throttle(1_000, keepOpen);

    let before = store.view;
    const unsubscribe = store.subscribe(() => {
      const [was, now] = [before, store.view];
      before = now;
      if (now.open !== was.open) keepOpenSoon();
      if (now.layout !== was.layout) keep("localStorage", storageKey("layout", now.tree), [now.layout]);
    });
    addEventListener("pagehide", keepOpen);
    return () => {
      unsubscribe();
      keepOpen();
      removeEventListener("pagehide", keepOpen);
    };
  }, [store]);
}
