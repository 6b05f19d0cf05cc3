import type { LucideIcon } from "lucide-react";
import type { Store } from "../store/store";
import type { View } from "../store/view";

export interface Action {
  label: string;
  icon?: LucideIcon;
  /** The first is the one that menus show. */
  keys?: string[];
  /** Its keys also work when the focus is outside the tree, as long as it is not in a field. */
  anywhere?: boolean;
  /** It changes the tree, so a viewer is not offered it. */
  writes?: boolean;
  enabled?(view: View): boolean;
  run(store: Store): void;
}

export const isOffered = (action: Action, view: View) => view.canEdit || !action.writes;

export const isEnabled = (action: Action, view: View) =>
  view.loaded && isOffered(action, view) && (action.enabled?.(view) ?? true);

export function perform(store: Store, action: Action): void {
  store.inTurn(() => isEnabled(action, store.view) && action.run(store));
}
