import { languageKey } from "../titles/languages";
import { roleOfTitle } from "../titles/roles";
import { type Group, groupsIn, isGroup, isList, isRecord, type Keyed, listOf, type Value } from "./value";

// What the keys of a record say about it.

export const roleOfKey = (key: string) => roleOfTitle(key)?.role ?? "";

export const childrenKey =
  /^_*(child(s|ren)?|kids|nodes|items|subs?|(sub|child|children)[ _-]?\w+|categories)$/i;

/** A key as a program would name it, such as `is_group`, as opposed to the name of a category. */
export const isIdentifier = (key: string) => /^[a-z_@$#][\w.:-]*$/.test(key);

export const hasKey = ({ keys = [], values }: Group, role: RegExp) =>
  keys.some((key, i) => {
    const inner = values[i];
    if (!isGroup(inner)) return role.test(roleOfKey(key));
    if (!role.test("name")) return false;
    if (isList(inner)) return isTranslations(key, inner) && roleOfKey(key) === "name";
    return inner.values.length > 0 && !inner.values.some(isGroup) && roleOfKey(key) === "name";
  });

/** A list such as `"names": [{ "locale": "de", "name": … }]`. */
export const isTranslations = (key: string, { keys, values }: Group) =>
  !keys &&
  values.length > 0 &&
  (/name|label|title|description|text|translation|locale|language|i18n/i.test(key) ||
    roleOfKey(key) !== "") &&
  values.every((value) => isRecord(value) && value.keys.some((own) => languageKey.test(own)));

const envelopeKey = /^(node|data|category|attributes)$/;
/** The keys of these stay where they are among the record's other keys. */
const bodyKey = /^(fields|_source|properties|@attributes|_attributes|\$|attr|doc|term|taxon)$/;

/** `{ "node": { "name": … }, "children": … }` as one record. */
export function opened(record: Keyed): Keyed {
  const { keys, values } = record;
  const at = keys.findIndex((key, i) => isRecord(values[i]) && (envelopeKey.test(key) || bodyKey.test(key)));
  const inner = values[at];
  if (!isRecord(inner)) return record;
  const isBody = bodyKey.test(keys[at]!);
  if (!hasKey(inner, isBody ? /^(name|parent)/ : /^name/) || hasKey(record, /^name/)) return record;
  const merged = <T>(own: T[], added: T[]) =>
    isBody && keys[at] !== "_source" ? own.toSpliced(at, 1, ...added) : [...added, ...own.toSpliced(at, 1)];
  return { ...record, keys: merged(keys, inner.keys), values: merged(values, inner.values) };
}

/** A record with a name or a code, as opposed to a wrapper or a map of names. */
export const isCategory = (value: Value | undefined): boolean =>
  isRecord(value) && hasKey(opened(value), /^(name|code|id|path|level)/);

export const listsCategories = (value: Value | undefined) => isList(value) && value.values.some(isCategory);

const listKey = /^(edges|nodes?|data|items?|categor(y|ies)|child|\$values|results)$/;

/** The list in `{ "edges": […] }` or `<children><category>…`, or else the group itself. */
export function listIn(group: Group): Group {
  if (!isRecord(group)) return group;
  const groups = groupsIn(group);
  if (groups.length === 0 && group.keys.some((key, i) => listKey.test(key) && isList(group.values[i])))
    return listOf(group.line, []);
  const isWrapper = group.tag !== undefined && groups.length === 1 && !hasKey(group, /^name/);
  const lists = groups.filter(
    ({ key, value }) => isWrapper || (listKey.test(key) && value.values.every(isRecord)),
  );
  return lists.find(({ value }) => isList(value))?.value ?? group;
}
