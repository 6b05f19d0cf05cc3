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
  /** Its neighbours there. */
  previous: number | null;
  next: number | null;
  /** For one that goes back to the trash. Without it, the place that it leaves counts. */
  origin?: Origin;
}

export interface Values {
  name?: string | null;
  slug?: string | null;
  slugTyped?: boolean | null;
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
  /** With `anywhere`, also of categories that are not in the live tree. */
  | { type: "edit"; revisions: Revision[]; anywhere?: boolean }
  /** A link may be listed with the state that it has anyway: the change then relied on it. */
  | { type: "link"; links: Link[] }
  /** `relabel` says whether the texts of the default language go over to the new one. Format 1 lacks it. */
  | { type: "configure"; from: Partial<TreeSettings>; to: Partial<TreeSettings>; relabel?: boolean };

export type StepOf<Type extends Step["type"]> = Extract<Step, { type: Type }>;
