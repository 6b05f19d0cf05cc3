import { cycle, refusal, type Verdict } from "./errors";
import { MutableForest, type Entry, type ForestPlacement } from "./mutable-forest";
import { checkOrder, checkRule, checkShift, toList, type ChildrenRule, type NodeId } from "./placement";
import { walk, type WalkOrder } from "./walk";

export interface RowOptions<Id, Row> {
  /** By default, `row.id`. */
  id?: (row: Row) => Id;
  /** By default, `row.parentId`. A row whose parent is absent becomes a root. */
  parentId?: (row: Row) => Id | null | undefined;
  /** Orders siblings. By default they keep the order of the rows. */
  compare?: (a: Row, b: Row) => number;
}

export interface ForestVisit<Id, Value> {
  id: Id;
  value: Value;
  parentId: Id | null;
  depth: number;
  /** The place among its siblings. */
  index: number;
}

export interface WalkOptions<Id> {
  order?: WalkOrder;
  /** Visits only the descendants of this node, counting its children as depth 0. */
  under?: Id | null;
  /** Whether to go on into a node's children. */
  enter?: (id: Id) => boolean;
}

/** Trees in memory, as an immutable value: an edit gives a new forest that shares most of the old. */
export class Forest<Id extends NodeId, Value> {
  private readonly data: MutableForest<Id, Value>;

  private constructor(data: MutableForest<Id, Value>) {
    this.data = data;
  }

  static empty<Id extends NodeId, Value>(): Forest<Id, Value> {
    return new Forest(new MutableForest<Id, Value>());
  }

  /**
   * Builds a forest in which each row is the value of a node. Edits never change the values, so a row's own `parentId`
   * can go out of date: use `parent()` instead.
   */
  static from<Row extends { id: NodeId }>(
    rows: Iterable<Row>,
    options?: RowOptions<Row["id"], Row>,
  ): Forest<Row["id"], Row>;
  static from<Id extends NodeId, Row>(rows: Iterable<Row>, options: RowOptions<Id, Row>): Forest<Id, Row>;
  static from<Id extends NodeId, Row>(
    rows: Iterable<Row>,
    options: RowOptions<Id, Row> = {},
  ): Forest<Id, Row> {
    const {
      id = (row: Row) => (row as { id: Id }).id,
      parentId = (row: Row) => (row as { parentId?: Id | null }).parentId,
      compare,
    } = options;
    return new Forest(MutableForest.from(compare ? [...rows].sort(compare) : rows, id, parentId));
  }

  get size(): number {
    return this.data.nodes.size;
  }

  has(id: Id): boolean {
    return this.data.nodes.get(id) !== undefined;
  }

  get(id: Id): Value | undefined {
    return this.data.nodes.get(id)?.value;
  }

  parent(id: Id): Id | null {
    return this.data.node(id).parentId;
  }

  /** Returns the same array on every call until an edit touches this list of children. `null` gives the roots. */
  children(id: Id | null): readonly Id[] {
    return this.data.children(id);
  }

  /** From the root down to the parent. */
  ancestors(id: Id): Id[] {
    const ids: Id[] = [];
    for (let above = this.parent(id); above !== null; above = this.parent(above)) ids.push(above);
    return ids.reverse();
  }

  descendants(id: Id | null): Id[] {
    return this.data.branches(this.children(id));
  }

  index(id: Id): number {
    return this.children(this.parent(id)).indexOf(id);
  }

  *walk({ order, under = null, enter }: WalkOptions<Id> = {}): Generator<ForestVisit<Id, Value>> {
    const childrenOf = (id: Id) => (!enter || enter(id) ? this.children(id) : undefined);
    for (const { node: id, depth, index } of walk(this.children(under), childrenOf, order)) {
      const { value, parentId } = this.data.node(id);
      yield { id, value, parentId, depth, index };
    }
  }

  insert(id: Id, value: Value, placement: ForestPlacement<Id, Value>): Forest<Id, Value> {
    return this.insertMany([{ id, value }], placement);
  }

  insertMany(entries: readonly Entry<Id, Value>[], placement: ForestPlacement<Id, Value>): Forest<Id, Value> {
    return this.edit((copy) => copy.insert(entries, placement));
  }

  /** Puts a new node in the place of `childId`, which becomes its child. */
  insertAbove(childId: Id, id: Id, value: Value): Forest<Id, Value> {
    return this.insert(id, value, { before: childId }).move(childId, { lastChildOf: id });
  }

  update(id: Id, value: Value): Forest<Id, Value> {
    return this.edit((copy) => copy.patch(id, { value }));
  }

  /** Places the nodes in the order given. A node whose ancestor is also moved stays inside that ancestor's branch. */
  move(ids: Id | readonly Id[], placement: ForestPlacement<Id, Value>): Forest<Id, Value> {
    return this.edit((copy) => copy.move(toList(ids), placement));
  }

  canMove(ids: Id | readonly Id[], placement: ForestPlacement<Id, Value>): Verdict<Id> {
    try {
      this.move(ids, placement);
      return { ok: true };
    } catch (error) {
      return refusal(error);
    }
  }

  /** Moves a node down its list of siblings, or up if `by` is negative, and stops at the end. */
  shift(id: Id, by: number): Forest<Id, Value> {
    checkShift(by);
    const index = Math.min(Math.max(this.index(id) + by, 0), this.size);
    return this.move(id, { childOf: this.parent(id), index });
  }

  swap(a: Id, b: Id): Forest<Id, Value> {
    const [parentA, parentB] = [this.parent(a), this.parent(b)];
    if (this.ancestors(b).includes(a)) throw cycle(a);
    if (this.ancestors(a).includes(b)) throw cycle(b);
    const swapped = (id: Id) => (id === a ? b : id === b ? a : id);
    return this.edit((copy) => {
      for (const parent of [parentA, parentB]) copy.setChildren(parent, this.children(parent).map(swapped));
      copy.patch(a, { parentId: parentB });
      copy.patch(b, { parentId: parentA });
    });
  }

  reorder(parentId: Id | null, ids: readonly Id[]): Forest<Id, Value> {
    checkOrder(this.children(parentId), ids);
    return this.edit((copy) => copy.setChildren(parentId, [...ids]));
  }

  sort(
    parentId: Id | null,
    compare: (a: Value, b: Value) => number,
    { deep = false } = {},
  ): Forest<Id, Value> {
    const byValue = (a: Id, b: Id) => compare(this.data.node(a).value, this.data.node(b).value);
    return this.edit((copy) => {
      for (const id of deep ? [parentId, ...this.descendants(parentId)] : [parentId]) {
        if (this.children(id).length > 1) copy.setChildren(id, this.children(id).toSorted(byValue));
      }
    });
  }

  remove(
    ids: Id | readonly Id[],
    { children = "cascade" }: { children?: ChildrenRule } = {},
  ): Forest<Id, Value> {
    checkRule(children);
    return this.edit((copy) => copy.remove(toList(ids), children));
  }

  private edit(change: (copy: MutableForest<Id, Value>) => void): Forest<Id, Value> {
    const copy = this.data.copy();
    change(copy);
    return new Forest(copy);
  }
}
