import { quoted, refusalAt, type Warnings } from "../problems";
import { roleOfTitle } from "../titles/roles";
import { type Group, isGroup, isList, isRecord, type Json, member } from "./json-syntax";

// What APIs and dumps put around their categories.

const wrapperKey =
  /^(data|items|results?|records|rows|nodes|edges|_embedded|tree|root(_?category)?(_?node)?|list|taxonomy|terms|products|.*categories.*)$/i;
const asideKey = /^_?(meta(data)?|links|errors|warnings|messages|pagination|paging|columns|schema)$/;
const envelopeKey = /^(node|data|category|attributes)$/;
export const childrenKey =
  /^_*(child(s|ren)?|kids|nodes|items|subs?|(sub|child|children)[ _-]?\w+|categories)$/i;

export const roleOfKey = (key: string) => roleOfTitle(key)?.role ?? "";

const hasKey = ({ keys = [], values }: Group, role: RegExp) =>
  keys.some((key, i) => {
    const inner = values[i];
    if (!isGroup(inner)) return role.test(roleOfKey(key));
    const isByLanguage = isRecord(inner) && inner.keys.length > 0 && !inner.values.some(isGroup);
    return isByLanguage && roleOfKey(key) === "name" && role.test("name");
  });

/** `{ "node": { "name": … }, "children": … }` as one record. */
export function opened(record: Group): Group {
  const { line, keys = [], values } = record;
  const at = keys.findIndex((key, i) => isRecord(values[i]) && envelopeKey.test(key));
  const inner = values[at];
  if (!isRecord(inner) || !hasKey(inner, /^name/) || hasKey(record, /^name/)) return record;
  return {
    line,
    keys: [...inner.keys, ...keys.toSpliced(at, 1)],
    values: [...inner.values, ...values.toSpliced(at, 1)],
  };
}

/** The list in `{ "edges": […] }`, or else the group itself. */
export const listIn = (group: Group): Group =>
  ["edges", "nodes", "data", "items"]
    .map((key) => member(group, key))
    .filter(isList)
    .find((list) => list.values.every(isRecord)) ?? group;

/** A record with a name or a code, as opposed to a wrapper or a map of names. */
export const isCategory = (value: Json | undefined): boolean =>
  isRecord(value) && hasKey(opened(value), /^(name|code|id|path|level)/);

export const listsCategories = (value: Json | undefined) => isList(value) && value.values.some(isCategory);

const holdsCategories = (value: Json): boolean =>
  isGroup(value) && (isCategory(value) || value.values.some(holdsCategories));

/** The part of a document that has the categories. The keys that are skipped are named in a warning. */
export function unwrapped(group: Group, warnings: Warnings): Group {
  if (!isRecord(group)) return tableOfDump(group) ?? group;
  const inner = group.keys.flatMap((key, i) => {
    const value = group.values[i];
    return isGroup(value) && value.values.length > 0 ? [{ key, value }] : [];
  });
  const record = opened(group);
  const isNamed = hasKey(record, /^name$/);
  // A name next to a "categories" key names the document rather than a category, unless the record also has an id.
  const leadsDown = (key: string) =>
    childrenKey.test(key) && (key.toLowerCase() !== "categories" || hasKey(record, /^id$/));
  if (isNamed && inner.some(({ key }) => leadsDown(key))) return group;

  const keep = (kept: typeof inner) => {
    const skipped = inner.filter((one) => !kept.includes(one)).map(({ key }) => quoted(key));
    if (skipped.length > 0) warnings.add(null, `Keys not used: ${skipped.slice(0, 30).join(", ")}`);
    return kept.length === 1 && kept[0]
      ? kept[0].value
      : { ...group, keys: undefined, values: kept.flatMap(({ value }) => value.values) };
  };
  const lists = inner.filter(({ value }) => listsCategories(value));
  const parts = lists.filter(({ key }) => /^(main|top|root|parent|sub|child|_)*categories$/i.test(key));
  if (parts.length > 1) return keep(parts);

  const [wrapped] = inner
    .filter(({ key }) => wrapperKey.test(key))
    .sort((a, b) => b.value.values.length - a.value.values.length);
  if (wrapped) {
    // In {"data": ["SIM"], "music": ["Jazz"]}, data is a category like the other.
    const isAlike = ({ key, value }: (typeof inner)[number]) =>
      value !== wrapped.value && !asideKey.test(key) && (isList(value) || value.values.some(isGroup));
    const isCapital = /^[A-Z]/.test(wrapped.key);
    const standsOut = holdsCategories(wrapped.value)
      ? !isCapital || lists.length < 2
      : !isCapital && (wrapped.key === "categories" || !inner.some(isAlike));
    if (inner.length === 1 || standsOut) return unwrapped(keep([wrapped]), warnings);
  }
  return lists.length === 1 && !isNamed ? keep(lists) : group;
}

/** A database dump lists its header and its tables, each with a type. */
function tableOfDump({ line, values }: Group): Group | undefined {
  if (member(values[0], "type") !== "header") return undefined;
  const [table, other] = values
    .filter((part) => member(part, "type") === "table")
    .map((part) => member(part, "data"))
    .filter(isList);
  if (other) throw refusalAt(line, "This dump has several tables. Export only that of the categories");
  return table;
}
