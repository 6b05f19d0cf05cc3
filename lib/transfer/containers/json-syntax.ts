import { printParseErrorCode, visit } from "jsonc-parser";
import { limits } from "@/lib/model/limits";
import { quoted, refusalAt } from "../problems";
import { checkLength, checkRowCount, tooDeep } from "../size";

/**
 * A parsed JSON value. Unlike the result of `JSON.parse`, it keeps line numbers, the order of numeric keys, and every
 * digit of a long id.
 */
export type Json = string | null | Group;

/** An object, or an array if it has no keys. */
export interface Group {
  line: number;
  keys: string[] | undefined;
  values: Json[];
}

export const isGroup = (value: Json | undefined): value is Group =>
  typeof value === "object" && value !== null;
export const isRecord = (value: Json | undefined): value is Group & { keys: string[] } =>
  isGroup(value) && value.keys !== undefined;
export const isList = (value: Json | undefined): value is Group & { keys: undefined } =>
  isGroup(value) && value.keys === undefined;

export const member = (group: Json | undefined, key: string) =>
  isRecord(group) ? group.values[group.keys.indexOf(key)] : undefined;

export const scalar = (value: Json) => (isGroup(value) ? undefined : (value ?? ""));

/** Parses JSON. It allows comments and trailing commas, and reads one object a line (JSON Lines) as a list. */
export function parseJson(text: string): Json {
  checkStrings(text);
  const lines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(text);
  const source = lines ? `[${text.replace(/\}[ \t]*(?=\n)/g, "},")}]` : text;
  const root: Group = { line: 1, keys: undefined, values: [] };
  const open = [root];
  let top = root;
  // Records mostly have the same keys, and a million of them should share one list.
  const keyLists = new Map<string, string[]>();

  const add = (value: Json) => checkRowCount(top.values.push(value));
  const begin = (line: number, keys?: string[]) => {
    if (open.length > limits.levels * 3 + 10) throw refusalAt(line + 1, tooDeep, "too_large");
    open.push((top = { line: line + 1, keys, values: [] }));
  };
  const end = () => {
    const { line, values } = top;
    let { keys } = top;
    if (keys && keys.length < 100 && keyLists.size < 1_000) {
      const signature = keys.join("\0");
      keyLists.set(signature, (keys = keyLists.get(signature) ?? keys));
    }
    open.pop();
    top = open.at(-1) ?? root;
    add({ line, keys, values: values.slice() });
  };
  visit(
    source,
    {
      onObjectBegin: (_offset, _length, line) => begin(line, []),
      onArrayBegin: (_offset, _length, line) => begin(line),
      onObjectProperty: (key) => void top.keys?.push(storable(key)),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue(value: string | number | boolean | null, offset, length, line) {
        checkLength("value", length, line + 1);
        if (typeof value === "number") add(source.slice(offset, offset + length).replace(/\.0+$/, ""));
        else add(value === null ? null : storable(String(value)));
      },
      onError(code, offset, length, line) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const place = length > 0 ? `at ${quoted(source.slice(offset, offset + length))}` : "at its end";
        throw refusalAt(line + 1, `The JSON is broken ${place}: ${cause}`);
      },
    },
    { allowTrailingComma: true },
  );
  return root.values[0] ?? null;
}

/**
 * Checks the length of strings before parsing. The parser builds a whole string in memory before it returns it, so an
 * endless string must be found beforehand.
 */
function checkStrings(text: string): void {
  for (let at = 0, line = 1, start = -1; at < text.length; at++) {
    const mark = text[at];
    if (mark === "\n") [line, start] = [line + 1, -1];
    else if (start < 0) start = mark === '"' ? at : -1;
    else if (mark === '"') start = -1;
    else {
      if (mark === "\\") at++;
      checkLength("value", at - start, line);
    }
  }
}

const storable = (text: string) => text.replace(/[\0\p{Surrogate}]/gu, "");

/**
 * As `JSON.parse` would give it, but with strings for numbers, and for booleans other than those of the keys `flags`.
 */
export function plainJson(value: Json | undefined, flags: string[] = []): unknown {
  if (!isGroup(value)) return value;
  const { keys, values } = value;
  const plain = values.map((inner, i) =>
    flags.includes(keys?.[i] ?? "") && (inner === "true" || inner === "false")
      ? inner === "true"
      : plainJson(inner, flags),
  );
  return keys ? Object.fromEntries(keys.map((key, i) => [key, plain[i]])) : plain;
}
