"use client";

import { createContext, use, useSyncExternalStore } from "react";
import type { Store } from "./store";
import type { View } from "./view";

export const StoreContext = createContext<Store | null>(null);

export function useStore(): Store {
  const store = use(StoreContext);
  if (!store) throw new Error("useStore needs the tree editor around it");
  return store;
}

/**
 * Selects a part of the view. The component renders again whenever `pick` returns a different value, so `pick` must
 * not build a new object each time.
 */
export function useView<Picked>(pick: (view: View) => Picked): Picked {
  const store = useStore();
  return useSyncExternalStore(store.subscribe, () => pick(store.view));
}
