import { SQL, TablesRelationalConfig } from "drizzle-orm";
import { PgColumn, PgDatabase, PgDialect, PgQueryResultHKT, PgTable } from "drizzle-orm/pg-core";

//#region lib/tree/memory/placement.d.ts
type NodeId = string | number | bigint;
/** A placement that names its spot outright. A `null` parent is the top level. */
type Spot<Id> = {
  before: Id;
} | {
  after: Id;
} | {
  firstChildOf: Id | null;
} | {
  lastChildOf: Id | null;
};
type Placement<Id, Column = string> = Spot<Id> /** The index that the node has afterwards. One past the end means last. */ | {
  childOf: Id | null;
  index: number;
} /** Before the first child with a greater value. Nulls come last. */ | {
  childOf: Id | null;
  orderBy: Column;
};
/** What becomes of the children of a removed node. */
type ChildrenRule = "cascade" | "adopt" | "rootify" | "restrict";
//#endregion
//#region lib/tree/sql/query.d.ts
/**
 * Collects the parameters of one statement while its text is put together. Plain text is much
 * cheaper to build than Drizzle's templates, and lets statements be prepared under a name.
 * Our aliases start with an underscore, so that none hides the caller's table.
 */
declare class Query {
  readonly site: Site;
  readonly layout: Layout;
  private readonly params;
  private readonly scopeParams;
  private reusable;
  constructor(site: Site, {
    prepare
  }?: {
    prepare?: boolean | undefined;
  });
  param(value: unknown): string;
  /**
   * A value that the planner cannot see. Statistics that predate a scope estimate it at one row,
   * which makes a scan of the whole scope look as cheap as a lookup. An unseen value gets the
   * average, so one plan serves every scope and Postgres keeps it.
   */
  hidden(value: unknown, type: string): string;
  array(values: readonly unknown[], type: string): string;
  number(value: number | null): string;
  id(id: unknown): string;
  ids(ids: readonly unknown[]): string;
  scopeValue(index: number, site?: Site): string;
  /** Takes in a piece of the caller's SQL. Their texts have no limit, so they are never prepared. */
  embed(fragment: SQL): string;
  toCondition(text: string): SQL;
  /** Gives the rows as arrays of driver values. */
  run(text: string, {
    writes
  }?: {
    writes?: boolean | undefined;
  }): Promise<unknown[][]>;
}
//#endregion
//#region lib/tree/bounds/spacing.d.ts
/** Bounds lie strictly between 0 and `size`. */
interface Space {
  size: number;
  /** How many bounds a stretch of this width may hold before it counts as crowded. */
  capacity(width: number): number;
}
//#endregion
//#region lib/tree/sql/layout.d.ts
interface Field {
  /** The property of the table object. */
  key: string;
  column: PgColumn;
  /** The column's quoted name. */
  name: string;
  /** The type to cast values to. */
  type: string;
}
declare const REQUIRED: readonly ["id", "parentId", "lft", "rgt"];
declare const OPTIONAL: readonly ["depth", "childrenCount", "touchedAt"];
type Role = (typeof REQUIRED)[number] | (typeof OPTIONAL)[number];
/** What the caller said about a table, checked. */
interface Definition {
  table: PgTable;
  roles: Partial<Record<Role, string>>;
  scope: readonly string[];
  space: Space;
  prepare: boolean;
  lock: boolean;
}
/** The table as SQL names it, which depends on the `casing` of the database object. */
interface Layout extends Record<(typeof REQUIRED)[number], Field>, Partial<Record<(typeof OPTIONAL)[number], Field>>, Pick<Definition, "space" | "prepare" | "lock"> {
  dialect: PgDialect;
  table: string;
  plainName: string;
  fields: Field[];
  scope: Field[];
  /** The scope columns that form a unique key with the id. */
  key: Field[];
  /** How large the table was at the last write: see `Query.run`. */
  sizeClass: number;
}
//#endregion
//#region lib/tree/sql/site.d.ts
type Database = PgDatabase<PgQueryResultHKT>;
/** One scope of one table, reached through one database object or transaction. */
interface Site {
  db: Database;
  layout: Layout;
  /** Driver values, in the order of `layout.scope`. */
  scope: unknown[];
}
//#endregion
//#region lib/tree/memory/errors.d.ts
type TreeErrorKind = "not_found" | "cycle" | "has_children" | "bad_order" | "bad_placement" | "duplicate" | "damaged" | "full";
/** A write that was refused. Nothing has changed, and the caller's transaction can go on. */
declare class TreeError<Id = unknown> extends Error {
  readonly name = "TreeError";
  readonly kind: TreeErrorKind;
  /** The nodes that are the cause. */
  readonly ids: readonly Id[];
  constructor(kind: TreeErrorKind, message: string, ids?: readonly Id[]);
}
type Verdict<Id> = {
  ok: true;
} | {
  ok: false;
  reason: TreeError<Id>;
};
//#endregion
//#region lib/tree/types.d.ts
/** The types that follow from the caller's table. */
interface Shape {
  row: object;
  id: unknown;
  /** What an insert takes: the table's insert type without the columns that the library keeps. */
  values: object;
  scope: object;
}
type KeyOf<Table extends PgTable> = keyof Table["$inferSelect"] & string;
/** The table's property for each role, where it is not named after the role. */
type Columns<Table extends PgTable> = { [R in Role]?: KeyOf<Table> };
type KeyFor<Named, R extends Role> = Named extends Record<R, infer Key extends string> ? Key : R;
interface ShapeOf<Table extends PgTable, ScopeKey extends KeyOf<Table>, Named> {
  row: Table["$inferSelect"];
  id: NonNullable<Table["$inferSelect"][KeyFor<Named, "id"> & KeyOf<Table>]>;
  values: Omit<Table["$inferInsert"], ScopeKey | { [R in Role]: KeyFor<Named, R> }[Exclude<Role, "id" | "touchedAt">]>;
  scope: { [Key in ScopeKey]: NonNullable<Table["$inferSelect"][Key]> };
}
/** A column, as its property name or as Drizzle's object. */
type ColumnOf<S extends Shape> = (keyof S["row"] & string) | PgColumn;
type PlacementOf<S extends Shape> = Placement<S["id"], ColumnOf<S>>;
type NestedValues<S extends Shape> = S["values"] & {
  children?: readonly NestedValues<S>[];
};
type Ids<S extends Shape> = S["id"] | readonly S["id"][];
/** Both ends are included, and either may be left open. */
interface Range {
  min?: number;
  max?: number;
}
//#endregion
//#region lib/tree/read/relation.d.ts
/** A test of the row with the alias `n`. */
type Condition = (q: Query, n: string) => string;
interface Selection {
  /** A row is selected if it meets one of these. They exclude each other, and each can use an index. */
  ways: ((q: Query, n: string, after?: string) => string)[];
  filters?: Condition[];
  /** The rows share a parent, so the index of children has them in order, and `ways` take a `lft` to start after. */
  siblings?: boolean;
  sorting?: {
    field: Field;
    descending: boolean;
  };
}
interface Page<Id> {
  limit?: number;
  offset?: number;
  /** Starts behind this node. Unlike an offset, it costs the same on every page. */
  after?: Id;
}
/** Some nodes, in tree order. Nothing is read until a result is asked for, and each result is one query. */
declare class Relation<S extends Shape> {
  #private;
  /** @internal */
  constructor(site: Site, selection: Selection);
  /** @internal An SQL array of the relation's ids. */
  static idArray<S extends Shape>(relation: Relation<S>, q: Query): string;
  /** The relation as a condition on the table, for a query of your own. */
  get where(): SQL;
  /** Keeps the nodes that meet a Drizzle condition. */
  filter(condition: SQL | undefined): Relation<S>;
  /** Keeps the nodes at these depths, where roots have depth 0. */
  atDepth(depth: number | Range): Relation<S>;
  /** Nulls come last, and equal values stay in tree order. */
  orderBy(column: ColumnOf<S>, direction?: "asc" | "desc"): Relation<S>;
  rows(page?: Page<S["id"]>): Promise<S["row"][]>;
  ids(page?: Page<S["id"]>): Promise<S["id"][]>;
  first(): Promise<S["row"] | undefined>;
  last(): Promise<S["row"] | undefined>;
  count(): Promise<number>;
  exists(): Promise<boolean>;
  has(id: S["id"]): Promise<boolean>;
  /** Reads a batch at a time. While others write, only a repeatable read transaction gives one picture. */
  stream({
    batch
  }?: {
    batch?: number | undefined;
  }): AsyncGenerator<S["row"]>;
}
//#endregion
//#region lib/tree/read/family.d.ts
interface Reach {
  /** Whether the node itself belongs, at a distance of 0. */
  self?: boolean;
  /** How many levels away: up to a number, or within a range. */
  depth?: number | Range;
}
//#endregion
//#region lib/tree/read/reader.d.ts
/** One node, many, or all those of another relation. An id that is not in the tree has no relatives. */
type Target<S extends Shape> = Ids<S> | Relation<S>;
interface BranchOptions<S extends Shape> extends Reach {
  /** Branches to leave out. */
  without?: Target<S>;
}
/** The reads of a tree. */
declare class TreeReader<S extends Shape> {
  #private;
  /** @internal */
  protected readonly site: Site;
  /** @internal */
  constructor(site: Site);
  all(): Relation<S>;
  nodes(ids: Ids<S>): Relation<S>;
  roots(): Relation<S>;
  /** The root of a root is itself. */
  root(of: Target<S>): Relation<S>;
  parent(of: Target<S>): Relation<S>;
  ancestors(of: Target<S>, options?: Reach): Relation<S>;
  children(of: Target<S> | null): Relation<S>;
  /** Roots are siblings of each other. */
  siblings(id: S["id"], options?: {
    self?: boolean;
    side?: "before" | "after";
  }): Relation<S>;
  /** `null` stands above the roots. */
  descendants(of: Target<S> | null, options?: BranchOptions<S>): Relation<S>;
  /** The descendants that have no children. */
  leaves(of?: Target<S> | null, options?: BranchOptions<S>): Relation<S>;
  /** The nodes on the way from one to the other, with both ends. None if they have different roots. */
  line(from: S["id"], to: S["id"]): Relation<S>;
  /** The deepest node whose branch holds them all, which may be one of them. */
  commonAncestor(ids: readonly S["id"][]): Relation<S>;
  /** The nodes reached by matching one value at each level, from the roots or from the children of `under`. */
  byPath<Key extends keyof S["row"] & string>(column: Key, path: readonly S["row"][Key][], {
    under
  }?: {
    under?: S["id"] | null;
  }): Relation<S>;
}
//#endregion
//#region lib/tree/upkeep/faults.d.ts
declare const MEANINGS: {
  missing_bounds: string;
  duplicate_bounds: string;
  crossed_bounds: string;
  wrong_parent: string;
  wrong_depth: string;
  wrong_count: string;
  orphan: string;
  cycle: string;
};
type FaultKind = keyof typeof MEANINGS;
interface Fault<Id = unknown> {
  kind: FaultKind;
  ids: Id[];
  message: string;
}
//#endregion
//#region lib/tree/upkeep/rebuild.d.ts
interface RebuildOptions {
  /** Which of the two to believe. By default, the parent ids. */
  from?: "parents" | "bounds";
  /** What to do with orphans and with cycles of parent ids. They are never dropped. */
  strays?: "refuse" | "rootify";
}
//#endregion
//#region lib/tree/tree.d.ts
interface From<S extends Shape> {
  /** The scope that the nodes are in now, if it is not this tree's. */
  from?: S["scope"];
}
/** One scope of a table. Each write is one transaction, or a part of the one that the tree is on. */
declare class Tree<S extends Shape> extends TreeReader<S> {
  #private;
  /** @internal */
  constructor(site: Site, scope: S["scope"], hooks: Hooks<S>);
  insert(values: S["values"], placement: PlacementOf<S>): Promise<S["row"]>;
  /** Inserts whole branches, and gives the ids of their top nodes. */
  insertMany(values: readonly NestedValues<S>[], placement: PlacementOf<S>): Promise<S["id"][]>;
  /** Puts a new node in the place of `id`, which becomes its child. */
  insertAbove(id: S["id"], values: S["values"]): Promise<S["row"]>;
  /** Creates what is missing of a path, and gives its last node. `values` fills the other columns. */
  findOrCreate<Key extends keyof S["values"] & string>(column: Key, path: readonly S["values"][Key][], options?: {
    under?: S["id"] | null;
    values?: (value: S["values"][Key], index: number) => Omit<S["values"], Key>;
  }): Promise<S["row"]>;
  /** Copies a branch under new ids, and gives that of its top node. `values` changes each copy. */
  copy(id: S["id"], placement: PlacementOf<S>, {
    from,
    values
  }?: From<S> & {
    values?: (row: S["row"]) => Partial<S["values"]>;
  }): Promise<S["id"]>;
  /** The nodes land in the order given. One whose ancestor moves too goes along with it. */
  move(ids: Ids<S>, placement: PlacementOf<S>, {
    from
  }?: From<S>): Promise<void>;
  /** Whether `move` would be refused, hooks aside. Takes no lock. */
  canMove(ids: Ids<S>, placement: PlacementOf<S>, {
    from
  }?: From<S>): Promise<Verdict<S["id"]>>;
  /** Moves a node down its list of siblings, or up if `by` is negative, and stops at the end. */
  shift(id: S["id"], by: number): Promise<void>;
  /** Two nodes trade places, each with its branch. */
  swap(a: S["id"], b: S["id"]): Promise<void>;
  /** `ids` must be exactly the children. */
  reorder(parentId: S["id"] | null, ids: readonly S["id"][]): Promise<void>;
  /** Sorts the children, or with `deep` every level below. Nulls come last. */
  sort(parentId: S["id"] | null, column: ColumnOf<S>, {
    direction,
    deep
  }?: {
    direction?: "asc" | "desc";
    deep?: boolean;
  }): Promise<void>;
  /** Gives the ids of all the nodes that went. */
  remove(ids: Ids<S>, {
    children
  }?: {
    children?: ChildrenRule;
  }): Promise<S["id"][]>;
  /** Runs reads and writes as one, while no other writer can change the tree. */
  transaction<Result>(work: (tree: Tree<S>, db: Database) => Promise<Result>): Promise<Result>;
  /** What is wrong with the tree, or with one branch. Empty when it is sound. */
  check(id?: S["id"] | null): Promise<Fault<S["id"]>[]>;
  /** Works out all bounds, depths and counts anew. Siblings keep their order. */
  rebuild(options?: RebuildOptions): Promise<void>;
}
//#endregion
//#region lib/tree/hooks.d.ts
interface Events<S extends Shape> {
  Insert: {
    values: readonly NestedValues<S>[];
    placement: PlacementOf<S>;
  };
  /** `from` is there for a move out of another scope. */
  Move: {
    ids: readonly S["id"][];
    placement: PlacementOf<S>;
    from?: S["scope"];
  };
  Reorder: {
    parentId: S["id"] | null;
  };
  Remove: {
    ids: readonly S["id"][];
    children: ChildrenRule;
  };
}
interface Outcomes<S extends Shape> {
  /** The new top nodes. */
  Insert: {
    ids: S["id"][];
  };
  Move: object;
  Reorder: object;
  /** Every node that went, descendants included. */
  Remove: {
    removed: S["id"][];
  };
}
/** Both are bound to the write's transaction. A hook must use them, and not an outer one. */
interface Context<S extends Shape> {
  db: Database;
  tree: Tree<S>;
  scope: S["scope"];
}
/** Hooks run under the lock. One that throws takes back the whole write. */
type Hooks<S extends Shape> = { [Verb in keyof Events<S> as `before${Verb}`]?: (event: Events<S>[Verb] & Context<S>) => unknown } & { [Verb in keyof Events<S> as `after${Verb}`]?: (event: Events<S>[Verb] & Outcomes<S>[Verb] & Context<S>) => unknown };
//#endregion
//#region lib/tree/memory/draft.d.ts
interface Entry<Id, Value> {
  id: Id;
  value: Value;
  children?: readonly Entry<Id, Value>[];
}
type ForestPlacement<Id, Value> = Placement<Id, keyof Value & string>;
//#endregion
//#region lib/tree/memory/walk.d.ts
type WalkOrder = "pre" | "post" | "breadth";
interface Visit<Node> {
  node: Node;
  parent: Node | undefined;
  /** 0 for the nodes that the walk starts from. */
  depth: number;
  /** The place among its siblings. */
  index: number;
}
/** Visits any kind of tree without recursion, so no depth overflows the stack. */
declare function walk<Node>(tops: readonly Node[], childrenOf: (node: Node) => readonly Node[] | undefined, order?: WalkOrder): Generator<Visit<Node>>;
//#endregion
//#region lib/tree/memory/forest.d.ts
interface RowOptions<Id, Row> {
  /** By default, `row.id`. */
  id?: (row: Row) => Id;
  /** By default, `row.parentId`. A row whose parent is absent becomes a root. */
  parentId?: (row: Row) => Id | null | undefined;
  /** Orders siblings. By default they keep the order of the rows. */
  compare?: (a: Row, b: Row) => number;
}
interface ForestVisit<Id, Value> {
  id: Id;
  value: Value;
  parentId: Id | null;
  depth: number;
  /** The place among its siblings. */
  index: number;
}
interface WalkOptions<Id> {
  order?: WalkOrder;
  /** Visits only the descendants of this node, counting its children as depth 0. */
  under?: Id | null;
  /** Whether to go on into a node's children. */
  enter?: (id: Id) => boolean;
}
/** Trees in memory, as an immutable value: an edit gives a new forest that shares most of the old. */
declare class Forest<Id extends NodeId, Value> {
  private readonly draft;
  private constructor();
  static empty<Id extends NodeId, Value>(): Forest<Id, Value>;
  /** Each row becomes the value of a node. Edits leave values alone, so ask the forest for parents. */
  static from<Row extends {
    id: NodeId;
  }>(rows: Iterable<Row>, options?: RowOptions<Row["id"], Row>): Forest<Row["id"], Row>;
  static from<Id extends NodeId, Row>(rows: Iterable<Row>, options: RowOptions<Id, Row>): Forest<Id, Row>;
  get size(): number;
  has(id: Id): boolean;
  get(id: Id): Value | undefined;
  parent(id: Id): Id | null;
  /** The same array until an edit touches this list. `null` gives the roots. */
  children(id: Id | null): readonly Id[];
  /** From the root down to the parent. */
  ancestors(id: Id): Id[];
  descendants(id: Id | null): Id[];
  index(id: Id): number;
  walk({
    order,
    under,
    enter
  }?: WalkOptions<Id>): Generator<ForestVisit<Id, Value>>;
  insert(id: Id, value: Value, placement: ForestPlacement<Id, Value>): Forest<Id, Value>;
  insertMany(entries: readonly Entry<Id, Value>[], placement: ForestPlacement<Id, Value>): Forest<Id, Value>;
  /** Puts a new node in the place of `childId`, which becomes its child. */
  insertAbove(childId: Id, id: Id, value: Value): Forest<Id, Value>;
  update(id: Id, value: Value): Forest<Id, Value>;
  /** The nodes land in the order given. One whose ancestor moves too goes along with it. */
  move(ids: Id | readonly Id[], placement: ForestPlacement<Id, Value>): Forest<Id, Value>;
  canMove(ids: Id | readonly Id[], placement: ForestPlacement<Id, Value>): Verdict<Id>;
  /** Moves a node down its list of siblings, or up if `by` is negative, and stops at the end. */
  shift(id: Id, by: number): Forest<Id, Value>;
  swap(a: Id, b: Id): Forest<Id, Value>;
  reorder(parentId: Id | null, ids: readonly Id[]): Forest<Id, Value>;
  sort(parentId: Id | null, compare: (a: Value, b: Value) => number, {
    deep
  }?: {
    deep?: boolean | undefined;
  }): Forest<Id, Value>;
  remove(ids: Id | readonly Id[], {
    children
  }?: {
    children?: ChildrenRule;
  }): Forest<Id, Value>;
  private edit;
}
//#endregion
//#region lib/tree/memory/nest.d.ts
type Nested<Row> = Row & {
  children: Nested<Row>[];
};
interface NestOptions<Row> extends RowOptions<NodeId, Row> {
  /** How many levels to keep. */
  depth?: number;
}
/** Flat rows, in any order, to nested ones. `map` builds each node from its row and finished children. */
declare function nest<Row, Node>(rows: Iterable<Row>, options: NestOptions<Row> & {
  map: (row: Row, children: Node[]) => Node;
}): Node[];
declare function nest<Row>(rows: Iterable<Row>, options?: NestOptions<Row>): Nested<Row>[];
/** Nested rows to flat ones in tree order, without their `children`. */
declare function flatten<Node extends {
  children?: readonly Node[];
}>(nested: readonly Node[], {
  depth: levels
}?: {
  depth?: number | undefined;
}): Omit<Node, "children">[];
//#endregion
//#region lib/tree/memory/numbers.d.ts
/** Every node in tree order with its textbook bounds, as other nested-set tools expect them. */
declare function denseNumbers<Id extends NodeId, Value>(forest: Forest<Id, Value>): {
  id: Id;
  value: Value;
  parentId: Id | null;
  depth: number;
  lft: number;
  rgt: number;
}[];
//#endregion
//#region lib/tree/memory/present.d.ts
type Label<Id, Value> = (value: Value, id: Id) => string;
interface OptionsStyle<Id, Value> {
  spacer?: string;
  /** Spacers for each level. */
  width?: number;
  /** A branch to leave out, such as the one whose new parent is being chosen. */
  without?: Id;
  compare?: (a: Value, b: Value) => number;
}
/** The entries of a `<select>`, indented by depth. */
declare function indentedOptions<Id extends NodeId, Value>(forest: Forest<Id, Value>, label: Label<Id, Value>, {
  spacer,
  width,
  without,
  compare
}?: OptionsStyle<Id, Value>): {
  id: Id;
  label: string;
  depth: number;
}[];
/** A drawing in the style of the `tree` command. */
declare function draw<Id extends NodeId, Value>(forest: Forest<Id, Value>, label: Label<Id, Value>): string;
/** A Graphviz graph. */
declare function toDot<Id extends NodeId, Value>(forest: Forest<Id, Value>, label: Label<Id, Value>): string;
//#endregion
//#region lib/tree/nested-set.d.ts
interface NestedSet<S extends Shape> {
  /** The tree of one scope, on a database or inside a transaction. It costs nothing to make. */
  on<Result extends PgQueryResultHKT, Full extends Record<string, unknown>, Schema extends TablesRelationalConfig>(db: PgDatabase<Result, Full, Schema>, ...scope: keyof S["scope"] extends never ? [] : [scope: S["scope"]]): Tree<S>;
}
/** Keeps trees in a Drizzle table. */
declare function nestedSet<Table extends PgTable, const ScopeKey extends KeyOf<Table> = never, const Named extends Columns<Table> = object>(table: Table, options?: {
  /** The columns that tell one forest from another. */scope?: readonly ScopeKey[];
  columns?: Named;
  hooks?: NoInfer<Hooks<ShapeOf<Table, ScopeKey, Named>>>; /** Turn off for node-postgres behind a pooler that cannot keep prepared statements. */
  prepare?: boolean;
}): NestedSet<ShapeOf<Table, ScopeKey, Named>>;
//#endregion
export { ChildrenRule, type Fault, Forest, ForestVisit, type Hooks, Nested, type NestedSet, NodeId, Placement, type Relation, type Tree, TreeError, TreeErrorKind, denseNumbers, draw, flatten, indentedOptions, nest, nestedSet, toDot, walk };