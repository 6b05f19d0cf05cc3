import type { Events, HooksOn, Outcomes } from "./hooks";
import { refusal, type Verdict } from "./memory/errors";
import {
  checkPlacement,
  checkRule,
  checkShift,
  toList,
  type ChildrenRule,
  type Placement,
} from "./memory/placement";
import { TreeReader } from "./read/reader";
import { fieldOf } from "./sql/layout";
import { sameScope, siteOf, type Database, type Site } from "./sql/site";
import type { Row } from "./sql/values";
import type { ColumnOf, Ids, NestedValues, PlacementOf, Shape } from "./types";
import { check } from "./upkeep/check";
import type { Fault } from "./upkeep/faults";
import { rebuild, type RebuildOptions } from "./upkeep/rebuild";
import * as compound from "./write/compound";
import { insert } from "./write/insert";
import { insertMany } from "./write/insert-many";
import { underLock } from "./write/lock";
import { move, planMove } from "./write/move";
import { remove } from "./write/remove";
import { reorder, sortBranch, sortChildren } from "./write/reorder";

/** Hooks run under the scope's lock. A hook that throws rolls back the whole write. */
export type Hooks<S extends Shape> = HooksOn<S, Tree<S>>;

interface From<S extends Shape> {
  /** The scope that the nodes are in now, if it is not this tree's. */
  from?: S["scope"];
}

/**
 * The tree in one scope of a table. Each write is a transaction of its own, or a part of the caller's transaction if
 * the tree was made on one.
 */
export class Tree<S extends Shape> extends TreeReader<S> {
  readonly #scope: S["scope"];
  readonly #hooks: Hooks<S>;

  /** @internal */
  constructor(site: Site, scope: S["scope"], hooks: Hooks<S>) {
    super(site);
    this.#scope = scope;
    this.#hooks = hooks;
  }

  async insert(values: S["values"], placement: PlacementOf<S>): Promise<S["row"]> {
    checkPlacement(placement);
    return this.#write(
      "Insert",
      { values: [values], placement },
      (site) => insert(site, values as Row, placement),
      {
        outcome: (row) => ({ ids: [row[this.site.layout.id.key]] }),
      },
    );
  }

  /** Inserts whole branches, and gives the ids of their top nodes. */
  async insertMany(values: readonly NestedValues<S>[], placement: PlacementOf<S>): Promise<S["id"][]> {
    checkPlacement(placement);
    return this.#write("Insert", { values, placement }, (site) => insertMany(site, values, placement), {
      savepoint: true,
      outcome: (ids) => ({ ids }),
    });
  }

  /** Puts a new node in the place of `id`, which becomes its child. */
  insertAbove(id: S["id"], values: S["values"]): Promise<S["row"]> {
    return this.#compound((tree, site) => compound.insertAbove(tree, site, id, values as Row));
  }

  /** Creates what is missing of a path, and gives its last node. `values` fills the other columns. */
  findOrCreate<Key extends keyof S["values"] & string>(
    column: Key,
    path: readonly S["values"][Key][],
    options: {
      under?: S["id"] | null;
      values?: (value: S["values"][Key], index: number) => Omit<S["values"], Key>;
    } = {},
  ): Promise<S["row"]> {
    const values = options.values as ((value: unknown, index: number) => Row) | undefined;
    return this.#compound((tree, site) =>
      compound.findOrCreate(tree, site, column, path, options.under ?? null, values),
    );
  }

  /**
   * Copies a branch under new ids, and gives the id of the copy's top node. `values` overrides columns of each copied
   * row.
   */
  copy(
    id: S["id"],
    placement: PlacementOf<S>,
    { from, values }: From<S> & { values?: (row: S["row"]) => Partial<S["values"]> } = {},
  ): Promise<S["id"]> {
    return this.#compound((tree, site) => {
      const source = from ? new Tree(siteOf(site.db, site.layout, from), from, {}) : tree;
      return compound.copy(
        tree,
        site,
        id,
        placement as Placement<unknown>,
        source as compound.AnyTree,
        values,
      );
    });
  }

  /** Places the nodes in the order given. A node whose ancestor is also moved stays inside that ancestor's branch. */
  async move(ids: Ids<S>, placement: PlacementOf<S>, { from }: From<S> = {}): Promise<void> {
    checkPlacement(placement);
    const list = toList(ids);
    const also = this.#otherScope(from);
    await this.#write(
      "Move",
      { ids: list, placement, ...(also && { from }) },
      (site) => move(site, list, placement, also ? { ...also, db: site.db } : site),
      { also, savepoint: "orderBy" in placement },
    );
  }

  /** Says whether `move` would be allowed, and if not, why. It runs no hooks and takes no lock. */
  async canMove(ids: Ids<S>, placement: PlacementOf<S>, { from }: From<S> = {}): Promise<Verdict<S["id"]>> {
    try {
      checkPlacement(placement);
      const spot = "childOf" in placement ? { lastChildOf: placement.childOf } : placement;
      await planMove(this.site, toList(ids), spot, this.#otherScope(from) ?? this.site);
      return { ok: true };
    } catch (error) {
      return refusal(error);
    }
  }

  /** Moves a node down its list of siblings, or up if `by` is negative, and stops at the end. */
  async shift(id: S["id"], by: number): Promise<void> {
    checkShift(by);
    await this.#compound((tree, site) => compound.shift(tree, site, id, by));
  }

  /** Two nodes trade places, each with its branch. */
  swap(a: S["id"], b: S["id"]): Promise<void> {
    return this.#compound((tree, site) => compound.swap(tree, site, a, b));
  }

  /** Puts the children of `parentId` in the given order. `ids` must name each child once, and nothing else. */
  reorder(parentId: S["id"] | null, ids: readonly S["id"][]): Promise<void> {
    return this.#write("Reorder", { parentId }, (site) => reorder(site, parentId, ids));
  }

  /** Sorts the children, or with `deep` every level below. Nulls come last. */
  async sort(
    parentId: S["id"] | null,
    column: ColumnOf<S>,
    { direction = "asc", deep = false }: { direction?: "asc" | "desc"; deep?: boolean } = {},
  ): Promise<void> {
    const sorting = { field: fieldOf(this.site.layout, column), descending: direction === "desc" };
    await this.#write("Reorder", { parentId }, (site) =>
      (deep ? sortBranch : sortChildren)(site, parentId, sorting),
    );
  }

  /** Removes nodes, and gives the ids of all nodes that were removed, including descendants removed with them. */
  async remove(ids: Ids<S>, { children = "cascade" }: { children?: ChildrenRule } = {}): Promise<S["id"][]> {
    checkRule(children);
    const list = toList(ids);
    return this.#write("Remove", { ids: list, children }, (site) => remove(site, list, children), {
      outcome: (removed) => ({ removed }),
    });
  }

  /** Runs reads and writes as one, while no other writer can change the tree. */
  transaction<Result>(work: (tree: Tree<S>, db: Database) => Promise<Result>): Promise<Result> {
    return underLock(this.site, { savepoint: true }, (db) => work(this.#on(db), db));
  }

  /** What is wrong with the tree, or with one branch. Empty when it is sound. */
  check(id: S["id"] | null = null): Promise<Fault<S["id"]>[]> {
    return check(this.site, id);
  }

  /** Works out all bounds, depths and counts anew. Siblings keep their order. */
  rebuild(options: RebuildOptions = {}): Promise<void> {
    return underLock(this.site, {}, (db) => rebuild({ ...this.site, db }, options));
  }

  #on(db: Database): Tree<S> {
    return new Tree({ ...this.site, db }, this.#scope, this.#hooks);
  }

  #otherScope(scope: S["scope"] | undefined): Site | undefined {
    const other = scope && siteOf(this.site.db, this.site.layout, scope);
    return other && !sameScope(other, this.site) ? other : undefined;
  }

  #compound<Result>(work: (tree: compound.AnyTree, site: Site) => Promise<Result>): Promise<Result> {
    return this.transaction((tree) => work(tree as unknown as compound.AnyTree, tree.site));
  }

  #write<Verb extends keyof Events<S>, Result>(
    verb: Verb,
    event: Events<S>[Verb],
    work: (site: Site) => Promise<Result>,
    options: { also?: Site; savepoint?: boolean; outcome?: (result: Result) => Outcomes<S>[Verb] } = {},
  ): Promise<Result> {
    const hooks = this.#hooks as Record<string, ((event: object) => unknown) | undefined>;
    const [before, after] = [hooks[`before${verb}`], hooks[`after${verb}`]];
    const savepoint = options.savepoint || before !== undefined || after !== undefined;
    return underLock(this.site, { also: options.also, savepoint }, async (db) => {
      const tree = this.#on(db);
      const context = { ...event, db, tree, scope: this.#scope };
      // The write reads nothing until the `before` hook has run, so the hook is free to change the tree.
      await before?.(context);
      const result = await work(tree.site);
      await after?.({ ...context, ...options.outcome?.(result) });
      return result;
    });
  }
}
