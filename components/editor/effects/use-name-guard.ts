import { useEffect } from "react";
import { hasUnsavedName, leaveNaming } from "../actions/naming";
import type { Store } from "../store/store";

/** A name's field hears no blur when the page goes. A reload warns first, and going to another page saves it. */
export function useNameGuard(store: Store): void {
  useEffect(() => {
    const warn = (event: BeforeUnloadEvent) => hasUnsavedName(store.view) && event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => {
      removeEventListener("beforeunload", warn);
      leaveNaming(store);
    };
  }, [store]);
}
