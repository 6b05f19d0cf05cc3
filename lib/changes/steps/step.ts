import type { Zone } from "@/db/schema";
import type { TreeSettings } from "@/lib/trees/settings";

// A step is a stored instruction that takes part of a change back. It names the state that it expects
// (`from`) and the one that it leaves (`to`). These shapes are in the database: add to them, never alter them.

export interface Relocation {
  id: number;
  fromParent: number | null;
  toParent: number | null;
  /** Its neighbours there. */
  previous: number | null;
  next: number | null;
}

export interface Values {
  name?: string | null;
  slug?: string | null;
  description?: string | null;
  code?: string | null;
  visible?: boolean;
  mergedInto?: number | null;
  fields?: Record<string, string | number | boolean | null>;
}

export interface Revision {
  id: number;
  locale: string;
  from: Values;
  to: Values;
}

export type LinkState = "none" | "linked" | "main";

export interface Link {
  itemId: number;
  categoryId: number;
  state: LinkState;
}

export type Step =
  /** Listed in the tree order that they are to have. */
  | { type: "move"; from: Zone; to: Zone; relocations: Relocation[] }
  | { type: "edit"; revisions: Revision[] }
  | { type: "link"; links: Link[] }
  | { type: "configure"; from: Partial<TreeSettings>; to: Partial<TreeSettings> };
