import { type Container, wholeFile } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { onlyList, type RecordList } from "../containers/record-list";
import type { Sheet } from "../containers/sheet";
import { asTable } from "../containers/table";
import { readText } from "../containers/text";
import type { Warnings } from "../problems";
import { findColumn, splitCorrection } from "../titles/corrections";
import { titleScore } from "../titles/roles";
import { findLists } from "./find-lists";
import { isCategory, listIn, roleOfKey } from "./keys";
import { byParentKeys, byParentLists, mergeKeysOfLevels } from "./nesting";
import { imagesIn, ownTitles, settingsIn } from "./own-export";
import { readRecords, type Records } from "./records";
import { type Group, isGroup, isList, isRecord, listOf, member, scalar, type Value } from "./value";
import { tablesOfDump } from "./wrappers";

/** The lists of records in a document of JSON, YAML or XML. */
export function listsOfDocument(root: Value, container: Container): RecordList[] {
  const what = `The ${container.toUpperCase()}`;
  if (!isGroup(root)) throw new Refusal("invalid", `${what} holds a single value, not categories`);
  const declared = settingsIn(root);
  if (declared) {
    const categories = member(root, "categories");
    if (!isGroup(categories)) throw new Refusal("invalid", `${what} has no list of categories`);
    return onlyList((options, warnings) => {
      const sheet = sheetOf(categories, "categories", container, options, warnings);
      return { ...sheet, titles: ownTitles(sheet.titles ?? [], declared), declared, images: imagesIn(root) };
    });
  }
  const found = findLists(tablesOfDump(root) ?? root);
  if (found.length === 0) throw new Refusal("invalid", `${what} has no list of categories`);
  return found.map(({ path, group, standing, beside }) => ({
    name: path.join(".") || wholeFile,
    size: isCategory(group) ? 1 : group.values.length,
    standing,
    beside,
    open: (options, warnings) => sheetOf(group, path.at(-1) ?? "", container, options, warnings),
  }));
}

function sheetOf(
  group: Group,
  via: string,
  container: Container,
  options: ImportOptions,
  warnings: Warnings,
): Sheet {
  const { line, keys, values } = group;
  if (!keys && values.length > 0 && !values.some(isGroup)) {
    // The parsers keep no line numbers for the strings of a list, so assume one string a line, as most files have.
    const lines = values.map((text, i) => ({ line: line + 1 + i, text: scalar(text) ?? "" }));
    return { ...readText(lines, warnings), container };
  }
  const lists = keys
    ? []
    : values.slice(0, 1).every(isGrid)
      ? values.map((row) => isGroup(row) && listIn(row))
      : [];
  if (lists.length > 0 && lists.every((row): row is Group => row !== false && isGrid(row))) {
    const grid = lists.map((row, i) => ({ line: Math.max(row.line, i + 1), cells: row.values.map(scalar) }));
    return asTable(container, grid, options, warnings);
  }
  const columns = values.filter(isGroup).filter((column) => !column.values.some(isGroup));
  const { length = 0 } = columns[0]?.values ?? {};
  // As in { "id": [1, 2], "name": ["Food", "Fruit"] }, which data tools write.
  const areColumns =
    columns.length === values.length &&
    columns.every(
      (column) => column.values.length === length && (column.keys ?? []).every((key) => /^\d+$/.test(key)),
    );
  if (keys && areColumns && length > 1 && titleScore(keys) >= 2) {
    const rows = Array.from({ length }, (_, i) => ({
      line: columns[0]!.line,
      cells: columns.map((column) => scalar(column.values[i] ?? null)),
    }));
    return { container, titles: keys, rows };
  }
  // As in { "7": "Food > Fruit" }.
  if (keys && !isCategory(group) && values.every((value) => typeof value === "string" && value !== "")) {
    return {
      container,
      rows: keys.map((key, i) => ({ line: line + 1 + i, cells: [key, scalar(values[i]!)] })),
    };
  }
  const list =
    isRecord(group) && group.tag === undefined && isCategory(group) ? listOf(line, [group]) : group;
  const guessed = readRecords(list, via, new Map());
  const { sheet, corrections } = withRoles(guessed, container, options, warnings);
  const chosen = new Map<string, boolean>();
  for (const { title, role } of corrections) {
    const holdsChildren =
      role === "nested" ||
      (role === "children" && (guessed.nested.has(title) || namesLeaves(guessed, title)));
    const isSaid = holdsChildren || role !== "ignore" || guessed.nested.has(title);
    if (isSaid && holdsChildren !== guessed.nested.has(title)) chosen.set(title, holdsChildren);
  }
  return chosen.size === 0
    ? sheet()
    : withRoles(readRecords(list, via, chosen), container, options, warnings).sheet();
}

/** Among nested records, a list of words that is said to hold children is one more level. */
const namesLeaves = ({ nested, titles, rows }: Records, title: string) =>
  nested.size > 0 && !rows.some(({ cells }) => /\d/.test(cells[titles.indexOf(title)] ?? ""));

const isGrid = (row: Value) => isList(row) && !row.values.some(isGroup);

/** The user's corrections by the keys that they name, and the sheet that the records make with them. */
function withRoles(records: Records, container: Container, options: ImportOptions, warnings: Warnings) {
  const { nested, areBare } = records;
  const titles = [...records.titles, ...[...nested.keys()].filter((key) => !records.titles.includes(key))];
  const corrections = (options.column ?? []).map(splitCorrection).flatMap(({ name, role }) => {
    const title = titles[findColumn(name, titles) ?? -1];
    return title === undefined ? (role === "nested" ? { title: name, role } : []) : { title, role };
  });
  const sheet = (): Sheet => {
    const roleOf = (key: string) =>
      corrections.findLast(({ title, role }) => title === key && /^(name|id|code)$/.test(role))?.role ??
      roleOfKey(key);
    const isNested = records.rows.some(({ depth }) => depth);
    const table = { titles, rows: records.rows };
    const merged = isNested ? mergeKeysOfLevels(table, roleOf, warnings) : table;
    const flat = isNested ? byParentLists(byParentKeys(merged, warnings)) : merged;
    const columns = new Map([...nested].map(([key, names]) => [merged.titles.indexOf(key), names]));
    return { container, ...merged, ...flat, nested: columns, roles: areBare ? ["name"] : undefined };
  };
  return { sheet, corrections };
}
