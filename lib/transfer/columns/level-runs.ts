import { isWeak, roleOfTitle, wordsOf } from "../titles/roles";
import type { Roles } from "./columns";
import type { Values } from "./values";

/** Finds level columns whose titles give no number. Returns those that it added. */
export function findMoreLevels(roles: Roles, titles: string[], values: Values[]): number[] {
  if (roles.some((role) => /^(ancestry|children|path|left|depth)$/.test(role ?? ""))) return [];
  const levels = values.filter(({ column }) => roles[column]?.startsWith("level:"));
  return levels.length > 1 ? withNeighbours(roles, titles, values, levels) : byStems(roles, titles, values);
}

/**
 * Finds levels in titles such as "Segment, Segment Name, Family, Family Name". Each stem ("Segment", "Family") is a
 * level, with a column of names and perhaps a column of codes.
 */
function byStems(roles: Roles, titles: string[], values: Values[]): number[] {
  const isSure = (column: number) =>
    roles[column] !== undefined && !isWeak(roleOfTitle(titles[column] ?? ""));
  if (roles.some((role, column) => /^(name|parent)/.test(role ?? "") && isSure(column))) return [];
  const stems = new Map<string, { names?: Values; codes?: Values; saysName?: boolean }>();
  for (const own of values) {
    const words = wordsOf(titles[own.column] ?? "");
    const [, stem = "", suffix = ""] = /^(.+?)(?: (name|title|label|id|code))?$/.exec(words) ?? [];
    if (own.filled.length === 0 || /^(meta|seo|page|image)\b/.test(stem)) continue;
    const level = stems.get(stem) ?? {};
    if (/id|code/.test(suffix) || (suffix === "" && own.areCodeLike)) level.codes ??= own;
    else if (own.areWords && !level.saysName) Object.assign(level, { names: own, saysName: suffix !== "" });
    stems.set(stem, level);
  }
  const levels = [...stems.values()].flatMap(({ names, codes, saysName }) =>
    names && (codes || saysName) ? [{ names, codes }] : [],
  );
  const [top, bottom] = [levels[0]?.names, levels.at(-1)?.names];
  if (!top || !bottom || top === bottom) return [];
  const widens = top.distinct <= bottom.distinct || bottom.sample.includes("");
  if (!widens || top.distinct === top.sample.length) return [];

  // Other columns such as "Segment Definition" describe one level and not the row's category, so they are ignored.
  roles.forEach((role, column) => {
    if (!isSure(column) || role?.startsWith("level")) roles[column] = "ignore";
  });
  return levels.map(({ names, codes }, i) => {
    if (codes) roles[codes.column] = `level-code:${i + 1}`;
    roles[names.column] = `level:${i + 1}`;
    return names.column;
  });
}

const rankWord =
  /^(?:(?:product|item|industry|main) )?(?:sub ?)?(division|department|sector|segment|section|group|family|class|parent( category)?)( name)?$/;

/**
 * A column of words next to the level columns is a level too if its title is a word such as "Department" or "Family",
 * or if rows would repeat without it.
 */
function withNeighbours(roles: Roles, titles: string[], values: Values[], levels: Values[]): number[] {
  const numberOf = ({ column }: Values) => Number(roles[column]?.split(":")[1]);
  const parent = values[roles.indexOf("parent")];
  const isParentUsed =
    parent && (!parent.areWords || values.some((other) => other !== parent && parent.refersTo(other) > 0.5));
  if (isParentUsed || levels.some((level, i) => numberOf(level) !== i + 1)) return [];

  const run = levels.slice();
  const own = values.filter(({ column }) => /^(name|id|code)$/.test(roles[column] ?? ""));
  const countRows = (columns: Values[]) =>
    new Set(levels[0]?.sample.map((_, i) => [...columns, ...own].map(({ sample }) => sample[i]).join("\0")))
      .size;
  const joins = (next: Values) => {
    if ((roles[next.column] !== undefined && next !== parent) || !next.areWords) return false;
    const title = titles[next.column] ?? "";
    if (rankWord.test(wordsOf(title))) return true;
    const isFull = !run[0]?.sample.includes("");
    return isFull && !roleOfTitle(title) && countRows(run) <= countRows([...run, next]) * 0.8;
  };
  const start = levels[0]?.column ?? 0;
  for (const next of values.slice(0, start).reverse()) {
    if (joins(next)) run.unshift(next);
    else if (!roles[next.column]?.startsWith("level")) break;
  }
  for (const next of values.slice(start)) {
    if (joins(next)) run.push(next);
    else if (next.column > (levels.at(-1)?.column ?? 0) && !roles[next.column]?.startsWith("level")) break;
  }
  if (parent && !run.includes(parent)) return [];

  run.sort((a, b) => a.column - b.column);
  const codes = run.map((level) => roles.indexOf(`level-code:${numberOf(level)}`));
  run.forEach(({ column }, i) => {
    roles[column] = `level:${i + 1}`;
    if (codes[i] !== undefined && codes[i] >= 0) roles[codes[i]] = `level-code:${i + 1}`;
  });
  return run.filter((level) => !levels.includes(level)).map(({ column }) => column);
}
