import { emptySnapshot, merged, outlineOf } from "../lists/snapshot";
import { linesOf } from "../model/clip-text";
import { UNREAD } from "../model/outline";
import { visibleRows } from "../model/rows";

export const category = (id, name, parentId, more = {}) => ({
  id,
  name,
  parentId,
  depth: 0,
  childrenCount: 0,
  code: null,
  slug: name.toLowerCase(),
  description: null,
  visible: true,
  fallback: [],
  fields: {},
  ...more,
});

const everything = { has: () => true } as unknown as Set<number>;

/** Rows as an indented text. Each one that is not read yet is a line of dots. */
export const drawn = (outline, open = everything) =>
  visibleRows(outline, open)
    .map((row) => "  ".repeat(row.depth) + (outline.category(row.id)?.name ?? "..."))
    .join("\n");

export const tidied = (text) =>
  linesOf(text)
    .map(({ name, depth }) => "  ".repeat(depth) + name)
    .join("\n");

/** What a browser knows of a tree, from an indented text. Lines of dots are categories that it has not read. */
export function known(text) {
  const categories = new Map();
  const lists = new Map([[null, { ids: [] }]]);
  const path = [];
  for (const { name, depth } of linesOf(text)) {
    const parent = path[depth - 1];
    const parentId = parent?.id ?? null;
    if (parent) parent.childrenCount++;
    if (!lists.has(parentId)) lists.set(parentId, { ids: [] });
    const list = lists.get(parentId);
    if (name === "...") {
      if (!list.next) list.ids.push(UNREAD);
      list.next = "more";
      continue;
    }
    path[depth] = category(categories.size + 1, name, parentId, { depth });
    categories.set(path[depth].id, path[depth]);
    list.ids.push(path[depth].id);
  }
  const snapshot = {
    ...emptySnapshot,
    ...merged(emptySnapshot, { categories, lists, gone: [], changed: [] }),
  };
  const outline = outlineOf(snapshot);
  const id = (name) => [...categories.values()].find((each) => each.name === name).id;
  return {
    snapshot,
    outline,
    id,
    ids: (...names) => names.map(id),
    name: (of) => categories.get(of)?.name,
    rows: visibleRows(outline, everything),
  };
}

export const groceries = `
  Food
    Fruit
      Apple
      Citrus
        Lemon
    Vegetables
  Drinks
    Tea`;
