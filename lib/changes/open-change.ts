import type { Database } from "@/db/database";
import type { changes, subjects, TreeRow, Zone } from "@/db/schema";
import type { Actor, Context } from "@/lib/auth/actor";
import { categorySet } from "@/lib/categories/nested-set";
import { Inverse } from "./inverse";

export type ChangeRow = typeof changes.$inferSelect;
export type Aspect = (typeof subjects.$inferSelect)["aspect"];

export interface Address {
  parentId: number | null;
  /** In every language. */
  slugs: string[];
}

/** A change while it is being made: the transaction that holds the tree's lock, and what its steps have done. */
export class OpenChange implements Context {
  readonly version: number;
  readonly inverse: Inverse;
  readonly subjects: Record<Aspect, Set<number>> = { place: new Set(), content: new Set(), links: new Set() };
  /** Live categories whose children differ now; null is the top level. */
  readonly parents = new Set<number | null>();
  /** The former address of each category that may have a new address. Null for a category that had none. */
  readonly addresses = new Map<number, Address | null>();
  /**
   * The slugs that someone typed, by category id. If a typed slug clashes, the change is refused, whereas a slug made
   * from a name is given a number.
   */
  readonly typedSlugs = new Map<number, string>();
  readonly created: number[] = [];
  /** The real id of each category that a command created under a temporary id. */
  readonly realIds: Record<string, number> = {};
  /** Set when something was erased, which no step takes back. */
  final = false;
  /** Set when the tree's settings changed, after which a reader must read everything again. */
  configured = false;
  /** Set by an undo or redo. */
  reverts?: Pick<ChangeRow, "version" | "kind" | "direction">;

  constructor(
    readonly db: Database,
    readonly actor: Actor,
    /** Steps keep this row's settings and size current, and both are stored with the change. */
    public tree: TreeRow,
  ) {
    this.version = tree.nextVersion ?? tree.version + 1;
    this.inverse = new Inverse(this, this.version);
  }

  get defaultLocale(): string {
    return this.tree.locales[0];
  }

  nodes(zone: Zone = "live") {
    return categorySet.on(this.db, { treeId: this.tree.id, zone });
  }

  rememberAddress(id: number, address: Address | null): void {
    if (!this.addresses.has(id)) this.addresses.set(id, address);
  }
}
