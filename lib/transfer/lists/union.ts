import { type Cell, type Sheet, share } from "../containers/sheet";
import { isRootMark } from "../notation/references";
import type { Warnings } from "../problems";
import { type Candidate, combined, idsIn, namesIn, titled, valuesIn } from "./candidate";

/** `food,drinks`: lists of the same kind, one after the other. */
export const united = (lists: Candidate[], weight = 1, name?: string) =>
  combined(
    ",",
    lists,
    weight,
    (given, warnings) => {
      const sheets = withDistinctIds(given, lists, warnings);
      const { container } = sheets[0]!;
      if (!sheets.some(({ titles }) => titles))
        return { ...sheets[0]!, rows: sheets.flatMap(({ rows }) => rows) };
      const titles = [...new Set(sheets.flatMap((sheet) => sheet.titles ?? []))];
      const rows = sheets.flatMap((sheet) => {
        const columns = titles.map((title) => sheet.titles?.indexOf(title) ?? -1);
        return sheet.rows.map((row) => ({ ...row, cells: columns.map((column): Cell => row.cells[column]) }));
      });
      return { container, titles, rows };
    },
    name,
  );

/** Lists that each count their own ids get their names put before them. */
function withDistinctIds(sheets: Sheet[], lists: Candidate[], warnings: Warnings): Sheet[] {
  const ids = sheets.flatMap((sheet) => [...new Set(valuesIn(sheet, idsIn(sheet)))].filter(Boolean));
  if (new Set(ids).size === ids.length) return sheets;
  warnings.add(null, "The lists have ids in common, so each id now starts with the name of its list");
  return sheets.map((sheet, i) => {
    const [own, parents] = [idsIn(sheet), titled(sheet, /^parent$/)];
    const known = new Set(valuesIn(sheet, own));
    const marked = (cell: Cell, column: number) =>
      (column === own || column === parents) && cell && known.has(cell.trim())
        ? `${lists[i]!.name}:${cell.trim()}`
        : cell;
    return { ...sheet, rows: sheet.rows.map((row) => ({ ...row, cells: row.cells.map(marked) })) };
  });
}

function overlap(a: Sheet, b: Sheet): number {
  const [own = [], others = []] = [a.titles, b.titles];
  return own.filter((title) => others.includes(title)).length / Math.max(1, own.length, others.length);
}

const shareOfSame = (a: Sheet, b: Sheet, columnOf: (sheet: Sheet) => number | undefined) => {
  const own = new Set(valuesIn(a, columnOf(a)));
  return share(valuesIn(b, columnOf(b)), (value) => value !== "" && own.has(value));
};

/** Whether a second list has the columns of the first, and other records, rather than a copy or a translation. */
export const continues = (a: Sheet, b: Sheet) =>
  overlap(a, b) >= 0.7 &&
  shareOfSame(a, b, idsIn) < 0.5 &&
  shareOfSame(a, b, (sheet) => namesIn(sheet) ?? 0) < 0.5 &&
  (idsIn(a) !== undefined || a.rows.length !== b.rows.length);

/** Whether records of the second list have their parents in the first. */
function leansOn(a: Sheet, b: Sheet): boolean {
  if (overlap(a, b) < 0.5 || idsIn(a) === undefined || shareOfSame(a, b, idsIn) > 0) return false;
  const [own, ids] = [new Set(valuesIn(b, idsIn(b))), new Set(valuesIn(a, idsIn(a)))];
  const outside = valuesIn(b, titled(b, /^parent$/)).filter((id) => !isRootMark(id) && !own.has(id));
  return share(outside, (id) => ids.has(id)) > 0.5;
}

const namedByLevel = /(^|\.)(main|top|root|parent|sub|child|_)*categories$/i;
const folderOf = ({ name }: Candidate) => name.replace(/[^.]*$/, "");

/** These lists in the order of the file. Most of those under one key stand for all of them, called `key.*`. */
export function together(members: Candidate[], all: Candidate[]): Candidate {
  const folder = folderOf(members[0]!);
  const inFolder = all.filter(
    (list) => folderOf(list) === folder && list.name === list.parts[0] && list.parts.length === 1,
  );
  const isWhole = folder !== "" && members.length > 3 && members.length > inFolder.length / 2;
  const lists = (isWhole ? inFolder : members).toSorted((a, b) => a.place - b.place);
  return united(lists, 1, isWhole ? `${folder}*` : undefined);
}

/** Finds lists that make one tree together. */
export function findUnions(lists: Candidate[]): Candidate[] {
  const readable = lists.filter((list) => list.readable?.titles).slice(0, 12);
  const belongs = (a: Candidate, b: Candidate) =>
    folderOf(a) === folderOf(b) &&
    a.parts[0] !== b.parts[0] &&
    (leansOn(a.sheet, b.sheet) ||
      ([a, b].every(({ name }) => namedByLevel.test(name)) && continues(a.sheet, b.sheet)));
  const groups = readable.map((first) => {
    const group = new Set([first]);
    for (const member of group) for (const other of readable) if (belongs(member, other)) group.add(other);
    return [...group];
  });
  const [largest = []] = groups.sort((a, b) => b.length - a.length);
  return largest.length > 1
    ? [
        united(
          largest.sort((a, b) => a.place - b.place),
          Math.max(...largest.map(({ weight }) => weight)) * 1.15,
        ),
      ]
    : [];
}
