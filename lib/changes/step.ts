import type { Zone } from "@/db/schema";
import type { TreeSettings } from "@/lib/model/settings";

// A step is a stored instruction that takes part of a change back. It names the state that it expects
// (`from`) and the one that it leaves (`to`). These shapes are in the database: add to them, never alter them.

/** Where a category stood when it was trashed, which is where a restore puts it. */
export type Origin = {
  parentId: number | null;
  previousId: number | null;
  nextId: number | null;
};

export interface Relocation {
  id: number;
  fromParent: number | null;
  toParent: number | null;
  /** The category's previous and next siblings at the destination. */
  previous: number | null;
  next: number | null;
  /**
   * The origin to record for a category that goes back to the trash. By default, it is the place that the category
   * leaves.
   */
  origin?: Origin;
}

export interface Values {
  name?: string | null;
  slug?: string | null;
  slugTyped?: boolean | null;
  description?: string | null;
  synonyms?: string[] | null;
  code?: string | null;
  visible?: boolean;
  mergedInto?: number | null;
  /** By slot: see `lib/model/slots.ts`. */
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
  /** The relocations are listed in the tree order that the categories are to have. */
  | { type: "move"; from: Zone; to: Zone; relocations: Relocation[] }
  /** With `anywhere`, the step may also edit categories that are not in the live tree. */
  | { type: "edit"; revisions: Revision[]; anywhere?: boolean }
  /** A link may be listed with the state that it already has, which records that the change relied on that link. */
  | { type: "link"; links: Link[] }
  /**
   * `relabel` says whether the texts of the old default language become texts of the new default language. Steps stored
   * in format 1 lack the key.
   */
  | { type: "configure"; from: Partial<TreeSettings>; to: Partial<TreeSettings>; relabel?: boolean };

export type StepOf<Type extends Step["type"]> = Extract<Step, { type: Type }>;
