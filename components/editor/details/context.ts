"use client";

import { createContext, use } from "react";
import type { Category, ChangeResult, Tree } from "@/lib/model/answers";
import type { Command } from "@/lib/model/commands";
import type { Outcome } from "@/lib/model/refusal";
import type { ActionName } from "../actions/all";
import type { SendOptions } from "../store/store";

/** What the panes beside the tree know of the editor, and can ask of it. */
export interface Editor {
  tree: Tree;
  locale: string;
  canEdit: boolean;
  /**
   * True while the rows are still in the former language. A field would then show that language's text labelled
   * as the new language.
   */
  switchingLanguage: boolean;
  /** The selected categories that have a row. Actions apply only to these. */
  selection: readonly number[];
  /** How many more categories are selected, but have no row. */
  outOfSight: number;
  /** The focused row, with unsent changes applied. Its id is negative until it is stored. */
  current: { category: Category; ancestors: Category[] } | null;
  /** Opens a category's ancestors, selects it and scrolls to it. With a locale, it also switches to that language. */
  reveal: (id: number, locale?: string) => void;
  /** A key for a category that stays the same when its temporary id is replaced by the real one. */
  keyOf: (id: number) => number;
  /** Queues one change and shows it at once. */
  send: (commands: Command[], options?: SendOptions) => Promise<Outcome<ChangeResult>>;
  /** Makes a category the last child of another, and keeps it in view. */
  moveInto: (id: number, parentId: number | null) => void;
  /** Tells the save status whether a new parent is typed, but not chosen yet. */
  setTypingParent: (typing: boolean) => void;
  /** Tells the save status that an upload has begun or ended. */
  countUpload: (by: 1 | -1) => void;
  /** Acts on the selection, as the row menu would. */
  run: (action: ActionName) => void;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("useEditor needs the tree editor around it");
  return editor;
}
