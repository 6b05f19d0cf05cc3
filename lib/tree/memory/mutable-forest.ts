import { cycle, duplicate, hasChildren, listIds, notFound, TreeError } from "./errors";
import { checkPlacement, type ChildrenRule, type NodeId, type Placement } from "./placement";
import { SharedMap } from "./shared-map";
import { walk } from "./walk";

export interface Entry<Id, Value> {
  id: Id;
  value: Value;
  children?: readonly Entry<Id, Value>[];
}

interface Links<Id, Value> {
  value: Value;
  parentId: Id | null;
  children: readonly Id[];
}

export type ForestPlacement<Id, Value> = Placement<Id, keyof Value & string>;

const NONE: readonly never[] = Object.freeze([]);

/** Ascending, with nulls last, as Postgres sorts. */
function compareValues(a: unknown, b: unknown): number {
  if (a == null || b == null) return Number(a == null) - Number(b == null);
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * The mutable data behind a `Forest`. Each edit of a `Forest` changes a fresh copy, and that copy is never changed
 * again once a `Forest` holds it.
 */
export class MutableForest<Id extends NodeId, Value> {
  nodes = new SharedMap<Id, Links<Id, Value>>();
  roots: readonly Id[] = NONE;

  static from<Id extends NodeId, Value>(
    rows: Iterable<Value>,
    idOf: (row: Value) => Id,
    parentOf: (row: Value) => Id | null | undefined,
  ): MutableForest<Id, Value> {
    const forest = new MutableForest<Id, Value>();
    const ids: Id[] = [];
    for (const value of rows) {
      const id = idOf(value);
      if (forest.nodes.get(id)) throw duplicate(id);
      forest.nodes.set(id, { value, parentId: parentOf(value) ?? null, children: [] });
      ids.push(id);
    }
    const roots: Id[] = [];
    for (const id of ids) {
      const node = forest.node(id);
      const parent = node.parentId === null ? undefined : forest.nodes.get(node.parentId);
      if (!parent) node.parentId = null;
      (parent ? (parent.children as Id[]) : roots).push(id);
    }
    forest.roots = roots;
    const reached = forest.branches(roots);
    if (reached.length < ids.length) {
      const rooted = new Set(reached);
      const lost = ids.filter((id) => !rooted.has(id));
      throw new TreeError("cycle", `The parents of these rows lead in a circle: ${listIds(lost)}`, lost);
    }
    return forest;
  }

  copy(): MutableForest<Id, Value> {
    const copy = new MutableForest<Id, Value>();
    copy.nodes = this.nodes.copy();
    copy.roots = this.roots;
    return copy;
  }

  node(id: Id): Links<Id, Value> {
    const node = this.nodes.get(id);
    if (!node) throw notFound([id]);
    return node;
  }

  children(id: Id | null): readonly Id[] {
    return id === null ? this.roots : this.node(id).children;
  }

  branches(tops: readonly Id[]): Id[] {
    return Array.from(
      walk(tops, (id) => this.children(id)),
      (visit) => visit.node,
    );
  }

  patch(id: Id, change: Partial<Links<Id, Value>>): void {
    this.nodes.set(id, { ...this.node(id), ...change });
  }

  setChildren(id: Id | null, children: readonly Id[]): void {
    if (id === null) this.roots = children;
    else this.patch(id, { children });
  }

  insert(entries: readonly Entry<Id, Value>[], placement: ForestPlacement<Id, Value>): void {
    const parentId = this.parentAt(placement);
    for (const { node, parent } of walk(entries, (entry) => entry.children)) {
      if (this.nodes.get(node.id)) throw duplicate(node.id);
      const children = node.children?.map((child) => child.id) ?? NONE;
      this.nodes.set(node.id, { value: node.value, parentId: parent?.id ?? parentId, children });
    }
    this.place(
      entries.map((entry) => entry.id),
      parentId,
      placement,
    );
  }

  move(ids: readonly Id[], placement: ForestPlacement<Id, Value>): void {
    checkPlacement(placement);
    const tops = this.tops(ids);
    const parentId = this.parentAt(placement);
    const moved = new Set(tops);
    for (let above = parentId; above !== null; above = this.node(above).parentId) {
      if (moved.has(above)) throw cycle(above);
    }
    for (const former of this.parentsOf(tops)) if (former !== parentId) this.detach(former, moved);
    for (const id of tops) this.patch(id, { parentId });
    this.place(tops, parentId, placement);
  }

  remove(ids: readonly Id[], rule: ChildrenRule): void {
    const tops = this.tops(ids);
    const removed = new Set(rule === "cascade" ? this.branches(tops) : ids);
    const keeps = (id: Id) => !removed.has(id);
    const parents = ids.filter((id) => this.children(id).some(keeps));
    if (rule === "restrict" && parents.length > 0) throw hasChildren(parents);

    const orphaned = new Set(parents.flatMap((id) => this.children(id).filter(keeps)));
    const rootified =
      rule === "rootify" && orphaned.size > 0
        ? this.branches(this.roots).filter((id) => orphaned.has(id))
        : [];
    for (const parentId of this.parentsOf(ids)) {
      if (parentId !== null && removed.has(parentId)) continue;
      if (rule === "adopt") {
        const visits = walk(this.children(parentId), (id) => (keeps(id) ? NONE : this.children(id)));
        const heirs = Array.from(visits, (visit) => visit.node).filter(keeps);
        for (const id of heirs) if (orphaned.has(id)) this.patch(id, { parentId });
        this.setChildren(parentId, heirs);
      } else this.detach(parentId, removed);
    }
    for (const id of rootified) this.patch(id, { parentId: null });
    if (rootified.length > 0) this.roots = this.roots.concat(rootified);
    for (const id of removed) this.nodes.delete(id);
  }

  /** The ids whose nodes are not inside the branch of another node in `ids`. */
  private tops(ids: readonly Id[]): Id[] {
    const missing = ids.filter((id) => !this.nodes.get(id));
    if (missing.length > 0) throw notFound(missing);
    // Each node passed on the way up is remembered, so that many deep nodes cost one climb.
    const covered = new Map<Id | null, boolean>(ids.map((id) => [id, true])).set(null, false);
    return ids.filter((id) => {
      const passed: Id[] = [];
      let above = this.node(id).parentId;
      for (; above !== null && !covered.has(above); above = this.node(above).parentId) passed.push(above);
      const inside = covered.get(above)!;
      for (const each of passed) covered.set(each, inside);
      return !inside;
    });
  }

  private parentsOf(ids: readonly Id[]): Set<Id | null> {
    return new Set(ids.map((id) => this.node(id).parentId));
  }

  private detach(parentId: Id | null, ids: ReadonlySet<Id>): void {
    this.setChildren(
      parentId,
      this.children(parentId).filter((id) => !ids.has(id)),
    );
  }

  private parentAt(at: ForestPlacement<Id, Value>): Id | null {
    checkPlacement(at);
    if ("before" in at) return this.node(at.before).parentId;
    if ("after" in at) return this.node(at.after).parentId;
    const id = "childOf" in at ? at.childOf : "firstChildOf" in at ? at.firstChildOf : at.lastChildOf;
    if (id !== null) this.node(id);
    return id;
  }

  private place(ids: readonly Id[], parentId: Id | null, at: ForestPlacement<Id, Value>): void {
    const placed = new Set(ids);
    const stays = (id: Id) => !placed.has(id);
    const all = this.children(parentId);
    const rest = all.filter(stays);
    if ("orderBy" in at) {
      const key = (id: Id) => this.node(id).value[at.orderBy];
      for (const id of ids) {
        const greater = rest.findIndex((other) => compareValues(key(other), key(id)) > 0);
        rest.splice(greater < 0 ? rest.length : greater, 0, id);
      }
      return this.setChildren(parentId, rest);
    }
    let index = "index" in at ? at.index : "firstChildOf" in at ? 0 : rest.length;
    if ("before" in at) index = all.slice(0, all.indexOf(at.before)).filter(stays).length;
    if ("after" in at) index = all.slice(0, all.indexOf(at.after) + 1).filter(stays).length;
    this.setChildren(parentId, rest.slice(0, index).concat(ids, rest.slice(index)));
  }
}
