"use client";

import { createContext, use } from "react";
import type { Category, ChangeResult, Tree } from "@/lib/model/answers";
import type { Command } from "@/lib/model/commands";
import type { Outcome } from "@/lib/model/refusal";
import type { SendOptions } from "../store/store";

/** What the panes beside the tree know of the editor, and can ask of it. */
export interface Editor {
  tree: Tree;
  locale: string;
  canEdit: boolean;
  /** The rows are still in the former language, so a field would show one language under another's name. */
  switchingLanguage: boolean;
  /** The selected categories that have a row, which are those that actions take. */
  selection: readonly number[];
  /** How many more are selected, but have no row. */
  outOfSight: number;
  /** The focused row, with unsent changes applied. Its id is negative until it is stored. */
  current: { category: Category; ancestors: Category[] } | null;
  /** Opens the way to a category, selects it and scrolls to it. With a locale, switches to that too. */
  reveal: (id: number, locale?: string) => void;
  /** Stays the same when a new category is stored, and its id changes. */
  keyOf: (id: number) => number;
  /** Queues one change and shows it at once. */
  send: (commands: Command[], options?: SendOptions) => Promise<Outcome<ChangeResult>>;
  /** Makes a category the last child of another, and keeps it in view. */
  moveInto: (id: number, parentId: number | null) => void;
  /** Tells the save status whether a new parent is typed, but not chosen yet. */
  setTypingParent: (typing: boolean) => void;
  /** Acts on the selection, as the row menu would. */
  run: (action: "moveTo" | "delete" | "duplicate") => void;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("useEditor needs the tree editor around it");
  return editor;
}
