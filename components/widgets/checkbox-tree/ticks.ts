import {
  type Entry,
  isWithin,
  type Key,
  lineOf,
  type PlacedEntry,
  placeLine,
  valueOf,
} from "../source/source";
import type { Scope } from "../tree/scope";

/**
 * How a tick spreads. With `none` it covers one category. Otherwise it covers the whole branch, and the value holds
 * the branch's top (`topmost`) or its leaves (`leaves`).
 */
export type Cascade = "none" | "topmost" | "leaves";

export type CheckState = boolean | "mixed";

/** The reads that a tick may need from the source. Each resolves to undefined when there are too many categories. */
export interface Branches {
  children: (parent: PlacedEntry) => Promise<PlacedEntry[] | undefined>;
  leaves: (top: PlacedEntry) => Promise<PlacedEntry[] | undefined>;
}

export type Toggled = { chosen: PlacedEntry[] } | { refused: "tooLarge" | "noCode"; category: Entry };

/**
 * Marks each category, and then each ancestor whose children are all marked or exempt. `exempt` gives the number of
 * exempt children for each parent.
 */
function markUpwards(categories: PlacedEntry[], exempt?: ReadonlyMap<Key, number>, spread = true) {
  const marked = new Set<Key>();
  const markedChildren = new Map<Key, number>();
  for (const category of categories) {
    let entry: Entry = category;
    for (let depth = category.ancestors.length - 1; !marked.has(entry.id); depth--) {
      marked.add(entry.id);
      const parent = category.ancestors[depth];
      if (!parent) break;
      const count = (markedChildren.get(parent.id) ?? 0) + 1;
      markedChildren.set(parent.id, count);
      if (!spread || count + (exempt?.get(parent.id) ?? 0) < parent.childrenCount) break;
      entry = parent;
    }
  }
  return { marked, markedChildren };
}

/**
 * The state of every box, from the chosen categories and their ancestors alone, so it is the same whichever
 * branches are loaded. Hidden and disabled branches stay as they are, and count neither for nor against a parent.
 */
export class Ticks {
  readonly #ids: Set<Key>;
  readonly #above: Set<Key>;
  readonly #whole: Set<Key>;
  /**
   * The tops of the hidden and disabled branches and, when `cascade` is `leaves`, the ancestors
   * that hold nothing else.
   */
  readonly #inert: Set<Key>;

  constructor(
    readonly chosen: PlacedEntry[],
    readonly scope: Scope,
    readonly cascade: Cascade,
  ) {
    this.#ids = new Set(chosen.map(({ id }) => id));
    this.#above = new Set(chosen.flatMap(({ ancestors }) => ancestors.map(({ id }) => id)));
    const inert = markUpwards(scope.blocked, undefined, cascade === "leaves");
    this.#inert = inert.marked;
    const free = chosen.filter((category) => !this.#isBlocked(category));
    this.#whole = markUpwards(free, inert.markedChildren).marked;
  }

  state(category: PlacedEntry): CheckState {
    if (this.#ids.has(category.id)) return true;
    if (this.cascade !== "none") {
      const line = lineOf(category);
      const barrier = line.findLastIndex(({ id }) => this.#inert.has(id));
      const covering = barrier < 0 ? this.#whole : this.#ids;
      if (line.slice(Math.max(barrier, 0)).some(({ id }) => covering.has(id))) return true;
    }
    return this.#above.has(category.id) && "mixed";
  }

  canToggle(category: PlacedEntry): boolean {
    const needsValue = this.cascade !== "leaves" || !category.childrenCount;
    return !this.#isBlocked(category) && !(needsValue && this.#lacksValue(category));
  }

  /** The chosen categories after a click on this one. */
  async toggle(target: PlacedEntry, branches: Branches): Promise<Toggled> {
    const { cascade } = this;
    const tick = this.state(target) !== true;
    if (cascade === "none") {
      return { chosen: tick ? [...this.chosen, target] : this.chosen.filter(({ id }) => id !== target.id) };
    }

    const kept = this.chosen.filter(
      (category) => this.#isBlocked(category) || !(isWithin(category, target) || isWithin(target, category)),
    );
    // Unticking inside a chosen branch leaves the rest of that branch chosen.
    const line = placeLine(target.ancestors);
    const top = line.findIndex(({ id }) => this.#ids.has(id));
    const split = top < 0 ? [] : line.slice(top);
    const toRead = tick ? (cascade === "leaves" && target.childrenCount ? [target] : []) : split;

    let added = tick && !toRead.length ? [target] : [];
    const read =
      cascade === "leaves" ? toRead.slice(0, 1).map(branches.leaves) : toRead.map(branches.children);
    for (const [index, found] of (await Promise.all(read)).entries()) {
      if (!found) return { refused: "tooLarge", category: toRead[index] ?? target };
      const touched = (category: PlacedEntry) => isWithin(category, target) || isWithin(target, category);
      added = added.concat(found.filter((one) => !this.#isBlocked(one) && (tick || !touched(one))));
    }
    const nameless = added.find((category) => this.#lacksValue(category));
    if (nameless) return { refused: "noCode", category: nameless };

    const all = [...kept, ...added];
    const chosen = cascade === "topmost" ? new Ticks(all, this.scope, cascade).#topmost() : all;
    return { chosen: [...new Map(chosen.map((category) => [category.id, category])).values()] };
  }

  /** Each chosen category, or in its place the highest ancestor below the root that is wholly ticked. */
  #topmost(): PlacedEntry[] {
    return this.chosen.map((category) => {
      if (this.#isBlocked(category)) return category;
      const top = this.scope
        .below(category)
        .find((entry) => this.#whole.has(entry.id) && !this.#lacksValue(entry));
      const depth = category.ancestors.findIndex(({ id }) => id === top?.id);
      return top && depth >= 0 ? { ...top, ancestors: category.ancestors.slice(0, depth) } : category;
    });
  }

  #isBlocked(category: PlacedEntry) {
    return this.#inert.has(category.id) || lineOf(category).some(this.scope.blocks);
  }

  #lacksValue(entry: Entry) {
    return valueOf(this.scope.by, entry) === null;
  }
}
