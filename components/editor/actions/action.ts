import type { LucideIcon } from "lucide-react";
import type { Store } from "../store/store";
import type { View } from "../store/view";

export interface Action {
  label: string;
  icon?: LucideIcon;
  /** The keyboard shortcuts. Menus show the first. */
  keys?: string[];
  /** Whether the shortcuts also work when the focus is outside the tree, as long as it is not in a field. */
  anywhere?: boolean;
  /** Whether the action changes the tree. Such an action is not offered to a viewer. */
  writes?: boolean;
  /** Whether it is for the table alone. There its keys take the place of any other action's. */
  takesOver?(view: View): boolean;
  enabled?(view: View): boolean;
  run(store: Store): void;
}

export const isOffered = (action: Action, view: View) => view.canEdit || !action.writes;

export const isEnabled = (action: Action, view: View) =>
  view.loaded && isOffered(action, view) && (action.enabled?.(view) ?? true);

export function perform(store: Store, action: Action): void {
  store.inTurn(() => isEnabled(action, store.view) && action.run(store));
}
