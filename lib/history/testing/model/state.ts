// The model of a tree. Nothing in this folder imports the product, or knows how it stores or undoes anything.

/**
 * Everything that a change can write is one cell, and a cell that says nothing is absent:
 *
 *     "#3a parent"       "#1b", or "top", "trash" or "away" (merged, or its creation undone)
 *     "#3a name de.0"    also slug, description, and typed: whether someone typed that slug
 *     "#3a code"         also hidden, "field size" and mergedInto
 *     "#3a link @pen"    "linked" or "main"
 *     "tree locales"     [{ id: "de.0", tag: "de" }]; also fields, restrictDelete and name
 *
 * `#3a` is the first category that act 3 made. A language keeps its id when it is relabelled, and gets
 * another when it is added again.
 */
export class State {
  cells = {};
  /** The children of each parent. */
  order = {};
  /** Where each category stood when it last went to the trash. */
  origins = {};
  items = [];

  clone() {
    return Object.assign(new State(), structuredClone({ ...this }));
  }

  put(cell, value) {
    if (value === null || value === undefined) Reflect.deleteProperty(this.cells, cell);
    else this.cells[cell] = value;
  }

  get languages() {
    return this.cells["tree locales"];
  }

  get fields() {
    return this.cells["tree fields"];
  }

  /** The id of the language with this tag, or of the default one. */
  language(tag = this.languages[0].tag) {
    return this.languages.find((language) => language.tag === tag)?.id;
  }

  /** The cells that start with these words. */
  cellsOf(...words) {
    const start = `${words.join(" ")} `;
    return Object.keys(this.cells).filter((cell) => `${cell} `.startsWith(start));
  }

  parent(id) {
    return this.cells[`${id} parent`];
  }

  children(parent) {
    return this.order[parent] ?? [];
  }

  /** The descendants, in tree order. */
  below(parent) {
    return this.children(parent).flatMap((id) => this.branch(id));
  }

  branch(id) {
    return [id, ...this.below(id)];
  }

  /** The categories in the tree and the trash. */
  kept() {
    return [...this.below("top"), ...this.below("trash")];
  }

  /** A category and its ancestors. */
  line(id) {
    const line = [];
    for (let at = id; isCategory(at) && !line.includes(at); at = this.parent(at)) line.push(at);
    return line;
  }

  /** "top", "trash" or "away". Undefined for a category that is erased, and some other category for a cycle. */
  zone(id) {
    return isCategory(id) ? this.parent(this.line(id).at(-1)) : id;
  }

  isLive(id) {
    return this.zone(id) === "top";
  }

  isPublic(id) {
    return this.isLive(id) && !this.line(id).some((each) => this.cells[`${each} hidden`]);
  }

  /** In the language with this id, or else in the default one. */
  text(id, kind, language) {
    return this.cells[`${id} ${kind} ${language}`] ?? this.cells[`${id} ${kind} ${this.language()}`];
  }

  slugs(id) {
    return this.cellsOf(id, "slug").map((cell) => this.cells[cell]);
  }

  /** The siblings that have this slug too, in any language. */
  rivals(id, slug) {
    return this.children(this.parent(id)).filter((other) => other !== id && this.slugs(other).includes(slug));
  }
}

export const isCategory = (id) => id?.startsWith("#");

export const ownerOf = (cell) => cell.split(" ")[0];

export const kindOf = (cell) => cell.split(" ")[1];

/** The language, field or item that a cell is about. */
export const topicOf = (cell) => cell.split(" ")[2];

export const isText = (cell) => isCategory(cell) && /^(name|slug|description|typed)$/.test(kindOf(cell));

export { isDeepStrictEqual as same } from "node:util";
