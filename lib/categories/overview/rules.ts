import { type FindingKind, thresholds } from "@/lib/model/findings";
import type { View } from "../read/view";
import { countItems, readLinks } from "./links";
import { readNameHashes, readShownHashes } from "./names";
import { childrenOf, type Outline, readOutline, topLevel } from "./outline";

/** An instance of a finding, by its rows in the outline. */
export interface Match {
  rows: [number, ...number[]];
  size: number;
}

/** Gives null if the kind makes no sense in this tree. */
type Rule = (view: View, threshold?: number) => Promise<Iterable<Match> | null>;

/** What each kind of finding looks for. */
export const rules: Record<FindingKind, Rule> = {
  async "same-name"(view) {
    const names = await readShownHashes(view);
    return namesakes(await readOutline(view), names);
  },

  async "named-as-ancestor"(view) {
    const names = await readShownHashes(view);
    const outline = await readOutline(view);
    const { parents } = outline;
    return rowsWhere(outline, (row) => {
      let above = parents[row]!;
      while (above !== topLevel && names[above] !== names[row]) above = parents[above]!;
      return above !== topLevel;
    });
  },

  async "empty-leaf"(view) {
    const links = await readLinks(view);
    if (links.previous.length === 0) return null;
    const outline = await readOutline(view);
    return rowsWhere(
      outline,
      (row) => outline.ends[row] === row + 1 && countItems(links, row, row + 1) === 0,
    );
  },

  async "only-child"(view) {
    const outline = await readOutline(view);
    const { parents, ends } = outline;
    return rowsWhere(outline, (row) => row > 0 && parents[row] === row - 1 && ends[row] === ends[row - 1]);
  },

  async wide(view, most = thresholds.wide.usual) {
    const outline = await readOutline(view);
    const counts = new Int32Array(outline.ids.length);
    for (const parent of outline.parents) if (parent !== topLevel) counts[parent]!++;
    const matches = rowsWhere(
      outline,
      (row) => counts[row]! > most,
      (row) => counts[row]!,
    );
    return [...matches].sort((a, b) => b.size - a.size);
  },

  // Only the first level that is too deep matches, so that one deep branch is one instance.
  async deep(view, most = thresholds.deep.usual) {
    const outline = await readOutline(view);
    const { depths, ends } = outline;
    return rowsWhere(
      outline,
      (row) => depths[row] === most,
      (row) => depths.subarray(row, ends[row]).reduce((a, b) => Math.max(a, b)) + 1,
    );
  },

  async untranslated(view) {
    const names = await readNameHashes(view, view.languages.chain[0]!);
    return rowsWhere(await readOutline(view), (row) => Number.isNaN(names[row]));
  },
};

function* rowsWhere(
  { ids }: Outline,
  matches: (row: number) => boolean,
  sizeOf: (row: number) => number = () => 1,
): Generator<Match> {
  for (let row = 0; row < ids.length; row++) if (matches(row)) yield { rows: [row], size: sizeOf(row) };
}

function* namesakes(outline: Outline, names: Float64Array): Generator<Match> {
  for (let parent = topLevel; parent < names.length; parent++) {
    if (outline.ends[parent] === parent + 1) continue;
    const children = childrenOf(outline, parent);
    const repeated = repeatedIn(children.map((row) => names[row]!));
    if (repeated.size === 0) continue;

    const groups = new Map<number, Match["rows"]>();
    for (const row of children) {
      const name = names[row]!;
      const group = groups.get(name);
      if (group) group.push(row);
      else if (repeated.has(name)) groups.set(name, [row]);
    }
    for (const rows of groups.values()) yield { rows, size: rows.length };
  }
}

/** Found by sorting, because a set of all the numbers would be large for a very wide list. */
function repeatedIn(numbers: number[]): Set<number> {
  const sorted = new Float64Array(numbers).sort();
  const repeated = new Set<number>();
  for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) repeated.add(sorted[at]!);
  return repeated;
}
