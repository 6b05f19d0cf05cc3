import { useEffect } from "react";
import { hasUnsavedName, leaveNaming } from "../actions/naming";
import type { Store } from "../store/store";
import { warnOfTypedText } from "../store/use-typed-texts";

/**
 * Protects typed text in the name field, which gets no blur event when the page is left. A reload warns first, and
 * going to another page of the app saves the name.
 */
export function useNameGuard(store: Store): void {
  useEffect(() => {
    const warn = (event: BeforeUnloadEvent) => hasUnsavedName(store.view) && event.preventDefault();
    addEventListener("beforeunload", warn);
    warnOfTypedText();
    return () => {
      removeEventListener("beforeunload", warn);
      leaveNaming(store);
    };
  }, [store]);
}
