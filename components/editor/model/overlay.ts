import type { Category } from "@/lib/model/answers";
import type { Placement } from "@/lib/model/commands";
import { type Outline, type Parent, parentAt, UNREAD } from "./outline";

/**
 * An outline with edits laid over it. It places categories as a `Forest` does, but copes with lists that are
 * partly read. It costs nothing to set up, however large the outline beneath, because it copies only the
 * lists that are edited.
 */
export class Overlay implements Outline {
  readonly #categories = new Map<number, Category | undefined>();
  readonly #lists = new Map<Parent, readonly number[]>();

  constructor(private readonly beneath: Outline) {}

  category(id: number): Category | undefined {
    return this.#categories.has(id) ? this.#categories.get(id) : this.beneath.category(id);
  }

  children(parent: Parent): readonly number[] {
    return this.#lists.get(parent) ?? this.beneath.children(parent);
  }

  /** Makes a category known. It shows once it is placed. */
  add(category: Category): void {
    this.#categories.set(category.id, category);
  }

  edit(id: number, values: Partial<Category>): void {
    const category = this.category(id);
    if (category) this.#categories.set(id, { ...category, ...values });
  }

  remove(ids: readonly number[]): void {
    this.unlist(ids);
    for (const id of ids) this.#categories.set(id, undefined);
  }

  unlist(ids: readonly number[]): void {
    const leaving = new Set(ids);
    for (const parent of new Set(ids.map((id) => this.category(id)?.parentId))) {
      if (parent === undefined) continue;
      this.setChildren(
        parent,
        this.children(parent).filter((id) => !leaving.has(id)),
      );
    }
  }

  /**
   * Moves categories to a placement. If the placement is beside one of the moved categories, they all gather at its
   * position. If it is beside a category that is not in its parent's list, nothing happens.
   */
  place(ids: readonly number[], placement: Placement): void {
    const parentId = parentAt(this, placement);
    if (parentId === undefined) return;
    const siblings = this.children(parentId);
    const index = indexAt(siblings, placement);
    if (index === undefined) return;

    const coming = new Set(ids);
    const staying = (part: readonly number[]) => part.filter((id) => !coming.has(id));
    this.unlist(ids);
    this.setChildren(parentId, [
      ...staying(siblings.slice(0, index)),
      ...ids,
      ...staying(siblings.slice(index)),
    ]);
    for (const id of ids) this.edit(id, { parentId });
  }

  setChildren(parent: Parent, ids: readonly number[]): void {
    const count = parent === null ? undefined : this.category(parent)?.childrenCount;
    const growth = ids.length - this.children(parent).length;
    this.#lists.set(parent, ids);
    if (parent !== null && count !== undefined)
      this.edit(parent, { childrenCount: Math.max(0, count + growth) });
  }

  /** The children, if all of them have been read. */
  allChildren(parent: Parent): readonly number[] | undefined {
    const ids = this.children(parent);
    return ids.includes(UNREAD) ? undefined : ids;
  }
}

function indexAt(siblings: readonly number[], placement: Placement): number | undefined {
  if ("firstChildOf" in placement) return 0;
  if ("lastChildOf" in placement) return siblings.length;
  const index = siblings.indexOf("before" in placement ? placement.before : placement.after);
  return index < 0 ? undefined : index + ("after" in placement ? 1 : 0);
}
