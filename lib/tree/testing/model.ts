// The writes, done in the most obvious way on nested arrays and by name. It shares nothing with the library.

export class Refused extends Error {}

const everyone = (list) => list.flatMap((node) => [node, ...everyone(node.children)]);
const value = (node) => node.rank ?? Infinity;

export class Model {
  roots = [];

  get names() {
    return everyone(this.roots).map((node) => node.name);
  }

  find(name) {
    const node = everyone(this.roots).find((each) => each.name === name);
    if (!node) throw new Refused("not_found");
    return node;
  }

  childrenOf(name) {
    return name === null ? this.roots : this.find(name).children;
  }

  listOf(node) {
    return everyone(this.roots).find((each) => each.children.includes(node))?.children ?? this.roots;
  }

  /** The list that a placement points into, and the index if the placement fixes it beforehand. */
  resolve(at) {
    if ("before" in at || "after" in at) {
      const anchor = this.find(at.before ?? at.after);
      return [this.listOf(anchor), this.listOf(anchor).indexOf(anchor) + ("after" in at ? 1 : 0)];
    }
    const list = this.childrenOf(Object.values(at)[0]);
    return [list, "firstChildOf" in at ? 0 : list.length];
  }

  put(nodes, at, takeOut = () => undefined) {
    const [list, index] = this.resolve(at);
    const marker = { children: [] };
    list.splice(index, 0, marker);
    takeOut();
    list.splice(list.indexOf(marker), 1, ...("childOf" in at ? [] : nodes));
    if ("index" in at) list.splice(at.index, 0, ...nodes);
    for (const node of "orderBy" in at ? nodes : []) {
      const greater = list.findIndex((other) => value(other) > value(node));
      list.splice(greater < 0 ? list.length : greater, 0, node);
    }
  }

  insert(nodes, at) {
    this.put(structuredClone(nodes), at);
  }

  insertMany = this.insert;

  insertAbove(name, values) {
    const node = this.find(name);
    const list = this.listOf(node);
    list[list.indexOf(node)] = { ...values, children: [node] };
  }

  move(names, at, from = this) {
    const nodes = [...new Set(names)].map((name) => from.find(name));
    const tops = nodes.filter((node) => !nodes.some((other) => everyone(other.children).includes(node)));
    const [list] = this.resolve(at);
    if (everyone(tops).some((node) => node.children === list)) throw new Refused("cycle");
    this.put(tops, at, () => tops.forEach((node) => from.takeOut(node)));
  }

  takeOut(node, ...heirs) {
    const list = this.listOf(node);
    list.splice(list.indexOf(node), 1, ...heirs);
  }

  shift(name, by) {
    const node = this.find(name);
    const list = this.listOf(node);
    const index = list.indexOf(node);
    list.splice(index, 1);
    list.splice(Math.max(0, index + by), 0, node);
  }

  swap(...names) {
    const [a, b] = names.map((name) => this.find(name));
    if (everyone(a.children).includes(b) || everyone(b.children).includes(a)) throw new Refused("cycle");
    const was = { ...a };
    Object.assign(a, b);
    Object.assign(b, was);
  }

  reorder(parent, names) {
    const list = this.childrenOf(parent);
    if (String(names.toSorted()) !== String(list.map((node) => node.name).sort()))
      throw new Refused("bad_order");
    list.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  }

  sort(parent, deep) {
    const list = this.childrenOf(parent);
    for (const each of [list, ...(deep ? everyone(list).map((node) => node.children) : [])]) {
      each.sort((a, b) => value(a) - value(b) || 0);
    }
  }

  copy(name, at, rename) {
    const nodes = structuredClone([this.find(name)]);
    for (const node of everyone(nodes)) node.name = rename(node.name);
    this.put(nodes, at);
  }

  findOrCreate(path) {
    let list = this.roots;
    for (const name of path) {
      if (!list.some((node) => node.name === name)) list.push({ name, rank: null, children: [] });
      list = list.find((node) => node.name === name).children;
    }
  }

  remove(names, rule) {
    const nodes = [...new Set(names)].map((name) => this.find(name));
    const orphans = everyone(this.roots).filter(
      (node) => !nodes.includes(node) && nodes.some((parent) => parent.children.includes(node)),
    );
    if (rule === "restrict" && orphans.length > 0) throw new Refused("has_children");
    for (const node of rule === "rootify" ? orphans : []) {
      this.takeOut(node);
      this.roots.push(node);
    }
    for (const node of nodes) {
      if (this.names.includes(node.name)) this.takeOut(node, ...(rule === "adopt" ? node.children : []));
    }
  }
}
