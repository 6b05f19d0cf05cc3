import { share } from "../containers/sheet";
import { idsOfAncestry, isRootMark } from "../notation/references";
import { mayHoldParents } from "../titles/roles";
import { kindOf } from "./columns";
import type { Values } from "./values";

const hierarchy = /^(parent|ancestry|children|path|level|level-code|left|depth)$/;

export const isAncestry = (column: Values, ids: Values) =>
  column.filled.some((value) => idsOfAncestry(value).length > 1) &&
  column.refersTo(ids, (value) => idsOfAncestry(value).at(-1) ?? "") >= 0.9;

/**
 * Gives roles to columns whose title says nothing, or that have none, from what they hold.
 * Returns the columns to which it gave a place in the hierarchy.
 */
export function guessByValues(
  roles: (string | undefined)[],
  columns: Values[],
  titles: string[] | undefined,
  nested: boolean,
): number[] {
  const titled = titles !== undefined;
  const free = () => columns.filter(({ column, filled }) => roles[column] === undefined && filled.length > 0);
  const withRole = (role: string) => columns[roles.indexOf(role)];
  const has = (pattern: RegExp) => roles.some((role) => role !== undefined && pattern.test(kindOf(role)));
  const placed: number[] = [];
  const give = (values: Values | undefined, role: string) => {
    if (!values) return;
    roles[values.column] = role;
    if (hierarchy.test(kindOf(role))) placed.push(values.column);
  };
  const unplaced = () => !nested && !has(hierarchy);

  if (!has(/^(id|code)$/)) {
    const codes = free().filter(
      (values) =>
        values.areCodes &&
        (values.distinct === values.filled.length || !values.mostly((value) => value.includes("://"))),
    );
    const referred = codes.find((ids) =>
      columns.some((other) => other !== ids && other.refersTo(ids) >= 0.9),
    );
    const others = (ids: Values) =>
      has(/^(name|path|level)$/) || free().some((other) => other !== ids && other.areWords);
    const atEdge = codes.find((ids) => others(ids) && (ids.column === 0 || !ids.areWords));
    const refersToNames = withRole("parent")?.areWords && !referred;
    if (referred && others(referred)) give(referred, "id");
    else if (!refersToNames && (!titled || !has(/^(name|path|level)$/))) give(atEdge, "id");
  }
  const ids = withRole("id") ?? withRole("code");

  if (unplaced() && ids) {
    give(
      free().find((values) => isAncestry(values, ids)),
      "ancestry",
    );
    if (unplaced())
      give(
        free().find((values) => mayHoldParents(titles?.[values.column] ?? "") && isParent(values, ids)),
        "parent",
      );
  }
  if (unplaced())
    give(
      free().find((values) => values.arePaths && values.distinct > 1),
      "path",
    );
  if (unplaced() && !titled) {
    const [left, right] = findBounds([...free(), ...(ids ? [ids] : [])]) ?? [];
    give(left, "left");
    give(right, "right");
  }
  if (unplaced()) {
    const words = free().filter((values) => values.areWords);
    for (const names of has(/^name$/) ? columns.filter(({ column }) => roles[column] === "name") : words) {
      const parents = words.find((values) => values !== names && isParent(values, names, 0.6));
      if (!parents || !unplaced() || words.length > 2) continue;
      give(names, "name");
      give(parents, "parent");
    }
    if (unplaced() && !has(/^name$/)) levels(words).forEach((values, i) => give(values, `level:${i + 1}`));
  }
  if (!has(/^(name|path|level)$/)) {
    const words = free().filter((values) => values.areWords);
    const descriptions = has(/^(id|code)$/) ? withRole("description") : undefined;
    // Beside a description, only a column that stands before it and differs from row to row can be the name.
    const best = descriptions?.areWords
      ? words.find((values) => values.areUnique && !values.areCodes && values.column < descriptions.column)
      : (words.find((values) => values.areUnique && !values.areCodes) ?? words[0]);
    // A file of codes and slugs needs no name.
    if (!titled || !has(/^(slug|visible|hidden|field)$/)) give(best, "name");
  }
  return placed;
}

/**
 * Whether a column looks like parent references: its values refer to other rows, and some mark a root. A count or a 0/1
 * flag could pass too, so flags and columns in which rows often refer to themselves are ruled out.
 */
function isParent(values: Values, ids: Values, part = 0.9): boolean {
  if (values.refersTo(ids) < part || !values.sample.some(isRootMark)) return false;
  const isFlag = values.filled.length > 10 && values.mostly((value) => /^[01]$/.test(value), 1);
  const own = share([...values.sample.entries()], ([i, value]) => value === ids.sample[i]);
  return !isFlag && own < 0.1;
}

export function findBounds(columns: Values[]): [Values, Values] | undefined {
  const numbers = columns.filter((values) => values.areNumbers && values.distinct === values.sample.length);
  for (const left of numbers) {
    const right = numbers.find(
      (other) =>
        other.sample.every((value, i) => Number(value) > Number(left.sample[i])) &&
        share([...other.sample.entries()], ([i, value]) => Number(value) === Number(left.sample[i]) + 1) >
          0.3 &&
        new Set([...left.sample, ...other.sample]).size === left.sample.length * 2,
    );
    if (right) return [left, right];
  }
  return undefined;
}

/**
 * Adjacent columns of words are levels if the top level's column repeats its values, or leaves them blank in the rows
 * below.
 */
function levels(words: Values[]): Values[] {
  const run = words.filter((values, i) => values.column - (words[0]?.column ?? 0) === i);
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last || run.length < 2) return [];
  const isReversed = first.sample[0] === "" && last.filled.length === last.sample.length;
  const ordered =
    isReversed ||
    (first.areUnique && last.distinct * 2 < first.distinct && last.filled.length === last.sample.length)
      ? run.toReversed()
      : run;
  const top = ordered[0] ?? first;
  const isProse = (values: Values) => values.filled.join("").length > values.filled.length * 80;
  const names = ordered.filter((values) => !isProse(values));
  // The same names in several wordings or languages stand side by side too, but make no tree that widens.
  const chains = new Set(top.sample.map((_, i) => names.map(({ sample }) => sample[i]).join("\0")));
  if (chains.size > 30 && chains.size < top.distinct * 1.15) return [];
  return top.distinct < top.sample.length && names.length > 1 ? names : [];
}
