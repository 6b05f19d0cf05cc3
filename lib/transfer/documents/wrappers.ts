import { share } from "../containers/sheet";
import { childrenKey, hasKey, isCategory, isIdentifier, listsCategories, opened } from "./keys";
import { type Group, groupsIn, isGroup, isList, isRecord, member, scalar, type Value } from "./value";

// What APIs and dumps put around their categories.

const wrapperKey =
  /^(data|items|results?|records|rows|nodes|edges|_embedded|tree|root(_?category)?(_?node)?|list|taxonomy|terms|products|.*categories.*)$/i;
/** Fixtures list their records by class, as in `App\\Entity\\Category`. */
const classOfCategories = /^([\w\\.]*[\\._]\w*)?Category$/;
const asideKey = /^_?(meta(data)?|links|errors|warnings|messages|pagination|paging|columns|schema)$/;
const keyOfDocument = /^(\$schema|version|licen[cs]e|source|publisher|author|generated\w*|last_?updated?)$/i;

const holds = (value: Value, test: (value: Value) => boolean): boolean =>
  isGroup(value) && (test(value) || value.values.some((inner) => holds(inner, test)));

export const holdsLists = (value: Value) => holds(value, listsCategories);

/** `{ "7": { "name": "Food" } }` or `{ "Food": { "id": 7 } }`. */
export const isKeyedRecords = (group: Group) =>
  group.tag === undefined && !isCategory(group) && share(group.values, isCategory) > 0.5;

/** `{ "Men": [{ "name": "Shirts" }] }`. A key in small letters is more likely the name of a table. */
const isGroupedByName = ({ keys = [], values, tag }: Group) =>
  tag === undefined && values.every(isGroup) && values.length > 1 && !keys.some((key) => /^[a-z_]/.test(key));

/** The part of a document that its wrappers lead to. Undefined if they lead to several lists, or to none. */
export function unwrapped(group: Group): Group | undefined {
  if (!isRecord(group)) return group;
  const inner = groupsIn(group);
  const record = opened(group);
  // An XML element that is a category repeats, and so is in a list.
  const isNamed = group.tag === undefined && hasKey(record, /^name$/);
  // A name next to a "categories" key names the document rather than a category, unless the record also has an id.
  const leadsDown = (key: string) =>
    childrenKey.test(key) && (key.toLowerCase() !== "categories" || hasKey(record, /^id$/));
  if (isNamed && inner.some(({ key }) => leadsDown(key))) return group;

  const tables = inner.filter(({ key, value }) => classOfCategories.test(key) && value.values.every(hasName));
  if (tables.length === 1 && !isNamed && inner.every(({ key }) => !key.includes(" ")))
    return tables[0]!.value;

  const lists = inner.filter(({ value }) => listsCategories(value));
  const [wrapped] = inner
    .filter(({ key }) => wrapperKey.test(key))
    .sort((a, b) => b.value.values.length - a.value.values.length);
  if (wrapped) {
    // In {"data": ["SIM"], "music": ["Jazz"]}, data is a category like the other.
    const isAlike = ({ key, value }: (typeof inner)[number]) =>
      value !== wrapped.value && !asideKey.test(key) && (isList(value) || value.values.some(isGroup));
    const isCapital = /^[A-Z]/.test(wrapped.key);
    const standsOut = holds(wrapped.value, isCategory)
      ? !isCapital || lists.length < 2
      : !isCapital && (wrapped.key === "categories" || !inner.some(isAlike));
    if (inner.length === 1 || standsOut) return unwrapped(wrapped.value);
  }
  const isDocument = ({ value }: (typeof inner)[number]) =>
    group.keys.some((key) => keyOfDocument.test(key) && member(value.values[0], key) === undefined);
  if (isNamed && !(lists.length > 0 && lists.every(isDocument))) return group;
  if (lists.length === 1) return lists[0]!.value;

  const hasScalars = group.values.some((value) => !isGroup(value) && /\S/.test(value ?? ""));
  const [only, second] = inner.filter(({ key }) => !asideKey.test(key));
  if (only && !second && (group.tag !== undefined || (hasScalars && isIdentifier(only.key))))
    return unwrapped(only.value);
  const holders = inner.filter(({ value }) => holdsLists(value));
  if (isKeyedRecords(group) || isGroupedByName(group)) return group;
  if (holders.length === 1) return unwrapped(holders[0]!.value);
  const isTable = ({ key, value }: (typeof inner)[number]) => key === only?.key && isKeyedRecords(value);
  if (only && !second && isIdentifier(only.key) && isTable(only) && only.value.values.every(hasName))
    return only.value;
  return holders.length === 0 ? group : undefined;
}

const hasName = (value: Value) => isRecord(value) && hasKey(opened(value), /^name/);

/** A database dump lists its header and its tables, each with a type. This gives the tables by their names. */
export function tablesOfDump({ line, values }: Group): Group | undefined {
  if (member(values[0], "type") !== "header") return undefined;
  const tables = values.filter((part) => member(part, "type") === "table");
  return {
    line,
    keys: tables.map((table) => scalar(member(table, "name") ?? null) ?? ""),
    values: tables.map((table) => member(table, "data") ?? null),
  };
}
