import type { Values } from "../columns/values";
import { share } from "../containers/sheet";
import { guessSeparator, splitPath } from "../notation/paths";
import { isBlankCode } from "../shapes/level-codes";
import { wordsOf } from "../titles/roles";
import type { Proposal } from "./trial";
import type { View } from "./view";

/** Columns that may each be a level, whatever their titles. */
export const byLevels = (view: View): Proposal[] => [
  ...byLevelCodes(view),
  ...byGroups(view),
  ...byHeading(view),
];

/** Gives the columns their roles from the top down, and takes such roles from all others. */
function numbered(kind: string, levels: Values[], { open, roleOf }: View): Proposal["roles"] {
  const others = open.filter((values) => roleOf(values).startsWith("level") && !levels.includes(values));
  return [
    ...levels.map(({ column }, i): [number, string] => [column, `${kind}:${i + 1}`]),
    ...others.map(({ column }): [number, string] => [column, "ignore"]),
  ];
}

/** Adjacent columns of codes, of which each row fills one, or all down to its own level. */
function byLevelCodes(view: View): Proposal[] {
  const isCode = (value: string) => /^\S*\d\S*$|^[A-Z]{1,3}$|^-$/.test(value);
  const coded = view.open.filter((values) => values.mostly(isCode));
  const runs = coded.flatMap((start, at) => {
    const run = coded.slice(at, at + 12).filter(({ column }, i) => column === start.column + i);
    return run.map((_, end) => run.slice(0, end + 1)).slice(1);
  });
  const isStaircase = (run: Values[]) => {
    const rows = run[0]!.sample.map((_, i) =>
      run.map(({ sample }) => (isBlankCode(sample[i]!) ? "" : sample[i]!)),
    );
    const patterns = rows.map((cells) => cells.map((cell) => (cell === "" ? "_" : "x")).join(""));
    if (new Set(patterns.map((pattern) => pattern.lastIndexOf("x") + 1).filter(Boolean)).size < run.length)
      return false;
    if (share(patterns, (pattern) => /^_*x_*$/.test(pattern)) >= 0.95) return patterns[0]!.startsWith("x");
    const tops = new Set(rows.map(([top]) => top));
    const isDistinct = new Set(rows.map((cells) => cells.join("\0"))).size >= rows.length * 0.95;
    return (
      isDistinct &&
      tops.size <= rows.length / 2 &&
      share(patterns, (pattern) => /^x+_*$/.test(pattern)) >= 0.95
    );
  };
  const [run] = runs.sort((a, b) => b.length - a.length).filter(isStaircase);
  return run ? [{ shape: "levels", roles: numbered("level-code", run, view), prior: 0.95 }] : [];
}

const groupWord =
  /categor|group|gruppe|section|sector|department|division|heading|famil|class|segment|chapter|domain|theme|area/;

const isGrouping = (values: Values) =>
  values.likeness >= 0.75 &&
  values.distinct > 1 &&
  values.distinct <= values.filled.length * 0.75 &&
  values.filled.length >= values.sample.length * 0.5;

/** Whether nearly each value of the lower column occurs under one value of the upper. */
function liesWithin(lower: Values, upper: Values): boolean {
  const pairs = new Set(
    lower.sample.flatMap((value, i) => (value === "" ? [] : `${value}\0${upper.sample[i]}`)),
  );
  return lower.distinct > upper.distinct && lower.distinct >= pairs.size * 0.8;
}

/** Columns of words that repeat, each within the one before, with the names below them. */
function byGroups(view: View): Proposal[] {
  const { first, free, open, roleOf, titleOf } = view;
  if (first.evidence && !first.evidence.isFlat) return [];
  const names = open.find((values) => roleOf(values) === "name");
  const groups = open.filter(
    (values) => (free.includes(values) || /^(level:|parent)/.test(roleOf(values))) && isGrouping(values),
  );
  const chains = groups.map((top) =>
    groups
      .toSorted((a, b) => a.distinct - b.distinct)
      .reduce((chain, next) => (liesWithin(next, chain.at(-1)!) ? [...chain, next] : chain), [top]),
  );
  const says = (chain: Values[]) => chain.every((values) => groupWord.test(wordsOf(titleOf(values))));
  const [chain] = chains.sort((a, b) => b.length - a.length || Number(says(b)) - Number(says(a)));
  if (!chain || (!names && chain.length < 2)) return [];
  // The parents of a file may all be in the tree already.
  const hasParents = chain.some((values) => roleOf(values) === "parent");
  const isSure = !hasParents && (says(chain) || (chain.length > 1 && chain.at(-1)!.distinct > 5));
  return [{ shape: "levels", roles: numbered("level", chain, view), prior: isSure ? 0.8 : 0.6 }];
}

/**
 * A heading before the paths. If paths with the same start stand under different headings, a reading without the
 * headings would merge categories that the file keeps apart.
 */
function byHeading(view: View): Proposal[] {
  const paths = view.open.find((values) => view.roleOf(values) === "path");
  const heading =
    paths && view.free.find((values) => values.column === paths.column - 1 && isGrouping(values));
  if (view.first.shape !== "paths" || !paths || !heading) return [];
  const separator = view.first.source.separator ?? guessSeparator(paths.filled) ?? ">";
  const tops = paths.sample.map((path) => splitPath(path, separator)[0] ?? "");
  const runs = heading.sample.filter((value, i) => value !== heading.sample[i - 1]).length;
  const isNamed = share([...tops.entries()], ([i]) => paths.sample[i]!.includes(heading.sample[i]!)) > 0.5;
  const pairs = new Set(tops.map((top, i) => `${top}\0${heading.sample[i]}`));
  const hasRows = view.first.forest?.roots.every(({ row }) => row) && view.first.evidence.used === 1;
  if (runs > heading.distinct || isNamed || hasRows || pairs.size === new Set(tops).size) return [];
  return [{ shape: "levels", roles: numbered("level", [heading], view), prior: 0.6, contests: true }];
}
