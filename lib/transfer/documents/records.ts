import { listMark } from "../containers/sheet";
import { type Draft, Flattener, type Table } from "./cells";
import { ChildKeys } from "./children";
import { hasKey, isCategory, isIdentifier, opened, roleOfKey } from "./keys";
import { NameKeys } from "./name-keys";
import { type Group, groupsIn, isGroup, isList, isRecord, type Keyed, listOf, type Value } from "./value";

export interface Records extends Table {
  /** The keys whose records became rows below their holder's, each with some of their names. */
  nested: Map<string, string[]>;
  /** Whether the names were the document's keys, with nothing beside them. */
  areBare: boolean;
}

/**
 * Makes a row of each record in a list, and of the records nested in it. `via` is the key of the list, and `chosen` has
 * the keys of which the user has said whether they hold children.
 */
export function readRecords(list: Group, via: string, chosen: ReadonlyMap<string, boolean>): Records {
  const read = (mayBeIds: boolean, known = chosen) =>
    new Reader(list, new ChildKeys(known, mayBeIds)).read(via);
  const first = read(true);
  const mayBeIds = !listsNamesAsChildren(first);
  const records = mayBeIds ? first : read(false);
  // A converter writes an only child without its list.
  const isLone = (key: string) =>
    records.nested.has(key) && records.rows.some(({ cells }) => isText(cells[records.titles.indexOf(key)]));
  const lone = records.titles.filter((key) => !chosen.has(key) && isLone(key));
  return lone.length === 0
    ? records
    : read(mayBeIds, new Map([...chosen, ...lone.map((key) => [key, true] as const)]));
}

/** Whether the strings under "children" are words, and none of them the id of a record. */
function listsNamesAsChildren({ titles, rows }: Table): boolean {
  const cellsOf = (test: (key: string) => boolean) =>
    titles.flatMap((key, column) => (test(key) ? rows.flatMap(({ cells }) => cells[column] || []) : []));
  const listed = cellsOf((key) => /^child(ren|s)?$/i.test(key)).flatMap((cell) => cell.split(listMark));
  if (!listed.some((text) => /^\p{L}\D*$/u.test(text) && !/^(true|false)$/.test(text))) return false;
  const ids = new Set(cellsOf((key) => /^(id|code)$/.test(roleOfKey(key))));
  return !listed.some((text) => ids.has(text));
}

const isCode = (key: string) => /^\S*\d\S*$/.test(key);
const isText = (value: Value | undefined): value is string =>
  typeof value === "string" && /\p{L}/u.test(value) && !/^(true|false)$|\/\/|^\//.test(value);

class Reader {
  readonly #table = new Flattener();
  readonly #nested = new Map<string, string[]>();
  readonly #nameKeys: NameKeys;
  #hasRecords = false;
  #nameTitle?: string;

  constructor(
    private readonly list: Group,
    private readonly childKeys: ChildKeys,
  ) {
    this.#nameKeys = new NameKeys(list);
  }

  read(via: string): Records {
    this.#addAll(this.list, 0, via);
    const table = this.#table.table();
    return { ...table, nested: this.#nested, areBare: !this.#hasRecords && table.titles.length === 1 };
  }

  #addAll({ line, keys, values }: Group, depth: number, via: string): void {
    values.forEach((value, i) => {
      const key = keys?.[i];
      if (key !== undefined) this.#addKeyed(key, value, line, depth, via);
      else if (isList(value)) this.#addAll(value, depth, via);
      else if (isRecord(value) && isMapOfNames(value)) this.#addAll(value, depth, via);
      else if (isRecord(value)) this.#add(opened(value), depth, via);
      else if (typeof value === "string" && value !== "") this.#table.addRow(this.#named(value), line, depth);
    });
  }

  #addKeyed(key: string, value: Value, line: number, depth: number, via: string): void {
    if (isRecord(value)) return this.#add(opened(value), depth, via, key);
    // In { "11": "Fruit" } the value is the name, and in { "Fruit": "/fruit" } the key is.
    const isId = isText(value) && (isCode(key) || /^[a-z][\w-]*$/.test(key));
    const draft = this.#named(isId ? value : key);
    if (isId) this.#table.set(draft, "id", key);
    else if (typeof value === "string" && !/^(\d*|true)$/.test(value))
      this.#table.set(draft, "value", value, true);
    this.#table.addRow(draft, isGroup(value) ? value.line : line, depth);
    if (isList(value)) this.#addAll(value, depth + 1, via);
  }

  #named(name: string, draft: Draft = { cells: [] }): Draft {
    this.#nameTitle ??= this.#table.titles.find((key) => roleOfKey(key) === "name");
    this.#table.set(draft, this.#nameTitle ?? "name", name);
    return draft;
  }

  #add(record: Keyed, depth: number, via: string, key?: string): void {
    const draft: Draft = { cells: [] };
    const below: (() => void)[] = [];
    const isNamedByKey = key !== undefined && !hasKey(record, /^name/) && !hasTranslatedName(record);
    record.keys.forEach((own, i) => {
      const value = record.values[i] ?? null;
      if (isNamedByKey && !this.#nameKeys.describes(record, own, value))
        return below.push(() => this.#addKeyed(own, value, record.line, depth + 1, via));
      const given = this.childKeys.isChosen(own) && isText(value) ? listOf(record.line, [value]) : value;
      const children = isGroup(given) && this.childKeys.under(record, own, given, via);
      if (!children) return this.#table.flatten(draft, own, value);
      if (!this.#nested.has(own)) this.#nested.set(own, namesIn(children));
      below.push(() => this.#addAll(children, depth + Number(!isHolder), own));
    });
    // A record with nothing but children only wraps them.
    const isHolder = key === undefined && below.length > 0 && draft.cells.length === 0;

    if (key === undefined) this.#hasRecords = true;
    else if (isNamedByKey && !(isCode(key) && draft.cells.some(isText))) this.#named(key, draft);
    else if (!this.#table.has(draft, "id")) this.#table.set(draft, "id", key);
    else this.#table.set(draft, "(key)", key, true);
    if (!isHolder) this.#table.addRow(draft, record.line, depth);
    for (const add of below) add();
  }
}

/** `{ "Food": ["Fruit"] }` in a list, as opposed to a record with keys that are not known. */
const isMapOfNames = (record: Keyed) =>
  record.tag === undefined &&
  (!record.values.some((value) => typeof value === "string" && value !== "") || isLink(record)) &&
  !isCategory(record) &&
  !hasTranslatedName(record) &&
  !groupsIn(record).some(
    ({ key, value }) => /^[a-z_]/.test(key) && (roleOfKey(key) !== "" || isCategory(value)),
  );

/** `{ "Fruit": "fruit.md" }`, as in the menu of a site. */
const isLink = ({ keys, values }: Keyed) =>
  keys.length === 1 &&
  !isIdentifier(keys[0]!) &&
  typeof values[0] === "string" &&
  /^\S*[./]\S+$/.test(values[0]);

const hasTranslatedName = (record: Keyed) => record.keys.some((key) => /^(translations|i18n)$/.test(key));

const namesIn = ({ keys, values }: Group) =>
  (keys ?? values)
    .slice(0, 3)
    .flatMap((value) =>
      isRecord(value) ? (opened(value).values.find(isText) ?? []) : isText(value) ? value : [],
    );
