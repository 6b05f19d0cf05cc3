import type { ShapeName } from "@/lib/model/import-report";
import type { Columns } from "../columns/columns";
import { cellText, sampleOf, share } from "../containers/sheet";
import type { Entry, Forest } from "../forest/entry";
import { nameLikeness } from "../notation/names";
import type { Source } from "../shapes/shape";

/** What speaks for a tree. Each measure runs from 0 to 1. */
export interface Evidence {
  /** The share of the records that became a category. */
  used: number;
  /** How much the names look like names, and differ among siblings. */
  named: number;
  /** Whether no category has a parent in the file. */
  isFlat: boolean;
  /** The product of all measures. */
  score: number;
}

/** Gives the name that an entry would show, preferably in English. */
export function namer(columns: Columns, shape: ShapeName): (entry: Entry) => string {
  const rank = (column: number) =>
    ["name", "name:en"].findIndex((start) => columns.roles[column]?.split("-")[0] === start);
  const names = columns.all("name").sort((a, b) => ((rank(a) + 3) % 3) - ((rank(b) + 3) % 3));
  if (names.length === 0 && shape === "codes") names.push(...columns.all("description"));
  return ({ name, row, code }) =>
    name ?? (row && names.map((column) => cellText(row, column)).find(Boolean)) ?? code;
}

/** A name that still holds a path was not split where it should have been. */
const likeness = (name: string) => nameLikeness(name) * (/ > |\S>\S|(\/.+){3}/.test(name) ? 0.5 : 1);

export function weigh(
  { entries, roots, items }: Forest,
  { sheet, columns }: Source,
  shape: ShapeName,
): Evidence {
  const nameOf = namer(columns, shape);
  const sample = sampleOf(entries);
  const isFlat = roots.length === entries.length;
  if (entries.length === 0) return { used: 1, named: 1, isFlat, score: 0.1 };

  const listed = entries.reduce((count, { row }) => count + Number(row !== undefined), 0);
  const used = items ? 1 : listed / sheet.rows.length;
  const named = mean(sample.map((entry) => likeness(nameOf(entry)))) * distinctness(sample, nameOf);
  const invented = items ? 0 : 1 - listed / entries.length;
  const placed = Math.min(1, (1 - roots.length / entries.length) / 0.3);
  const measures = [
    0.6 + 0.4 * used,
    0.1 + 0.9 * named,
    1 - 0.25 * invented,
    0.6 + 0.4 * mean(sample.filter(({ row }) => !row).map((entry) => likeness(nameOf(entry)))),
    0.5 + 0.5 * placed,
    1 - 0.5 * (strays(roots) / entries.length),
    isChain(sample) ? 0.6 : 1,
  ];
  return { used, named, isFlat, score: measures.reduce((product, measure) => product * measure) };
}

const mean = (numbers: number[]) =>
  numbers.length === 0 ? 1 : numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

function distinctness(sample: Entry[], nameOf: (entry: Entry) => string): number {
  const seen = new Map<Entry | undefined, Set<string>>();
  for (const entry of sample)
    seen.set(entry.parent, (seen.get(entry.parent) ?? new Set<string>()).add(nameOf(entry)));
  return [...seen.values()].reduce((sum, names) => sum + names.size, 0) / sample.length;
}

/** How many rows name a parent that is not in the file. One such parent is usual: a root that was not exported. */
function strays(roots: Entry[]): number {
  const counts = new Map<string, number>();
  for (const { outside } of roots)
    if (outside !== undefined) counts.set(outside, (counts.get(outside) ?? 0) + 1);
  const all = [...counts.values()];
  return all.reduce((sum, count) => sum + count, 0) - all.reduce((most, count) => Math.max(most, count), 0);
}

/** Nearly every category having one child is what a column such as "previous" gives. */
const isChain = (sample: Entry[]) =>
  sample.length > 10 && share(sample, ({ children }) => children?.length === 1) > 0.8;
