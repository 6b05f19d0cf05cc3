import type { Category } from "@/lib/model/answers";
import type { Placement } from "@/lib/model/commands";
import { fold } from "@/lib/model/fold";

/** A category's id, or null for the top level. */
export type Parent = number | null;

/**
 * In a list of children, stands for one that has not been read yet. The last of them in a list also stands for as many
 * more as the parent's count calls for.
 */
export const UNREAD = 0;

/** The part of a tree that the browser knows. */
export interface Outline {
  category(id: number): Category | undefined;
  children(parent: Parent): readonly number[];
}

/** A category's ancestors, from the root down to its parent. Undefined when the category or an ancestor is gone. */
export function ancestorsOf(outline: Outline, id: number): Category[] | undefined {
  const ancestors: Category[] = [];
  let category = outline.category(id);
  while (category && category.parentId !== null) {
    category = outline.category(category.parentId);
    // Lists that were read at different moments can briefly form a cycle of parents.
    if (!category || ancestors.includes(category)) return undefined;
    ancestors.unshift(category);
  }
  return category && ancestors;
}

export const exists = (outline: Outline, id: number) => ancestorsOf(outline, id) !== undefined;

export const nameOf = (outline: Outline, id: number) => outline.category(id)?.name ?? "the category";

/** A parent's children by their names as search compares them, as far as they are read. */
export function childrenByName(outline: Outline, parent: Parent): Map<string, number[]> {
  const named = new Map<string, number[]>();
  for (const id of outline.children(parent)) {
    const name = fold(outline.category(id)?.name ?? "");
    if (name && !named.get(name)?.push(id)) named.set(name, [id]);
  }
  return named;
}

/** Whether `id` is one of `branches`, or lies under one. */
export const isWithin = (outline: Outline, id: Parent, branches: ReadonlySet<number>) =>
  id !== null && (branches.has(id) || (ancestorsOf(outline, id) ?? []).some((up) => branches.has(up.id)));

/** Leaves out each id that has an ancestor among `ids`, since it goes along with that ancestor's branch. */
export function topmost(outline: Outline, ids: readonly number[]): number[] {
  const all = new Set(ids);
  return ids.filter((id) => !isWithin(outline, outline.category(id)?.parentId ?? null, all));
}

/** The parent that a placement leads to. Undefined when it is beside an unknown category. */
export function parentAt(outline: Outline, placement: Placement): Parent | undefined {
  if ("firstChildOf" in placement) return placement.firstChildOf;
  if ("lastChildOf" in placement) return placement.lastChildOf;
  return outline.category("before" in placement ? placement.before : placement.after)?.parentId;
}

/** How many children there are, read or not. At the top level it is unknown until all are read. */
export function countChildren(outline: Outline, parent: Parent): number | undefined {
  const ids = outline.children(parent);
  if (ids.lastIndexOf(UNREAD) < 0) return ids.length;
  return parent === null ? undefined : Math.max(ids.length, outline.category(parent)?.childrenCount ?? 0);
}
