import { Refusal } from "@/lib/model/refusal";
import { canonicalLocale } from "@/lib/model/settings";
import { quoted, refusalAt, type Warnings } from "../problems";
import { checkRowCount } from "../size";
import { languageKey } from "../titles/languages";
import { titleScore } from "../titles/roles";
import { byParentKeys, mergeKeysOfLevels, type Table } from "./json-nesting";
import { type Group, isGroup, isList, isRecord, member, scalar } from "./json-syntax";
import { childrenKey, isCategory, listIn, opened, roleOfKey } from "./json-wrappers";
import { type Cell, listMark, type Row } from "./sheet";

const neverChildren =
  /ancestor|parent|path|breadcrumb|attribute|image|translation|tag|propert|link|synonym|product/i;

/** Records as rows. A nested object gives columns such as `name.de`. */
export function readRecords(group: Group, warnings: Warnings): Table {
  let records = new Records(group, true);
  if (records.listsNamesAsChildren()) records = new Records(group, false);
  const table = { titles: [...records.columns.keys()], rows: records.rows };
  if (!table.rows.some(({ depth }) => depth)) return table;
  return byParentKeys(mergeKeysOfLevels(table, warnings), warnings);
}

class Records {
  readonly columns = new Map<string, number>();
  readonly rows: Row[] = [];
  /** Once a key such as "children" has been met, other lists are not children. */
  #hasChildrenKey = false;

  constructor(
    group: Group,
    private readonly childrenMayBeIds: boolean,
  ) {
    this.#addAll(group, 0);
  }

  /** Whether the strings under "children" are words, and none of them the id of a record. */
  listsNamesAsChildren(): boolean {
    const cellsOf = (test: (key: string) => boolean) =>
      [...this.columns].flatMap(([key, column]) =>
        test(key) ? this.rows.flatMap(({ cells }) => cells[column] || []) : [],
      );
    const listed = cellsOf((key) => /^child(ren|s)?$/i.test(key)).flatMap((cell) => cell.split(listMark));
    if (!listed.some((text) => /^\p{L}\D*$/u.test(text) && !/^(true|false)$/.test(text))) return false;
    const ids = new Set(cellsOf((key) => /^(id|code)$/.test(roleOfKey(key))));
    return !listed.some((text) => ids.has(text));
  }

  #addAll({ line, keys, values }: Group, depth: number): void {
    values.forEach((value, i) => {
      const key = keys?.[i];
      if (isRecord(value)) this.#add(opened(value), depth, key);
      else if (isList(value) && key !== undefined) {
        this.#addName(key, value.line, depth);
        this.#addAll(value, depth + 1);
      } else if (isList(value)) this.#addAll(value, depth);
      else if (typeof value === "string") this.#addName(value, line, depth);
    });
  }

  #add(record: Group, depth: number, key?: string): void {
    const cells: Cell[] = [];
    const children: Group[] = [];
    this.#flatten(record, "", cells, children);
    if (key !== undefined)
      cells[this.#column(record.keys?.some((own) => roleOfKey(own) === "name") ? "id" : "name")] ??= key;
    checkRowCount(this.rows.push({ line: record.line, cells: cells.slice(), depth }));
    for (const list of children) this.#addAll(list, depth + 1);
  }

  #addName(name: string, line: number, depth: number): void {
    const cells: Cell[] = [];
    cells[this.#column([...this.columns.keys()].find((key) => roleOfKey(key) === "name") ?? "name")] = name;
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
      const given = values[i] ?? null;
      const value = isRecord(given) && childrenKey.test(key) ? listIn(given) : given;
      if (!isGroup(value)) cells[this.#column(prefix + key)] = value ?? "";
      else if (prefix === "" && isTranslations(key, value)) this.#translate(key, value, cells);
      else if (prefix === "" && this.#holdsChildren(key, value, keys, values)) children.push(value);
      else if (isRecord(value)) this.#flatten(value, `${prefix}${key}.`, cells, children);
      else if (value.values.length > 0 || !childrenKey.test(key)) {
        const parts = value.values.map((part) => scalar(isGroup(part) ? (member(part, "id") ?? "…") : part));
        // The mark tells a list of one synonym from a text, whose commas would part several.
        const end = key === "synonyms" ? listMark : "";
        cells[this.#column(prefix + key)] = parts.join(listMark) + end;
      }
    });
  }

  /**
   * Reads translations such as `"names": [{ "locale": "de", "name": … }]`. A numeric language id does not say which
   * language it is, so it is accepted only if the list has a single translation.
   */
  #translate(key: string, { line, values }: Group, cells: Cell[]): void {
    for (const { keys, values: texts } of values.filter(isRecord)) {
      const tag = scalar(texts[keys.findIndex((one) => languageKey.test(one))] ?? null) ?? "";
      const locale = canonicalLocale(tag);
      if (!locale && values.length > 1) {
        throw refusalAt(
          line,
          `${quoted(tag)} in ${quoted(key)} is not a language. Use tags such as en, or export one language at a time`,
        );
      }
      keys.forEach((own, i) => {
        const title = /^(value|text)$/.test(own) ? key.replace(/s$/, "") : own;
        if (languageKey.test(own) || roleOfKey(own) === "id") return;
        cells[this.#column(locale ? `translations.${locale}.${title}` : title)] ??= scalar(texts[i] ?? null);
      });
    }
  }

  #holdsChildren(key: string, { keys, values }: Group, siblings: string[], held: Group["values"]): boolean {
    const known = isChildrenKey(key);
    if (keys) return known && values.length > 0 && values.every(isGroup);
    if (values.some(isRecord)) {
      this.#hasChildrenKey ||= known || siblings.some((other, i) => isChildrenKey(other) && isList(held[i]));
      if (known || /^categor/i.test(key)) return true;
      // If a record has a parent key, a list in it holds children only if the list's records have that key too.
      const parentKey = siblings.find((other) => roleOfKey(other) === "parent");
      if (parentKey !== undefined && member(values[0], parentKey) === undefined) return false;
      return (
        !this.#hasChildrenKey &&
        !neverChildren.test(key) &&
        titleScore([key]) === 0 &&
        values.some(isCategory)
      );
    }
    // A list of strings holds the names of leaves, unless the records have ids that the strings could refer to.
    const refers = () =>
      this.childrenMayBeIds &&
      /^(child(ren|s)?|categories)$/i.test(key) &&
      siblings.some((other) => /^(id|code)$/.test(roleOfKey(other)));
    return known && values.length > 0 && !refers();
  }
}

const isChildrenKey = (key: string) => childrenKey.test(key) && !/[ _-]ids?$|Ids?$|count/.test(key);

const isTranslations = (key: string, { keys, values }: Group) =>
  !keys &&
  values.length > 0 &&
  /name|label|title|description|text|translation|locale|language|i18n/i.test(key) &&
  values.every((value) => isRecord(value) && value.keys.some((own) => languageKey.test(own)));
