import type { RecordList } from "../containers/record-list";
import { share } from "../containers/sheet";
import { isCategory, listsCategories } from "./keys";
import { type Group, groupsIn, isList, isRecord, type Keyed, listOf } from "./value";
import { holdsLists, isKeyedRecords, unwrapped } from "./wrappers";

export interface Found extends Pick<RecordList, "standing" | "beside"> {
  /** The keys that lead to it. */
  path: string[];
  group: Group;
}

const mostLists = 300;
/** A record with more keys is a list by key, not a wrapper. */
const widestWrapper = 300;

/**
 * Finds every list of records in a document, wherever it lies: under wrappers, as the values of a record, or inside
 * the records of another list.
 */
export function findLists(root: Group): Found[] {
  const expected = unwrapped(root);
  const found: Found[] = [];

  function visit(group: Group, path: string[], beside: string[], isInner: boolean): void {
    if (found.length >= mostLists && !leadsTo(group, expected)) return;
    const add = (standing: Found["standing"]) =>
      found.push({ path, group, beside, standing: group === expected ? "expected" : standing });
    if (!isRecord(group) || isKeyedRecords(group)) {
      add(isInner || !group.values.some(isRecord) ? "inner" : "other");
      if (!isRecord(group) || group === expected || group.keys.length > widestWrapper)
        return visitInside(group.values.filter(isRecord), path);
    } else if (group === expected || (group.tag === undefined && groupsIn(group).length > 0)) {
      const isWhole = isCategory(group) ? path.length > 0 && holdsLists(group) : holdsAlikeLists(group);
      if (group === expected || isWhole || path.length < 2)
        add(isWhole && !isInner && !leadsTo(group, expected) ? "other" : "inner");
      isInner ||= isWhole && isCategory(group) && !leadsTo(group, expected);
    }
    const inner = groupsIn(group);
    for (const { key, value } of inner.slice(0, widestWrapper)) {
      if (group === expected && !holdsLists(value) && !(isCategory(group) && value.values.some(isRecord)))
        continue;
      const others = inner.flatMap((other) => (other.key === key ? [] : other.key));
      visit(value, [...path, key], [...beside, ...others], isInner || group === expected);
    }
  }

  /** The lists that many records have under one key count as one list. */
  function visitInside(records: Keyed[], path: string[], depth = 0): void {
    const pools = new Map<string, Group[]>();
    for (const { keys, values } of records) {
      values.forEach((value, i) => {
        if (!isRecord(value) && !(isList(value) && isRecord(value.values[0]))) return;
        if (!pools.get(keys[i]!)?.push(value) && pools.size < 50) pools.set(keys[i]!, [value]);
      });
    }
    for (const [key, groups] of pools) {
      if (key === path.at(-1) || found.length >= mostLists) continue;
      const lists = groups.filter(isList);
      const group = listOf(
        groups[0]!.line,
        lists.flatMap(({ values }) => values),
      );
      if (listsCategories(group)) found.push({ path: [...path, key], group, beside: [], standing: "inner" });
      if (depth < 3) visitInside([...groups, ...group.values].filter(isRecord), [...path, key], depth + 1);
    }
  }

  visit(root, [], [], false);
  return found;
}

const leadsTo = (group: Group, goal: Group | undefined): boolean =>
  group === goal || (isRecord(group) && groupsIn(group).some(({ value }) => leadsTo(value, goal)));

/** In `{ "men": […], "women": […] }`, the keys may be categories too. */
function holdsAlikeLists({ values }: Group): boolean {
  const [first, ...others] = values.flatMap((list) => (isList(list) && list.values.find(isRecord)) || []);
  const isAlike = ({ keys }: Keyed) => share(keys, (key) => first!.keys.includes(key)) > 0.5;
  return values.length > 1 && values.every(isList) && first !== undefined && others.every(isAlike);
}
