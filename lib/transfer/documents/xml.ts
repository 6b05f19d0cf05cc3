import { storable } from "../containers/sheet";
import { walkXml } from "../containers/xml-events";
import { checkLength, checkRowCount } from "../size";
import {
  isList,
  isRecord,
  type Keyed,
  keySharer,
  listOf,
  member,
  scalar,
  textKey,
  type Value,
} from "./value";

interface Element {
  tag: string;
  line: number;
  members: Map<string, Value[]>;
  text: string;
  /** The keys that came with a prefix, by what is left of them without it. */
  written: Map<string, string> | undefined;
  /** Whether its key `name` is still that of an attribute. */
  isNamed?: boolean;
}

/** Elements such as `<field name="slug">food</field>`, whose attribute is the real key. */
const slotTag = /^(field|column|col|cell|property|prop|value|custom-attribute)$/i;
const namesLeaves = /^(sub[_-]?\w+|child|item|category)$/i;
const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/**
 * Parses XML into the values that JSON would have. Attributes and child elements are both keys, without their prefixes.
 * An element that repeats, or that lies inside one of its own name and is no mere wrapper, makes a list.
 */
export function parseXml(source: string): Value {
  const shared = keySharer();
  const listed = new Set<string>();
  const top: Element = { tag: "", line: 1, members: new Map(), text: "", written: undefined };
  const open = [top];
  const openTags = new Map<string, number>();

  const put = (into: Element, name: string, value: Value) => {
    let key = localName(name);
    if (key !== name && !into.members.has(key)) (into.written ??= new Map()).set(key, name);
    else if (into.members.has(key) && (into.written?.get(key) ?? key) !== name) key = name;
    const values = into.members.get(key);
    if (!values) into.members.set(key, [value]);
    else checkRowCount(values.push(value));
    if (values && (isRecord(value) || namesLeaves.test(key)))
      listed.add(isRecord(value) ? (value.tag ?? key) : key);
  };
  walkXml(source, {
    open(name, attributes, line) {
      const tag = localName(name);
      const element: Element = { tag, line, members: new Map(), text: "", written: undefined };
      for (const [key, value] of Object.entries(attributes))
        if (!/^(xmlns|xsi)\b/.test(key)) put(element, key, storable(value));
      element.isNamed = "name" in attributes;
      openTags.set(tag, (openTags.get(tag) ?? 0) + 1);
      open.push(element);
    },
    text(text) {
      const element = open.at(-1)!;
      if (element.text !== "" || /\S/.test(text))
        checkLength("value", (element.text += text).length, element.line);
    },
    close(name) {
      const { tag, line, members, text: spaced } = open.pop()!;
      openTags.set(tag, openTags.get(tag)! - 1);
      const text = storable(spaced.trim());
      const [key] = slotTag.test(tag) ? (members.get("name") ?? members.get("attribute-id") ?? []) : [];
      if (typeof key === "string") {
        const holder = open.at(-1)!;
        // In <table name="category"><column name="name">, the attribute says what kind of record it is.
        if (key === "name" && holder.isNamed) {
          holder.members.set(holder.tag, holder.members.get(key)!).delete(key);
          holder.isNamed = false;
        }
        put(holder, key.replaceAll(":", "."), text || firstText(members));
        return;
      }
      if (members.size === 0) {
        put(open.at(-1)!, name, text);
        return;
      }
      if (text !== "") members.set(textKey, [text]);
      const isWrapper = members.size === 1 && [...members.values()].every(([value]) => isRecord(value));
      if (openTags.get(tag)! > 0 && !isWrapper) listed.add(tag);
      const values = [...members.values()].map((all) => (all.length > 1 ? listOf(line, all) : all[0]!));
      put(open.at(-1)!, name, { line, keys: shared([...members.keys()]), values, tag });
    },
  });
  const [[tag = "", [root = null] = []] = []] = top.members;
  if (!isRecord(root)) return root;
  makeLists(root, listed);
  return listed.has(tag) ? listOf(root.line, [root]) : root;
}

/** The value of a slot that has no text of its own, as in `<field name="a" value="b"/>`. */
function firstText(members: Element["members"]): Value {
  const [value = ""] = members.get("value") ?? members.get("ref") ?? members.get("data") ?? [];
  return scalar(member(value, textKey) ?? value) ?? value;
}

/** An element that makes a list anywhere does so everywhere, even where it is alone. */
function makeLists({ line, keys, values }: Keyed, listed: ReadonlySet<string>, depth = 0): void {
  values.forEach((value, i) => {
    for (const inner of isList(value) ? value.values : [value])
      if (isRecord(inner)) makeLists(inner, listed, depth + 1);
    if (isRecord(value)) {
      // A blog may have many posts beside its only category.
      const isLone = depth < 2 && /^category$/i.test(value.tag ?? "") && values.some(isList);
      if (isLone || listed.has(value.tag ?? "")) values[i] = listOf(value.line, [value]);
    } else if (
      typeof value === "string" &&
      value !== "" &&
      listed.has(keys[i]!) &&
      namesLeaves.test(keys[i]!)
    ) {
      values[i] = listOf(line, [value]);
    }
  });
}
