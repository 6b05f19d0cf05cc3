import type { Cell, Row, Sheet } from "../containers/sheet";
import { nameLikeness } from "../notation/names";
import { isRootMark } from "../notation/references";
import { quoted, type Warnings } from "../problems";
import type { Table } from "./cells";
import { roleOfKey } from "./keys";

const columnsOf = (titles: string[], role: RegExp, roleOf = roleOfKey) =>
  titles.flatMap((title, column) => (role.test(roleOf(title)) && !title.includes(".") ? [column] : []));

/**
 * Merges keys such as `categoryName` at the top level and `subCategoryName` below into one column, if no record has
 * both. The keys of their ids and codes are merged likewise.
 */
export function mergeKeysOfLevels(
  { titles, rows }: Table,
  roleOf: (key: string) => string,
  warnings: Warnings,
): Table & Pick<Sheet, "aliases"> {
  const renamed = new Map<number, string | undefined>();
  const mergedInto = new Map<number, number>();
  const merge = (columns: number[], title: string) => {
    const [first, ...others] = columns;
    if (first === undefined || others.length === 0) return undefined;
    const held = ({ cells }: Row) => columns.flatMap((column) => cells[column] ?? []);
    if (rows.some((row) => held(row).length > 1)) return undefined;
    for (const row of rows) row.cells[first] = held(row)[0];
    for (const column of columns) mergedInto.set(column, first);
    renamed.set(first, title);
    for (const column of others) renamed.set(column, undefined);
    return first;
  };
  merge(nameColumns(titles, rows, roleOf), "name");
  const codes = columnsOf(titles, /^code$/, roleOf);
  const levelCodes = columnsOf(titles, /^level-code:/, roleOf);
  const plainIds = columnsOf(titles, /^id$/, roleOf);
  const lists =
    plainIds.length > 0 || codes.length === 0
      ? [[...plainIds, ...levelCodes], codes]
      : [[], [...codes, ...levelCodes]];
  lists.forEach((columns, i) => {
    const ids = merge(
      columns.sort((a, b) => a - b),
      i === 0 ? "id" : "code",
    );
    const all = ids === undefined ? [] : rows.flatMap(({ cells }) => cells[ids] ?? []);
    if (ids === undefined || new Set(all).size === all.length) return;
    warnings.add(null, "The ids were not used, since each level counts its own");
    renamed.set(ids, undefined);
  });
  if (renamed.size === 0) return { titles, rows };
  const isKept = (column: number) => !renamed.has(column) || renamed.get(column) !== undefined;
  const kept = [...titles.keys()].filter(isKept);
  for (const row of rows) row.cells = kept.map((column) => row.cells[column]);
  const aliases = [...mergedInto].map(([from, to]) => [titles[from]!, kept.indexOf(to)] as const);
  return {
    titles: kept.map((column) => renamed.get(column) ?? titles[column] ?? ""),
    rows,
    aliases: new Map(aliases.filter(([, column]) => column >= 0)),
  };
}

/** The columns that hold the names of the levels. Where the keys of a level say nothing, its values decide. */
function nameColumns(titles: string[], rows: Row[], roleOf: (key: string) => string): number[] {
  const titled = columnsOf(titles, /^(name|level:.*)$/, roleOf);
  if (titles.some((title) => /^name:/.test(roleOf(title)))) return titled;
  const levels: Row[][] = [];
  for (const row of rows) if ((levels[row.depth ?? 0] ??= []).length < 200) levels[row.depth ?? 0]!.push(row);
  const chosen = levels.flatMap((level) => {
    const filled = [...titles.keys()].filter((column) =>
      level.some(({ cells }) => cells[column] !== undefined),
    );
    const own = filled.filter((column) => titled.includes(column));
    if (own.length > 0) return own;
    const likeness = (column: number) =>
      [...new Set(level.map(({ cells }) => cells[column] ?? ""))].reduce(
        (sum, text) => sum + nameLikeness(text),
        0,
      );
    const free = filled.filter((column) => /^(description)?$/.test(roleOf(titles[column]!)));
    return free
      .filter((column) => likeness(column) > 0)
      .sort((a, b) => likeness(b) - likeness(a))
      .slice(0, 1);
  });
  return [...new Set(chosen)].sort((a, b) => a - b);
}

/**
 * Where the parents that records name differ from their nesting, the nesting is only a wrapper or a mention of
 * children. The rows are then made flat, without the wrappers and with each category once.
 */
export function byParentKeys(table: Table, warnings: Warnings): Table {
  const { titles, rows } = table;
  const [[ids], [parents], [names = -1]] = [
    columnsOf(titles, /^id$/),
    columnsOf(titles, /^parent$/),
    columnsOf(titles, /^name$/),
  ];
  if (ids === undefined || parents === undefined) return table;
  const open: (string | undefined)[] = [];
  const holders = rows.map(({ cells, depth = 0 }) => {
    open[depth] = cells[ids];
    return open[depth - 1];
  });
  const elsewhere = new Set(
    rows.flatMap(({ cells }, i) => {
      const parent = cells[parents] ?? "";
      return isRootMark(parent) || parent === holders[i] || parent === cells[ids] ? [] : [parent];
    }),
  );
  if (!rows.some(({ cells }) => elsewhere.has(cells[ids] ?? ""))) return table;

  const described = new Set(
    rows.flatMap(({ cells, depth }) => (cells[parents] === undefined && depth ? [] : [cells[ids]])),
  );
  const listed = new Set(
    rows.flatMap(({ cells, depth }) => (depth || cells[parents] === undefined ? [] : [cells[ids]])),
  );
  const flat = rows.flatMap(({ line, cells, depth = 0 }, i) => {
    if (depth > 0 && cells[ids] !== undefined && listed.has(cells[ids])) return [];
    if (cells[parents] !== undefined) return [{ line, cells }];
    if (cells[ids] === undefined && (rows[i + 1]?.depth ?? 0) > depth) {
      warnings.add(
        line,
        `${quoted(cells[names] ?? "")} has no id for the records in it to name, and was skipped`,
      );
      return [];
    }
    if (depth > 0 && cells[ids] !== undefined && described.has(cells[ids])) return [];
    cells[parents] = holders[i] ?? "";
    return [{ line, cells }];
  });
  return { titles, rows: flat };
}

/** Makes parents of the keys in `{ "0": [{ "id": 1 }], "1": [{ "id": 2 }] }`, where each list is under its parent's id. */
export function byParentLists(table: Table): Table {
  const { titles, rows } = table;
  const [[ids], [names], [parents]] = [/^id$/, /^name$/, /^parent$/].map((role) =>
    columnsOf(titles, role),
  ) as [number[], number[], number[]];
  if (
    ids === undefined ||
    names === undefined ||
    parents !== undefined ||
    rows.some(({ depth = 0 }) => depth > 1)
  )
    return table;
  const known = new Set(rows.map(({ cells }) => cells[ids]));
  const keys = rows.filter(({ depth }) => !depth);
  const strangers = keys.filter(({ cells }) => cells[ids] !== undefined || !known.has(cells[names]));
  if (keys.length < 2 || strangers.length !== 1 || strangers[0]!.cells[ids] !== undefined) return table;
  let parent: Cell;
  const flat = rows.flatMap(({ line, cells, depth }) => {
    if (depth) return { line, cells: [...titles.map((_, column) => cells[column]), parent] };
    parent = known.has(cells[names]) ? cells[names] : "";
    return [];
  });
  return { titles: [...titles, "parent"], rows: flat };
}
