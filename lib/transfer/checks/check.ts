import type { TreeRow } from "@/db/schema";

// The last cell of an exported row says what the row held, so that an import can tell an edit from a value that is only
// out of date. It has letters and digits only, which no spreadsheet reformats:
//
//   x  tie (8)  tag (3) hash (5)  tag (3) hash (5)  …
//
// The tie stands for the tree and the category. Each cell that is not empty adds a tag for the meaning of its column,
// and a hash of its value. Files outlive releases, so none of this may change without a new first letter.

const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const tieLength = 9;
const markLength = 8;

/** Not cryptographic: it guards against accidents, and runs several million times in a large export. */
function hash(text: string, seed: number): number {
  let state = seed;
  for (let at = 0; at < text.length; at++) {
    state = Math.imul(state ^ text.charCodeAt(at), 0x9e3779b1);
    state ^= state >>> 15;
  }
  state = Math.imul(state ^ text.length, 0x85ebca6b);
  return (state ^ (state >>> 13)) >>> 1;
}

const pairs = Array.from(alphabet).flatMap((high) => Array.from(alphabet, (low) => low + high));

/** A number modulo 62⁴, as four letters or digits. */
const fourDigits = (number: number) =>
  `${pairs[number % pairs.length]}${pairs[Math.trunc(number / pairs.length) % pairs.length]}`;

export type TreeIdentity = Pick<TreeRow, "id" | "createdAt">;

/** Gives the start of each category's check. The time tells the tree from one with the same id on another server. */
export function tieMaker({ id, createdAt }: TreeIdentity): (categoryId: number) => string {
  const tree = `${id} ${createdAt.getTime()}`;
  const [first, second] = [hash(tree, 1), hash(tree, 2)];
  return (categoryId) => {
    const text = String(categoryId);
    return `x${fourDigits(hash(text, first))}${fourDigits(hash(text, second))}`;
  };
}

/** Whether a check still has the form that it was written in, which a careless find and replace can spoil. */
export const isWhole = (check: string) => (check.length - tieLength) % markLength === 0;

/** Writes and looks up the marks of the cells that have one meaning, such as `name:de`. */
export class Marker {
  readonly #seed: number;
  readonly #tag: string;

  constructor(meaning: string) {
    this.#seed = hash(meaning, 3);
    this.#tag = fourDigits(this.#seed).slice(0, 3);
  }

  markOf(value: string): string {
    if (value === "") return "";
    const number = hash(value, this.#seed);
    const rest = Math.trunc(number / alphabet.length);
    return this.#tag + alphabet.charAt(number % alphabet.length) + fourDigits(rest);
  }

  /** Whether the row of this check was exported with this value. */
  had(check: string, value: string): boolean {
    const wanted = this.markOf(value) || this.#tag;
    let at = tieLength;
    while (at < check.length && !check.startsWith(wanted, at)) at += markLength;
    const isFound = at < check.length;
    return value === "" ? !isFound : isFound;
  }
}
