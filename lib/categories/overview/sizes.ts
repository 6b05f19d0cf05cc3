import type { Measure, Sizes } from "@/lib/model/sizes";
import { noSuchCategory } from "../read/positions";
import { requireMember, type View } from "../read/view";
import { countItems, readLinks } from "./links";
import { readNames } from "./names";
import { childrenOf, endOf, lineTo, readOutline, topLevel } from "./outline";

interface Question {
  /** By default, the whole tree. */
  category?: number;
  by?: Measure;
  /** How many of the largest children to leave out. */
  skip?: number;
}

const levels = 3;
const listedChildren = 50;
/** Below the children, a branch is too small to draw unless it has this share of the listed children's sizes. */
const leastShare = 1 / 400;
/** The share does not bound the answer by itself, because one item may count in many branches. */
const mostBranches = 600;

/** The size of a branch, and of as many of its largest parts as a picture can show. For members only. */
export async function readSizes(view: View, { category, by, skip = 0 }: Question = {}): Promise<Sizes> {
  requireMember(view);
  const links = by === "items" ? await readLinks(view) : undefined;
  const outline = await readOutline(view);
  const top = category === undefined ? topLevel : outline.ids.indexOf(category);
  if (category !== undefined && top < 0) throw noSuchCategory("category");

  const count = (start: number, end: number) => (links ? countItems(links, start, end) : end - start);
  const sizeOf = (row: number) => count(Math.max(row, 0), endOf(outline, row));
  const total = (rows: number[]) => rows.reduce((sum, row) => sum + sizeOf(row), 0);

  /** Measures a branch, and lists its children after the `from` largest for as long as they are `wanted`. */
  function open(row: number, from: number, wanted: (size: number, listed: number) => boolean) {
    const children = childrenOf(outline, row);
    const sizes = children.map(sizeOf);
    const ranked = Array.from(children.keys())
      .sort((a, b) => sizes[b]! - sizes[a]!)
      .slice(from);
    const cut = ranked.findIndex((at, listed) => listed >= listedChildren || !wanted(sizes[at]!, listed));
    const rest = cut < 0 ? 0 : ranked.splice(cut).reduce((sum, at) => sum + sizes[at]!, 0);
    const own = row === topLevel ? 0 : count(row, row + 1);
    return {
      measured: { size: sizeOf(row), own, childrenCount: children.length, rest },
      listed: ranked.map((at) => children[at]!),
    };
  }

  const whole = open(top, skip, () => true);
  const least = Math.max(1, total(whole.listed) * leastShare);
  const lowest = (outline.depths[top] ?? -1) + levels;
  const rows = [...whole.listed];
  const branches = [];
  // The loop also reaches the rows that it adds, a level at a time.
  for (const row of rows) {
    const room = outline.depths[row]! < lowest ? mostBranches - rows.length : 0;
    const { measured, listed } = open(row, 0, (size, before) => size >= least && before < room);
    rows.push(...listed);
    branches.push({ row, measured });
  }

  const line = lineTo(outline, top);
  const nameOf = await readNames(view, outline, [...line, ...rows]);
  const named = (row: number) => ({ id: outline.ids[row]!, name: nameOf(row) });
  return {
    ...whole.measured,
    line: line.map(named),
    branches: branches.map(({ row, measured }) => ({
      ...named(row),
      parentId: outline.ids[outline.parents[row]!] ?? null,
      ...measured,
    })),
  };
}
