import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import type { RecordList } from "../containers/record-list";
import { quoted, quotedList } from "../problems";
import { Candidate } from "./candidate";
import { findJoins, joined } from "./join";
import { ofKind, splitByKind } from "./kinds";
import { weightOfLabel } from "./labels";
import { findStacks, stacked } from "./stack";
import { findUnions, united } from "./union";

const mostOpened = 40;

const candidateOf = (list: RecordList, options: ImportOptions) =>
  new Candidate(list.name, weightOf(list), (warnings) => list.open(options, warnings));

function weightOf({ name, standing }: RecordList): number {
  const label = weightOfLabel(name);
  if (standing === "expected") return label > 0.5 ? 1.1 : 0.85;
  return standing === "inner" ? label * 0.6 : label;
}

/** The lists that may hold a file's categories, with their parts and combinations, the likeliest first. */
export function candidatesAmong(lists: RecordList[], options: ImportOptions): Candidate[] {
  const byWeight = (a: Candidate, b: Candidate) => b.weight - a.weight;
  const filled = lists.length > 1 ? lists.filter(({ size }) => size > 0) : lists;
  const own = filled
    .map((list, place) => Object.assign(candidateOf(list, options), { place }))
    .sort(byWeight)
    .slice(0, mostOpened);
  const outer = own.filter(({ name }) => lists.find((list) => list.name === name)?.standing !== "inner");
  const parts = outer.flatMap(splitByKind).sort(byWeight).slice(0, mostOpened);
  const whole = [
    ...outer,
    ...parts.filter(({ parts: [list] }) => outer.length === 1 || outer[0]?.name === list),
  ];
  if (whole.length < 2) return own;

  const joins = findJoins(whole);
  const joinedParts = joins.flatMap(splitByKind);
  return [...own, ...parts, ...joins, ...joinedParts, ...findUnions(whole), ...findStacks(whole)].sort(
    byWeight,
  );
}

/** A list's name leaves out keys such as those of records by id, which the user may well give. */
function findByKeys(path: string, lists: RecordList[]): RecordList | undefined {
  const keys = path.split(".");
  const fits = ({ name }: RecordList) =>
    name.split(".").at(-1) === keys.at(-1) && name.split(".").every((key) => keys.includes(key));
  return /[,>+[]/.test(path)
    ? undefined
    : lists.filter(fits).sort((a, b) => b.name.length - a.name.length)[0];
}

const isIn = (folder: string, { name, size }: RecordList) =>
  size > 0 && name.startsWith(folder) && /^[^.]+$/.test(name.slice(folder.length));

/**
 * The records that the user named: a list, `list[key=value]` for its records of one kind, `a+b` for lists side by side,
 * `a>b` for a list for each level, `a,b` for one after the other, or `a.*` for all the lists under a key.
 */
export function candidateNamed(
  name: string,
  lists: RecordList[],
  options: ImportOptions,
  what: string,
): Candidate {
  const find = (wanted: string) => {
    const lower = wanted.trim().toLowerCase();
    const ending = lists.filter((list) => list.name.toLowerCase().endsWith(`.${lower}`));
    return (
      lists.find((list) => list.name === wanted) ??
      lists.find((list) => list.name.toLowerCase() === lower) ??
      (ending.length === 1 || (lower === "" && lists.length === 1) ? (ending[0] ?? lists[0]) : undefined)
    );
  };
  const parse = (text: string): Candidate => {
    const list = find(text) ?? findByKeys(text, lists) ?? (text === "" ? find(".") : undefined);
    if (list) return candidateOf(list, options);
    const all = text.endsWith("*") ? lists.filter((other) => isIn(text.slice(0, -1), other)) : [];
    if (all.length > 0)
      return united(
        all.map((other) => candidateOf(other, options)),
        1,
        text,
      );
    const split = (mark: string) => text.split(new RegExp(`\\${mark}(?![^[]*])`));
    if (split(",").length > 1) return united(split(",").map(parse));
    if (split(">").length > 1) return stacked(split(">").map(parse));
    const [, whole, key, kind] = /^(.*)\[([^=[\]]+)=(.*)]$/s.exec(text) ?? [];
    if (whole !== undefined) return ofKind(parse(whole), key!, kind!);
    if (split("+").length > 1)
      return split("+")
        .map(parse)
        .reduce((left, right) => joined(left, right));
    const names = quotedList(lists.map((other) => other.name));
    const field = options.records === undefined ? "sheet" : "records";
    throw new Refusal("invalid", `There is no ${what} ${quoted(text)}, only ${names}`, field);
  };
  return parse(name);
}
