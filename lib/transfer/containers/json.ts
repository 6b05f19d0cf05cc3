import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { refusalAt, type Warnings } from "../problems";
import { checkRowCount } from "../size";
import { imagesIn, ownTitles, settingsIn } from "./json-export";
import { readRecords } from "./json-records";
import { type Group, isGroup, isList, isRecord, type Json, member, parseJson, scalar } from "./json-syntax";
import { isCategory, listsCategories, unwrapped } from "./json-wrappers";
import { type Row, type Sheet, share } from "./sheet";
import { asTable } from "./table";
import { readText } from "./text";

export function readJson(text: string, options: ImportOptions, warnings: Warnings): Sheet {
  const root = parseJson(text);
  if (!isGroup(root)) throw new Refusal("invalid", "The JSON holds a single value, not categories");
  const declared = settingsIn(root);
  const found = declared ? (member(root, "categories") ?? null) : unwrapped(root, warnings);
  if (!isGroup(found)) throw new Refusal("invalid", "The JSON has no list of categories");

  const { values } = found;
  if (isList(found) && values.length > 0) {
    // The parser keeps no line numbers for the strings of a list, so assume one string a line, as most files have.
    if (values.every((value) => value === null || typeof value === "string")) {
      const lines = values.map((text, i) => ({ line: found.line + 1 + i, text: text ?? "" }));
      return { ...readText(lines, warnings), container: "json" };
    }
    if (values.every(isList) && !values.some((row) => row.values.some(isGroup))) {
      const grid = values.map((row, i) => ({
        line: Math.max(row.line, i + 1),
        cells: row.values.map(scalar),
      }));
      return asTable("json", grid, options, warnings);
    }
  }
  const isMany = isList(found)
    ? values.length === 0 || values.some(isCategory) || isUniform(values)
    : !isCategory(found) && (share(values, isCategory) > 0.5 || isGroupedByName(found));
  if (!isMany && !isCategory(found)) return keysAsNames(found);
  const records = readRecords(isMany ? found : { ...found, keys: undefined, values: [found] }, warnings);

  if (!declared) return { container: "json", ...records };
  const titles = ownTitles(records.titles, declared);
  return { container: "json", rows: records.rows, titles, declared, images: imagesIn(root) };
}

const isUniform = (values: Json[]) =>
  values.every((value) => isRecord(value) && value.values.some((inner) => typeof inner === "string"));

/** `{ "Men": [{ "name": "Shirts" }] }`. A key in small letters is more likely the name of a table. */
const isGroupedByName = ({ keys = [], values }: Group) =>
  values.every(isList) && values.some(listsCategories) && !keys.some((key) => /^[a-z_]/.test(key));

/** `{ "Food": { "Fruit": ["Apple"] } }`, or `{ "7": "Food > Fruit" }`. */
function keysAsNames(root: Group): Sheet {
  const { keys, values } = root;
  if (keys && values.every((value) => typeof value === "string") && !values.includes("")) {
    const rows = keys.map((key, i) => ({ line: root.line + 1 + i, cells: [key, values[i]!] }));
    return { container: "json", rows };
  }
  const rows: Row[] = [];
  const add = (name: string, line: number, depth: number) =>
    checkRowCount(rows.push({ line, cells: [name], depth }));
  const walk = (group: Group, depth: number) =>
    group.values.forEach((value, i) => {
      const key = group.keys?.[i];
      if (depth > 0 && isGroup(value) && /^(children|[sS]ub[ _-]?[cC]ategories)$/.test(key ?? ""))
        return walk(value, depth);
      if (key !== undefined) add(key, isGroup(value) ? value.line : group.line, depth);
      if (isGroup(value)) walk(value, key === undefined ? depth : depth + 1);
      else if (key === undefined && value) add(value, group.line, depth);
      else if (value && !/^(\d+|true)$/.test(value)) {
        throw refusalAt(group.line, 'It is unclear which key holds the name of a category. Call it "name"');
      }
    });
  walk(root, 0);
  return { container: "json", rows, roles: ["name"] };
}
