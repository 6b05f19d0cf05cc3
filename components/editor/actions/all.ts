import type { Action } from "./action";
import { editing, moving } from "./editing";
import { gettingAround, selecting } from "./looking";

/** Everything that the editor can be told to do. The keyboard, menus, toolbar and list of keys all read this. */
export const actions = { ...gettingAround, ...selecting, ...editing, ...moving };

export type ActionName = keyof typeof actions;

export const actionGroups: Record<string, Action[]> = {
  Edit: Object.values(editing),
  Move: Object.values(moving),
  "Get around": Object.values(gettingAround),
  Select: Object.values(selecting),
};
