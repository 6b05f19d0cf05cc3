import { fieldOf } from "../sql/layout";
import type { Site } from "../sql/site";
import type { Ids, Shape } from "../types";
import * as family from "./family";
import { Relation, type Selection } from "./relation";

/** One node, many, or all those of another relation. An id that is not in the tree has no relatives. */
type Target<S extends Shape> = Ids<S> | Relation<S>;

interface BranchOptions<S extends Shape> extends family.Reach {
  /** Branches to leave out. */
  without?: Target<S>;
}

/** The reads of a tree. */
export class TreeReader<S extends Shape> {
  /** @internal */
  protected readonly site: Site;

  /** @internal */
  constructor(site: Site) {
    this.site = site;
  }

  all(): Relation<S> {
    return this.descendants(null);
  }

  nodes(ids: Ids<S>): Relation<S> {
    return this.#relation(family.nodes(ids));
  }

  roots(): Relation<S> {
    return this.children(null);
  }

  /** The root of a root is itself. */
  root(of: Target<S>): Relation<S> {
    return this.#relation(family.root(of));
  }

  parent(of: Target<S>): Relation<S> {
    return this.ancestors(of, { depth: 1 });
  }

  ancestors(of: Target<S>, options: family.Reach = {}): Relation<S> {
    return this.#relation(family.ancestors(of, options));
  }

  children(of: Target<S> | null): Relation<S> {
    return this.#relation(family.children(of));
  }

  /** Roots are siblings of each other. */
  siblings(id: S["id"], options: { self?: boolean; side?: "before" | "after" } = {}): Relation<S> {
    return this.#relation(family.siblings(id, options));
  }

  /** `null` stands for an imaginary parent of the roots, so its descendants are the whole tree. */
  descendants(of: Target<S> | null, options: BranchOptions<S> = {}): Relation<S> {
    return this.#relation(family.descendants(of, options));
  }

  /** The descendants that have no children. */
  leaves(of: Target<S> | null = null, options: BranchOptions<S> = {}): Relation<S> {
    return this.#relation(family.leaves(of, options));
  }

  /** The nodes on the path between `from` and `to`, both included. Empty if the two have different roots. */
  line(from: S["id"], to: S["id"]): Relation<S> {
    return this.#relation(family.line([from, to]));
  }

  /** The deepest node whose branch holds all of `ids`. The result may be one of the given nodes. */
  commonAncestor(ids: readonly S["id"][]): Relation<S> {
    return this.#relation(family.commonAncestor(ids));
  }

  /** The nodes reached by matching one value at each level, from the roots or from the children of `under`. */
  byPath<Key extends keyof S["row"] & string>(
    column: Key,
    path: readonly S["row"][Key][],
    { under = null }: { under?: S["id"] | null } = {},
  ): Relation<S> {
    return this.#relation(family.byPath(fieldOf(this.site.layout, column), path, under));
  }

  #relation(selection: Selection): Relation<S> {
    return new Relation(this.site, selection);
  }
}
