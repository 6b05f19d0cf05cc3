import type { ChildrenRule } from "./memory/placement";
import type { Database } from "./sql/site";
import type { NestedValues, PlacementOf, Shape } from "./types";

export interface Events<S extends Shape> {
  Insert: { values: readonly NestedValues<S>[]; placement: PlacementOf<S> };
  /** `from` is there for a move out of another scope. */
  Move: { ids: readonly S["id"][]; placement: PlacementOf<S>; from?: S["scope"] };
  Reorder: { parentId: S["id"] | null };
  Remove: { ids: readonly S["id"][]; children: ChildrenRule };
}

export interface Outcomes<S extends Shape> {
  /** The new top nodes. */
  Insert: { ids: S["id"][] };
  Move: object;
  Reorder: object;
  /** Every node that was removed, descendants included. */
  Remove: { removed: S["id"][] };
}

/** `db` and `tree` are bound to the write's transaction. A hook must use them, and not an outer database or tree. */
interface Context<S extends Shape, Tree> {
  db: Database;
  tree: Tree;
  scope: S["scope"];
}

export type HooksOn<S extends Shape, Tree> = {
  [Verb in keyof Events<S> as `before${Verb}`]?: (event: Events<S>[Verb] & Context<S, Tree>) => unknown;
} & {
  [Verb in keyof Events<S> as `after${Verb}`]?: (
    event: Events<S>[Verb] & Outcomes<S>[Verb] & Context<S, Tree>,
  ) => unknown;
};
