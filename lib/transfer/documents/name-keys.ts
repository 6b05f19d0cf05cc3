import { share } from "../containers/sheet";
import { isCategory, isIdentifier, roleOfKey } from "./keys";
import { type Group, isGroup, type Keyed, type Value } from "./value";

const passesDown = /^(children|subs?|[sS]ub[ _-]?[cC]ategories)$/;
const holdsMore = /^(items|nodes|childs?|subs|sub_?(cat|group|topic)\w*|synonyms|keywords|aliases|meta)$/i;

/**
 * In a document whose keys are names, as in `{ "Assets": { "Cash": {}, "is_group": 1 } }`, tells the keys that name a
 * child from those that describe the category.
 */
export class NameKeys {
  #counts?: Map<string, number>;
  #records = 0;
  /** Whether the names are written as people write them, which sets them apart from a program's keys. */
  readonly #areProse: boolean;

  constructor(private readonly root: Group) {
    const tops =
      root.keys ?? root.values.slice(0, 100).flatMap((value) => (isGroup(value) && value.keys) || []);
    this.#areProse = share(tops, isIdentifier) < 0.5;
  }

  describes(record: Keyed, key: string, value: Value): boolean {
    const isOdd = this.#areProse && isIdentifier(key);
    if (isGroup(value)) {
      if (passesDown.test(key)) return true;
      return isCategory(record) ? isIdentifier(key) || roleOfKey(key) !== "" : isOdd && holdsMore.test(key);
    }
    if (isCategory(record)) return true;
    if (/^(\d*|true)$/.test(value ?? ""))
      return isOdd && (/_|^(count|total|size)$/.test(key) || roleOfKey(key) !== "");
    return isIdentifier(key) && ((isOdd && key.includes("_")) || roleOfKey(key) !== "" || this.#recurs(key));
  }

  #recurs(key: string): boolean {
    if (!this.#counts) {
      const counts = (this.#counts = new Map<string, number>());
      const count = ({ keys, values }: Group) => {
        if (keys) this.#records++;
        for (const own of keys ?? []) if (isIdentifier(own)) counts.set(own, (counts.get(own) ?? 0) + 1);
        for (const value of values) if (isGroup(value)) count(value);
      };
      count(this.root);
    }
    return (this.#counts.get(key) ?? 0) >= Math.max(2, this.#records / 5);
  }
}
