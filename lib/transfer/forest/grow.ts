import { limits } from "@/lib/model/limits";
import type { Columns } from "../columns/columns";
import { cellText } from "../containers/sheet";
import { isNull, positionIn } from "../notation/positions";
import { quoted, refusalAt, type Warnings } from "../problems";
import { checkCategoryCount, tooDeep } from "../size";
import { type Entry, type Forest, inTreeOrder, type Shaped } from "./entry";

/** Joins entries into a forest. Refuses a cycle, a code used twice, and too many categories or levels. */
export function growForest(shaped: Shaped, columns: Columns, warnings: Warnings): Forest {
  checkCategoryCount(shaped.entries.length);
  const label = (entry: Entry) =>
    quoted(entry.name ?? ((entry.row && cellText(entry.row, columns.all("name")[0])) || entry.code));

  const roots: Entry[] = [];
  const coded = new Map<string, Entry>();
  for (const entry of shaped.entries) {
    (entry.parent ? (entry.parent.children ??= []) : roots).push(entry);
    const other = coded.get(entry.code);
    if (other) {
      const both = `${label(entry)} and for ${label(other)} on line ${other.line}`;
      throw refusalAt(entry.line, `The id ${quoted(entry.code)} is used for ${both}`);
    }
    if (entry.code !== "") coded.set(entry.code, entry);
  }

  const mangled = shaped.entries.find(({ code }) =>
    /^\d(\.\d+)?E\+\d+$|^\d{1,3}([, ]\d{3})+$|^[０-９]+$/.test(code),
  );
  if (mangled)
    warnings.add(mangled.line, `The id ${quoted(mangled.code)} looks as if a spreadsheet had reformatted it`);

  const order = columns.find("left") ?? columns.find("position");
  if (order !== undefined && !shaped.items) {
    for (const { line, row } of shaped.entries) {
      const text = row ? cellText(row, order) : "";
      if (!isNull(text) && Number.isNaN(positionIn(text)))
        warnings.add(line, `${quoted(text)} is no position, so this category comes after its siblings`);
    }
    const lists = [roots, ...shaped.entries.flatMap(({ children }) => (children ? [children] : []))];
    for (const siblings of lists) sortBy(siblings, [columns.find("tree"), order]);
  }

  const entries = inTreeOrder(roots);
  if (entries.length < shaped.entries.length) {
    const reached = new Set(entries);
    const loop = new Set<Entry>();
    let entry = shaped.entries.find((other) => !reached.has(other));
    for (; entry && !loop.has(entry); entry = entry.parent) loop.add(entry);
    const members = [...loop].slice([...loop].findIndex((member) => member === entry));
    const chain = [...members.slice(0, 8), ...members.slice(0, 1)].map(label).join(" is under ");
    throw refusalAt(entry?.line ?? 1, `These categories form a cycle: ${chain}`, "cycle");
  }
  const open: Entry[] = [];
  for (const entry of entries) {
    while (open.length > 0 && open.at(-1) !== entry.parent) open.pop();
    if (open.push(entry) > limits.levels) throw refusalAt(entry.line, tooDeep, "too_large");
  }
  return { ...shaped, roots, entries };
}

/** Rows without a number keep their order, after the others. */
function sortBy(siblings: Entry[], columns: (number | undefined)[]): void {
  for (const column of columns.toReversed()) {
    if (column === undefined || siblings.length < 2) continue;
    const number = ({ row }: Entry) => {
      const value = positionIn(row ? cellText(row, column) : "");
      return Number.isNaN(value) ? Number.MAX_VALUE : value;
    };
    siblings.sort((a, b) => number(a) - number(b));
  }
}
