import { Refusal } from "@/lib/refusal";
import { treeSettings } from "@/lib/trees/settings";
import { fieldTitle } from "../columns/field-titles";
import { roleOfTitle, titleScore } from "../columns/titles";
import type { ImportOptions } from "../options";
import { refusalAt, type Warnings } from "../problems";
import { checkRowCount } from "../size";
import {
  type Group,
  isGroup,
  isList,
  isRecord,
  type Json,
  member,
  parseJson,
  plainJson,
} from "./json-syntax";
import { type Cell, listMark, type Row, type Sheet, share } from "./sheet";
import { asTable } from "./table";
import { readText } from "./text";

const wrapperKey =
  /^(data|items|results?|records|rows|nodes|tree|root|list|taxonomy|terms|products|.*categories.*)$/i;
const childrenKey = /^_*(child(s|ren)?|kids|nodes|items|subs?|(sub|child|children)[ _-]?\w+|categories)$/i;
const neverChildren =
  /ancestor|parent|path|breadcrumb|attribute|image|translation|tag|propert|link|synonym|product/i;

const declaration = treeSettings.pick({ name: true, locales: true, fields: true }).partial().strip();

export function readJson(text: string, options: ImportOptions, warnings: Warnings): Sheet {
  const root = parseJson(text);
  if (!isGroup(root)) throw new Refusal("invalid", "The JSON holds a single value, not categories");
  const settings = member(root, "tree");
  const declared = member(settings, "locales") ? declaration.safeParse(plainJson(settings)) : undefined;
  if (declared?.error && isGroup(settings)) {
    throw refusalAt(settings.line, declared.error.issues[0]?.message ?? "The tree's settings are not valid");
  }
  const found = declared ? (member(root, "categories") ?? null) : unwrapped(root);
  if (!isGroup(found)) throw new Refusal("invalid", "The JSON has no list of categories");

  const { values } = found;
  if (isList(found) && values.length > 0) {
    // The strings of a list have no lines of their own; most files put each on the next.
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
  const records = new Records();
  if (isList(found) && (values.length === 0 || values.some(isCategory) || isUniform(values)))
    records.addAll(found, 0);
  else if (isCategory(found)) records.add(found, 0);
  else if (share(values, isCategory) > 0.5) records.addAll(found, 0);
  else return keysAsNames(found);

  const fields = new Map(declared?.data?.fields?.map((field) => [`fields.${field.key}`, fieldTitle(field)]));
  const titles = [...records.columns.keys()].map((title) => fields.get(title) ?? title);
  return { container: "json", rows: records.rows, titles, declared: declared?.data };
}

const scalar = (value: Json) => (isGroup(value) ? undefined : (value ?? ""));

/** A record with a name or a code, as opposed to a wrapper or a map of names. */
function isCategory(value: Json | undefined): boolean {
  if (!isRecord(value)) return false;
  return value.keys.some((key, i) => {
    const inner = value.values[i];
    if (!isGroup(inner)) return /^(name|code|id|path|level)/.test(roleOfTitle(key)?.role ?? "");
    return (
      isRecord(inner) &&
      roleOfTitle(key)?.role === "name" &&
      !inner.values.some(isGroup) &&
      inner.keys.length > 0
    );
  });
}

const isUniform = (values: Json[]) =>
  values.every((value) => isRecord(value) && value.values.some((inner) => typeof inner === "string"));

function unwrapped(group: Group): Group {
  if (!isRecord(group)) return group;
  const inner = group.keys.flatMap((key, i) => {
    const value = group.values[i];
    return isGroup(value) && value.values.length > 0 ? [{ key, value }] : [];
  });
  const named = group.keys.some((key, i) => roleOfTitle(key)?.role === "name" && !isList(group.values[i]));
  if (named && inner.some(({ key }) => childrenKey.test(key) && !/^categories$/i.test(key))) return group;
  const wrapped = inner
    .filter(({ key }) => wrapperKey.test(key))
    .sort((a, b) => b.value.values.length - a.value.values.length)[0];
  // In {"Data": […], "Music": […]}, Data is a category like the other.
  if (wrapped && (inner.length === 1 || !/^[A-Z]/.test(wrapped.key))) return unwrapped(wrapped.value);
  const lists = inner.filter(({ value }) => isList(value) && value.values.some(isCategory));
  return lists.length === 1 && lists[0] && !named ? lists[0].value : group;
}

/** Records as rows. A nested object gives columns such as `name.de`. */
class Records {
  readonly columns = new Map<string, number>();
  readonly rows: Row[] = [];

  addAll({ line, keys, values }: Group, depth: number): void {
    values.forEach((value, i) => {
      const key = keys?.[i];
      if (isRecord(value)) this.add(value, depth, key);
      else if (isList(value) && key !== undefined) {
        this.#addName(key, value.line, depth);
        this.addAll(value, depth + 1);
      } else if (isList(value)) this.addAll(value, depth);
      else if (typeof value === "string") this.#addName(value, line, depth);
    });
  }

  add(record: Group, depth: number, key?: string): void {
    const cells: Cell[] = [];
    const children: Group[] = [];
    this.#flatten(record, "", cells, children);
    if (key !== undefined) cells[this.#column(this.#roleOfKey(record))] ??= key;
    checkRowCount(this.rows.push({ line: record.line, cells: cells.slice(), depth }));
    for (const list of children) this.addAll(list, depth + 1);
  }

  #roleOfKey = ({ keys = [] }: Group) =>
    keys.some((key) => roleOfTitle(key)?.role === "name") ? "id" : "name";

  #addName(name: string, line: number, depth: number): void {
    const cells: Cell[] = [];
    cells[this.#column([...this.columns.keys()].find((key) => roleOfTitle(key)?.role === "name") ?? "name")] =
      name;
    checkRowCount(this.rows.push({ line, cells, depth }));
  }

  #column(title: string): number {
    let column = this.columns.get(title);
    if (column === undefined) this.columns.set(title, (column = this.columns.size));
    if (column > 2_000)
      throw new Refusal("invalid", "The records of this JSON have over 2,000 different keys");
    return column;
  }

  #flatten({ keys = [], values }: Group, prefix: string, cells: Cell[], children: Group[]): void {
    keys.forEach((key, i) => {
      const value = values[i] ?? null;
      if (!isGroup(value)) cells[this.#column(prefix + key)] = value ?? "";
      else if (prefix === "" && holdsChildren(key, value, keys)) children.push(value);
      else if (isRecord(value)) this.#flatten(value, `${prefix}${key}.`, cells, children);
      else if (value.values.length > 0 || !childrenKey.test(key)) {
        const parts = value.values.map((part) => scalar(isGroup(part) ? (member(part, "id") ?? "…") : part));
        cells[this.#column(prefix + key)] = parts.join(listMark);
      }
    });
  }
}

function holdsChildren(key: string, { keys, values }: Group, siblings: string[]): boolean {
  const known = childrenKey.test(key) && !/[ _-]ids?$|Ids?$|count/.test(key);
  if (keys) return known && values.length > 0 && values.every(isGroup);
  if (values.some(isRecord))
    return (
      known ||
      (!neverChildren.test(key) && titleScore([key]) === 0 && values.some(isCategory)) ||
      /^categor/i.test(key)
    );
  // Strings are the names of leaves, unless the records have ids for them to refer to.
  const refers = () => siblings.some((other) => /^(id|code|key)$/.test(roleOfTitle(other)?.role ?? ""));
  return (
    known && values.length > 0 && ((!/^child(ren|s)?$/i.test(key) && !/^categories$/i.test(key)) || !refers())
  );
}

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
