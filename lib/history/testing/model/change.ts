import { isCategory, kindOf, ownerOf, same } from "./state";

/** The model's way to say that the product must refuse. */
export class Refused extends Error {}

export function refuseIf(condition, reason) {
  if (condition) throw new Refused(reason);
}

/** One change: the state before it, the state that it works out, and what it did on the way. */
export class Change {
  created = [];
  /** The categories that it placed, even where they already were. */
  placed = new Set();
  /** The cells that count as written although they may end as they began. */
  claimed = new Set();
  /** The cells that it may have written: an undo may stumble over them, but need not. */
  touched = new Set();
  /** Whether it wrote some cell more than once, so that undoing it passes through states of its own. */
  roundabout = false;
  /** The languages and fields that it removed, relabelled or retyped, and as "key choice" those that lost one. */
  redefined = new Set();
  /** The categories that it was asked to show, hide or move, which alone may bring a branch into public sight. */
  shown = new Set();
  /** What the manual leaves to the product: where in these lists the placed ones go, and these slugs. */
  openLists = new Set();
  openSlugs = new Set();
  typedSlugs = new Set();

  constructor(before, act) {
    this.before = before;
    this.after = before.clone();
    this.act = act;
  }

  set(cell, value) {
    if (same(this.after.cells[cell], value ?? undefined)) return;
    this.#touch(cell);
    this.after.put(cell, value);
  }

  #touch(cell) {
    this.roundabout ||= this.touched.has(cell);
    this.touched.add(cell);
  }

  newId() {
    this.created.push(`#${this.act.number}${(this.created.length + 10).toString(36)}`);
    return this.created.at(-1);
  }

  /** Makes them neighbours, at this index of the list as it is while they are still in it. */
  place(ids, parent, index = this.after.children(parent).length) {
    const { after } = this;
    const spot = (id) => [after.parent(id), after.children(after.parent(id)).indexOf(id)];
    const from = ids.map(spot);
    const others = (list) => list.filter((id) => !ids.includes(id));
    const lists = { ...after.order };
    const ahead = others(after.children(parent).slice(0, index)).length;

    for (const [old] of from) if (old) after.order[old] = others(after.order[old]);
    after.order[parent] = after.children(parent).toSpliced(ahead, 0, ...ids);
    ids.forEach((id, i) => {
      const [old] = from[i];
      if (parent === "trash")
        after.origins[id] = { parent: old, with: lists[old], without: after.order[old] };
      after.put(`${id} parent`, parent);
    });

    if (same(ids.map(spot), from)) return;
    for (const id of ids) {
      this.placed.add(id);
      this.#touch(`${id} parent`);
      this.claimed.add(`${id} parent`);
    }
  }

  /** The cells that differ. What a new category starts with is part of making it, and no edit. */
  get edited() {
    const { before, after } = this;
    const isGiven = (cell) =>
      this.created.includes(ownerOf(cell)) && !["parent", "link", "mergedInto"].includes(kindOf(cell));
    return Object.keys({ ...before.cells, ...after.cells }).filter(
      (cell) => !same(before.cells[cell], after.cells[cell]) && !isGiven(cell),
    );
  }

  get written() {
    return [...new Set([...this.edited, ...this.claimed])].filter((cell) => kindOf(cell) !== "typed");
  }

  /** The categories that it wrote to, or took something out of. */
  workedIn(cells) {
    const left = cells.filter((cell) => kindOf(cell) === "parent").map((cell) => this.before.cells[cell]);
    return [...cells.map(ownerOf), ...left].filter(isCategory);
  }
}
