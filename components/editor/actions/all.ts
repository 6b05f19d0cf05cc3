import { matches, type Press } from "../model/keys";
import type { View } from "../store/view";
import type { Action } from "./action";
import { editing, moving, valueActions } from "./editing";
import { gettingAround, selecting } from "./looking";
import { tableActions } from "./table";

/** Everything that the editor can be told to do. The keyboard, menus, toolbar and list of keys all read this. */
export const actions = { ...gettingAround, ...selecting, ...editing, ...valueActions, ...moving };

export type ActionName = keyof typeof actions;

export const actionGroups: Record<string, Action[]> = {
  Edit: Object.values({ ...editing, ...valueActions }),
  Move: Object.values(moving),
  "Get around": Object.values(gettingAround),
  Select: Object.values(selecting),
  "In the table": tableActions,
};

export const actionFor = (press: Press, view: View): Action | undefined =>
  [...tableActions.filter((action) => action.takesOver?.(view)), ...Object.values<Action>(actions)].find(
    ({ keys }) => keys?.some((key) => matches(press, key)),
  );

/** The key to show beside an action: its first, unless the table has another use for that. */
export const shortcutOf = ({ keys: [key] = [] }: Action, view: View) =>
  tableActions.some((action) => key && action.keys?.includes(key) && action.takesOver?.(view))
    ? undefined
    : key;
