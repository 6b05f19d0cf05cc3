import { nameLikeness } from "../notation/names";
import { titleScore } from "../titles/roles";
import { childrenKey, hasKey, isCategory, isTranslations, listIn, opened, roleOfKey } from "./keys";
import {
  type Group,
  groupsIn,
  isGroup,
  isList,
  isRecord,
  type Keyed,
  listOf,
  member,
  type Value,
} from "./value";

const neverChildren =
  /ancestor|parent|path|breadcrumb|attribute|image|translation|tag|propert|link|synonym|product|^att[A-Z]|^super|^meta|rubric|filter|facet/i;
const keyOfProducts = /^(sku|price|ean|gtin)$/i;

const isChildrenKey = (key: string) => childrenKey.test(key) && !/[ _-]ids?$|Ids?$|count/.test(key);

/** Tells which of a record's keys hold its children. */
export class ChildKeys {
  /** Once a key such as "children" has been met, other lists are not children. */
  #hasChildrenKey = false;
  /** The keys that held children in an earlier record. */
  readonly #accepted = new Set<string>();

  constructor(
    /** The keys of which the user has said whether they hold children. */
    private readonly chosen: ReadonlyMap<string, boolean>,
    private readonly mayBeIds: boolean,
  ) {}

  isChosen = (key: string) => this.chosen.get(key) === true;

  /** The children under a key of a record, if it holds any. `via` is the key under which the record itself lies. */
  under(record: Keyed, key: string, given: Group, via: string): Group | undefined {
    const unwrapped = childrenKey.test(key) || given.tag !== undefined ? listIn(given) : given;
    const isOne = isRecord(unwrapped) && isCategory(unwrapped) && !unwrapped.values.every(isGroup);
    const group = isOne ? listOf(unwrapped.line, [unwrapped]) : unwrapped;
    const chosen = this.chosen.get(key);
    if (chosen !== undefined) return chosen ? group : undefined;
    if (isTranslations(key, group)) return undefined;
    if (isOne) {
      const isNested = unwrapped.tag !== undefined && groupsIn(unwrapped).some(({ value }) => isList(value));
      const isAlike =
        unwrapped.tag !== undefined &&
        unwrapped.keys.length > 1 &&
        unwrapped.keys.every((own) => record.keys.includes(own));
      const isNamed = unwrapped.keys.some((own) => roleOfKey(own) === "name");
      return isNamed &&
        (isNested || isAlike || /^(child|children|sub_?categor(y|ies))$/i.test(key)) &&
        !neverChildren.test(key)
        ? group
        : undefined;
    }
    const isKnown =
      this.#accepted.has(key) && group.values.length > 0 && isList(group) && group.values.every(isRecord);
    if (!isKnown && !this.#holdsChildren(record, key, group, via)) return undefined;
    this.#accepted.add(key);
    return group;
  }

  #holdsChildren(
    { keys: siblings, values: held, tag }: Keyed,
    key: string,
    group: Group,
    via: string,
  ): boolean {
    const { keys, values } = group;
    const known = isChildrenKey(key);
    if (keys && known) return values.length > 0 && (values.every(isGroup) || isByCode(group));
    if (keys) {
      // As in { "divisions": { "01": { "title": … } } }, beside a "title" of the record's own.
      const nameKey = siblings.find((own) => roleOfKey(own) === "name") ?? "";
      const areAlike = isByCode(group) && values.every((value) => typeof member(value, nameKey) === "string");
      return (
        values.length > 0 &&
        areAlike &&
        !neverChildren.test(key) &&
        !/lang|locale|text|descr|store/i.test(key)
      );
    }
    const first = values.find(isRecord);
    if (first) {
      if (
        first.keys.some((own) => keyOfProducts.test(own)) &&
        !siblings.some((own) => keyOfProducts.test(own))
      )
        return false;
      // In XML, <SubClass code="A1"/> only mentions a child that is described elsewhere.
      if (tag !== undefined && first.tag !== tag && first.keys.length === 1 && isReference(first))
        return false;
      const recurs = key === via || (tag !== undefined && first.tag === tag);
      this.#hasChildrenKey ||=
        known || recurs || siblings.some((other, i) => isChildrenKey(other) && isList(held[i]));
      if (known || /^categor/i.test(key) || (recurs && !/ancestor|parent|path/i.test(key))) return true;
      // If a record has a parent key, a list in it holds children only if the list's records have that key too.
      const parentKey = siblings.find((other) => roleOfKey(other) === "parent");
      if (parentKey !== undefined && member(first, parentKey) === undefined) return false;
      if (this.#hasChildrenKey || neverChildren.test(key)) return false;
      if (titleScore([key]) > 0 && !roleOfKey(key).startsWith("level")) return false;
      const namesAlike = siblings.some((own) => opened(first).keys.includes(own));
      if (
        !hasKey(opened(first), /^(name|level:|path)/) &&
        !opened(first).values.some((value) => isGroup(value) || isWords(value))
      )
        return false;
      return values.some(isCategory) || (namesAlike && first.keys.length > 1);
    }
    // A list of strings holds the names of leaves, unless the records have ids that the strings could refer to.
    const hasIds = siblings.some((other) => /^(id|code)$/.test(roleOfKey(other)));
    const refers = () => this.mayBeIds && /^(child(ren|s)?|categories)$/i.test(key) && hasIds;
    const areNumbers = values.every((value) => typeof value === "string" && /^\d+$/.test(value));
    return known && values.length > 0 && !refers() && !(areNumbers && (tag !== undefined || hasIds));
  }
}

const isWords = (value: Value) => typeof value === "string" && nameLikeness(value) >= 0.8;
const isReference = ({ keys }: Keyed) => /^(id|code)$/.test(roleOfKey(keys[0] ?? ""));

/** `{ "11": "Fruit", "12": "Nuts" }`. */
const isByCode = ({ keys = [], tag }: Group) => tag === undefined && keys.every((key) => /\d/.test(key));
