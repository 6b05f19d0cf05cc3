import { isRootMark } from "../notation/references";
import { quoted, type Warnings } from "../problems";
import { roleOfKey } from "./json-wrappers";
import type { Row } from "./sheet";

export interface Table {
  titles: string[];
  rows: Row[];
}

const columnsOf = (titles: string[], role: RegExp) =>
  titles.flatMap((title, column) => (role.test(roleOfKey(title)) && !title.includes(".") ? [column] : []));

/**
 * Merges keys such as `categoryName` at the top level and `subCategoryName` below into one column, if no record has
 * both. The keys of their ids are merged likewise.
 */
export function mergeKeysOfLevels({ titles, rows }: Table, warnings: Warnings): Table {
  const renamed = new Map<number, string | undefined>();
  const merge = (role: RegExp, title: string) => {
    const [first, ...others] = columnsOf(titles, role);
    if (first === undefined || others.length === 0) return undefined;
    const held = ({ cells }: Row) => [first, ...others].flatMap((column) => cells[column] ?? []);
    if (rows.some((row) => held(row).length > 1)) return undefined;
    for (const row of rows) row.cells[first] = held(row)[0];
    renamed.set(first, title);
    for (const column of others) renamed.set(column, undefined);
    return first;
  };
  merge(/^(name|level:.*)$/, "name");
  const ids = merge(/^(id|level-code:.*)$/, "id");
  const all = ids === undefined ? [] : rows.flatMap(({ cells }) => cells[ids] ?? []);
  if (ids !== undefined && new Set(all).size < all.length) {
    warnings.add(null, "The ids were not used, since each level counts its own");
    renamed.set(ids, undefined);
  }
  if (renamed.size === 0) return { titles, rows };
  const isKept = (column: number) => !renamed.has(column) || renamed.get(column) !== undefined;
  const kept = [...titles.keys()].filter(isKept);
  for (const row of rows) row.cells = kept.map((column) => row.cells[column]);
  return { titles: kept.map((column) => renamed.get(column) ?? titles[column] ?? ""), rows };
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
  const flat = rows.flatMap(({ line, cells, depth = 0 }, i) => {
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
