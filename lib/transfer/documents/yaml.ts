import { EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from "js-yaml";
import { storable } from "../containers/sheet";
import { lineCounter, quoted, refusalAt } from "../problems";
import { checkFileSize, checkLength, checkRowCount, tooDeep } from "../size";
import {
  checkNesting,
  deepestNesting,
  type Group,
  isList,
  isRecord,
  keySharer,
  listOf,
  scalar,
  type Value,
} from "./value";

/** A value, with how large and how deep it is once its aliases are written out. */
interface Measured {
  value: Value;
  size: number;
  depth: number;
}

/**
 * Parses YAML. Every scalar stays as it is written, so `007` keeps its zeros and `no` is a word. Tags are ignored, and
 * several documents make a list.
 */
export function parseYaml(text: string): Value {
  const lineOf = lineCounter(text);
  const shared = keySharer();
  const anchors = new Map<string, Measured>();
  const documents = listOf(1, []);
  const open = [{ group: documents, anchor: "", size: 0, depth: 0 }];
  let line = 1;

  const add = (measured: Measured, anchor: string) => {
    const top = open.at(-1)!;
    const { keys, values } = top.group;
    if (anchor !== "") anchors.set(anchor, measured);
    checkFileSize((top.size += measured.size), "once its aliases are expanded");
    checkNesting((top.depth = Math.max(top.depth, measured.depth + 1)), line);
    if (keys?.length === values.length) keys.push(scalar(measured.value) ?? "");
    else checkRowCount(values.push(measured.value));
  };
  for (const event of eventsOf(text)) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      if (open.length === 1) continue;
      const { group, anchor, size, depth } = open.pop()!;
      const { keys, values } = withMerges(group);
      add({ value: { line: group.line, keys: keys && shared(keys), values }, size: size + 1, depth }, anchor);
      continue;
    }
    const anchor = event.anchorStart < 0 ? "" : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const known = anchors.get(anchor);
      if (!known)
        throw refusalAt(
          lineOf(event.anchorStart),
          `The YAML is broken: no anchor is called ${quoted(anchor)}`,
        );
      add(known, "");
    } else if (event.type === EVENT_ID.SCALAR) {
      line = lineOf(event.valueStart);
      checkLength("value", event.valueEnd - event.valueStart, line);
      const written = storable(getScalarValue(text, event));
      const isNull = event.style === SCALAR_STYLE.PLAIN && /^(~|null|Null|NULL|)$/.test(written);
      add({ value: isNull ? null : written, size: written.length + 1, depth: 0 }, anchor);
    } else {
      const keys = event.type === EVENT_ID.MAPPING ? [] : undefined;
      open.push({
        group: { line: (line = lineOf(event.start)), keys, values: [] },
        anchor,
        size: 0,
        depth: 0,
      });
    }
  }
  const filled = documents.values.filter((document) => document !== null);
  return filled.length > 1 ? listOf(1, filled) : (filled[0] ?? null);
}

function eventsOf(text: string) {
  try {
    return parseEvents(text, { maxDepth: deepestNesting });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = (error.mark?.line ?? 0) + 1;
    if (error.reason.includes("maxDepth")) throw refusalAt(line, tooDeep, "too_large");
    throw refusalAt(line, `The YAML is broken: ${error.reason.slice(0, 200)}`);
  }
}

/** `<<: *defaults` gives a record the keys that it lacks. */
function withMerges(group: Group): Group {
  const at = group.keys?.indexOf("<<") ?? -1;
  if (!group.keys || at < 0) return group;
  const given = group.values[at];
  const own = new Map(group.keys.map((key, i) => [key, group.values[i] ?? null]));
  own.delete("<<");
  for (const { keys, values } of (isList(given) ? given.values : [given]).filter(isRecord))
    keys.forEach((key, i) => own.has(key) || own.set(key, values[i] ?? null));
  return { line: group.line, keys: [...own.keys()], values: [...own.values()] };
}
