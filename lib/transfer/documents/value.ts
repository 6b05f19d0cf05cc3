import { limits } from "@/lib/model/limits";
import { refusalAt } from "../problems";
import { tooDeep } from "../size";

/**
 * A part of a nested document, whether it was JSON, YAML or XML. Unlike the result of `JSON.parse`, it keeps line
 * numbers, the order of numeric keys, and every digit of a long id.
 */
export type Value = string | null | Group;

/** A record, or a list if it has no keys. */
export interface Group {
  line: number;
  keys: string[] | undefined;
  values: Value[];
  /** The name of the XML element that a record was. */
  tag?: string;
}

export type Keyed = Group & { keys: string[] };

/** The key under which an XML element keeps its own text, beside its attributes. */
export const textKey = "#text";

export const isGroup = (value: Value | undefined): value is Group =>
  typeof value === "object" && value !== null;
export const isRecord = (value: Value | undefined): value is Keyed =>
  isGroup(value) && value.keys !== undefined;
export const isList = (value: Value | undefined): value is Group & { keys: undefined } =>
  isGroup(value) && value.keys === undefined;

export const listOf = (line: number, values: Value[]): Group => ({ line, keys: undefined, values });

export const member = (group: Value | undefined, key: string) =>
  isRecord(group) ? group.values[group.keys.indexOf(key)] : undefined;

export const scalar = (value: Value) => (isGroup(value) ? undefined : (value ?? ""));

/** The keys of a record that hold a group which is not empty. */
export const groupsIn = ({ keys = [], values }: Group) =>
  keys.flatMap((key, i) => {
    const value = values[i];
    return isGroup(value) && value.values.length > 0 ? [{ key, value }] : [];
  });

/** A level of a tree takes up to three levels of a document, and wrappers take a few more. */
export const deepestNesting = limits.levels * 3 + 10;

export function checkNesting(depth: number, line: number): void {
  if (depth > deepestNesting) throw refusalAt(line, tooDeep, "too_large");
}

/** Gives records with the same keys one list of them, which matters when there are a million. */
export function keySharer(): (keys: string[]) => string[] {
  const known = new Map<string, string[]>();
  return (keys) => {
    if (keys.length >= 100) return keys;
    const signature = keys.join("\0");
    if (!known.has(signature) && known.size < 1_000) known.set(signature, keys);
    return known.get(signature) ?? keys;
  };
}

/** As `JSON.parse` would give it. Every scalar is a string, but for those that `revive` turns into something else. */
export function plainValue(
  value: Value | undefined,
  revive: (key: string, text: string) => unknown,
  key = "",
): unknown {
  if (!isGroup(value)) return typeof value === "string" ? revive(key, value) : value;
  const { keys, values } = value;
  const plain = values.map((inner, i) => plainValue(inner, revive, keys?.[i]));
  return keys ? Object.fromEntries(keys.map((own, i) => [own, plain[i]])) : plain;
}
