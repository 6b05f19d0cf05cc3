import type { List, Reader } from "../source/catalog";
import { type Entry, type Key, lineOf, type PlacedEntry, placeLine, placeUnder } from "../source/source";
import type { Scope } from "./scope";

export interface Row {
  /**
   * The path of ids from the top row down. An id alone would not be unique, since a search can
   * show a category twice.
   */
  key: string;
  /** The key of the parent's row, or an empty string at the top level. */
  parent: string;
  /** From 1. */
  level: number;
  position?: number;
  /** -1 while the number of siblings is not known. */
  size?: number;
  category?: PlacedEntry;
  /** Absent when there is nothing to open. */
  open?: boolean;
  /** Whether the search leaves out some of its children. */
  filtered?: boolean;
  /** Set on a placeholder row, which stands for the children of its parent that are not loaded yet. */
  rest?: "more" | "loading";
}

/** Which rows the user has opened or closed, and how many pages of each row's children to show, by row key. */
export interface Unfolded {
  open: ReadonlyMap<string, boolean>;
  pages: ReadonlyMap<string, number>;
}

export interface View extends Unfolded {
  /** A category to show wherever it is, with its ancestors open. */
  reveal?: PlacedEntry | null;
  search?: string;
  /** Show the hits under their ancestors, not as a ranked list. */
  grouped?: boolean;
}

export const childrenPerPage = 100;
const hitsPerPage = 50;

const keyOf = (line: Entry[]) => line.map(({ id }) => `/${encodeURIComponent(id)}`).join("");

export const readHits = (reader: Reader, root: Entry | null, text: string, pages = 1) =>
  reader.list(`search ${root?.id} ${text}`, pages, (source, cursor) =>
    source.search(root?.id ?? null, text, { limit: hitsPerPage, cursor }),
  );

/** Groups the hits and their ancestors below the root by parent. Siblings are in the order of their best hits. */
function groupHits(scope: Scope, hits: PlacedEntry[]) {
  const families = new Map<Key | null, Map<Key, PlacedEntry>>();
  for (const hit of hits) {
    for (const member of placeLine(lineOf(hit)).slice(-scope.below(hit).length)) {
      const family = families.get(member.parentId) ?? new Map<Key, PlacedEntry>();
      // A hit may also be the ancestor of another, and only as a hit does it know the synonym that matched.
      if (member.id === hit.id || !family.has(member.id)) family.set(member.id, member);
      families.set(member.parentId, family);
    }
  }
  return families;
}

/** The rows of a tree as it is unfolded, and the one to start on. It reads only the lists that are open. */
export function visibleRows(reader: Reader, scope: Scope, view: View): { rows: Row[]; start?: string } {
  const { root } = scope;
  if (root === undefined) {
    return { rows: reader.busy ? [{ key: "/", parent: "", level: 1, rest: "loading" }] : [] };
  }
  const shown = (category: PlacedEntry) => !scope.isHidden(category);
  const pagesOf = (key: string) => view.pages.get(key) ?? 1;

  const found = view.search ? readHits(reader, root, view.search, pagesOf("")) : undefined;
  const hits = found?.entries.filter(shown) ?? [];
  const families = groupHits(scope, view.grouped ? hits : []);
  const line = !found && view.reveal && shown(view.reveal) ? scope.below(view.reveal) : [];

  function childrenOf(parent: PlacedEntry | null, key: string, level: number) {
    const family = families.get(parent?.id ?? null);
    if (found && !key) return { entries: family ? [...family.values()] : hits, rest: found.rest };
    if (family) return { entries: [...family.values()], rest: "none" as const };

    const list: List<Entry> = reader.list(`children ${parent?.id}`, pagesOf(key), (source, cursor) =>
      source.children(parent?.id ?? null, { limit: childrenPerPage, cursor }),
    );
    let { entries } = list;
    // Reading every page up to the category to reveal could take very long. If that category is not on the first
    // page, it is put at the top of the list.
    const revealed = line[level - 1];
    const complete = list.rest === "none" && pagesOf(key) === 1;
    if (revealed?.parentId === (parent?.id ?? null) && !complete) {
      const others = entries.filter(({ id }) => id !== revealed.id);
      if (!entries.slice(0, childrenPerPage).some(({ id }) => id === revealed.id))
        entries = [revealed, ...others];
    }
    // A tree that changes between two pages can give a category twice.
    const distinct = [...new Map(entries.map((entry) => [entry.id, entry])).values()];
    return { entries: placeUnder(parent, distinct).filter(shown), rest: list.rest };
  }

  const waiting: Row[] = [];
  function unfold(parent: PlacedEntry | null, key: string, level: number) {
    const { entries, rest } = childrenOf(parent, key, level);
    const total = parent && (key || !found) ? scope.shownChildren(parent) : -1;
    const size = rest === "none" ? entries.length : total;
    if (rest === "more" || rest === "loading") waiting.push({ key: `${key}/`, parent: key, level, rest });
    const children = entries.map((category, index): Row => {
      const own = key + keyOf([category]);
      const family = families.get(category.id);
      const leadsOn = !!family || (level < line.length && line[level - 1]?.id === category.id);
      return {
        key: own,
        parent: key,
        level,
        position: index + 1,
        size,
        category,
        open: scope.shownChildren(category) > 0 ? (view.open.get(own) ?? leadsOn) : undefined,
        filtered: !!family,
      };
    });
    for (const child of children.reverse()) waiting.push(child);
  }

  const rows: Row[] = [];
  unfold(root, "", 1);
  for (let row = waiting.pop(); row; row = waiting.pop()) {
    rows.push(row);
    if (row.open && row.category) unfold(row.category, row.key, row.level + 1);
  }
  const best = hits.find((hit) => !scope.isDisabled(hit));
  return { rows, start: keyOf(best ? (view.grouped ? scope.below(best) : [best]) : line) || undefined };
}
