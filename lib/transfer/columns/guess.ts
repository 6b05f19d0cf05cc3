import type { FieldDefinition } from "@/db/schema";
import type { Row, Sheet } from "../containers/sheet";
import type { ImportOptions } from "../options";
import { quoted, type Warnings } from "../problems";
import { guessByValues, isAncestry } from "./by-values";
import { Columns, kindOf, parseCorrections, qualifierOf } from "./columns";
import { itemRoles } from "./item-titles";
import { type Guess, roleOfTitle, weak, wordsOf } from "./titles";
import { Values, yesOrNo } from "./values";

type Roles = (string | undefined)[];

/** The user's word counts first, then a column's title, then its values. */
export function guessColumns(
  sheet: Sheet,
  fields: FieldDefinition[],
  options: ImportOptions,
  warnings: Warnings,
): Columns {
  const width = sheet.rows.reduce((most, row) => Math.max(most, row.cells.length), sheet.titles?.length ?? 0);
  const titles = Array.from({ length: width }, (_, i) => sheet.titles?.[i] || `Column ${i + 1}`);
  const corrections = parseCorrections(options.column ?? [], titles);
  const isOwn = sheet.declared !== undefined;
  titles.forEach((title, column) => {
    const role = corrections.get(column) ?? (fieldCalled(title, fields) ? "field" : roleOfTitle(title)?.role);
    const isText = /^(name|slug|description|code|field|level)/.test(role ?? "");
    if (!isText && !sheet.roles) dropDecimalPoints(sheet.rows, column);
  });
  const values = titles.map((_, column) => new Values(sheet.rows, column));
  const mayListItems = !sheet.roles && (!isOwn || options.shape === "items");
  const items = mayListItems ? itemRoles(sheet.titles ?? [], options.shape) : undefined;

  const roles: Roles = sheet.roles?.slice() ?? items ?? byTitles(sheet.titles ?? [], values, fields, isOwn);
  for (const [column, role] of corrections) {
    if (role !== "ignore" && roles.includes(role)) roles[roles.indexOf(role)] = undefined;
    roles[column] = role;
  }
  if (!sheet.roles && !items && !roles.includes("categories") && options.shape !== "list") {
    const nested = sheet.rows.some(({ depth }) => depth);
    const placed = guessByValues(roles, values, sheet.titles !== undefined, nested);
    if (sheet.titles && placed.length > 0) {
      const named = placed.map((column) => quoted(titles[column] ?? "")).join(", ");
      warnings.add(null, `The hierarchy was read from the values of ${named}. Check that this is right`);
    }
  }
  const description = roles.indexOf("description");
  const isNamed = roles.some((role) => /^(name|path|level|slug)/.test(role ?? ""));
  const isPlaced = roles.some((role) => /^(parent|ancestry|depth|left)/.test(role ?? ""));
  if (!isNamed && isPlaced && description >= 0 && !corrections.has(description)) roles[description] = "name";
  return new Columns(
    titles.map((_, column) => roles[column] ?? "ignore"),
    titles,
    isOwn,
  );
}

/** Data tools write a column of whole numbers as 12.0 once it has a gap. */
function dropDecimalPoints(rows: Row[], column: number): void {
  if (!rows.every(({ cells }) => /^(-?\d+\.0)?$/.test(cells[column] ?? ""))) return;
  for (const { cells } of rows) cells[column] &&= cells[column]?.slice(0, -2);
}

const fieldCalled = (title: string, fields: FieldDefinition[]) =>
  fields.find(({ key, label }) => [key, label].some((name) => wordsOf(name) === wordsOf(title)));

function byTitles(titles: string[], values: Values[], fields: FieldDefinition[], isOwn: boolean): Roles {
  const guesses = titles.map((title, column) => {
    const guess = roleOfTitle(title);
    const field = fieldCalled(title, fields);
    const essential =
      guess && guess.rank < weak && /^(name|slug|description|id|code|parent|path|field)/.test(guess.role);
    if (field && !essential && wordsOf(title) !== guess?.role) return { role: `field:${field.key}`, rank: 1 };
    const own = values[column];
    return guess && own && fits(guess, own) ? guess : undefined;
  });
  settleLevels(guesses, titles, values);

  const roles: Roles = guesses.map((guess, column) => {
    const beats = (other: Guess | undefined, i: number) =>
      guess &&
      other?.role === guess.role &&
      (other.rank < guess.rank || (other.rank === guess.rank && i < column));
    return guesses.some(beats) ? undefined : guess?.role;
  });
  const [ids, codes, paths, names] = ["id", "code", "path", "name"].map(
    (role) => values[roles.indexOf(role)],
  );
  // Next to a plain id, a "country code" or a code that repeats is just another value.
  if (ids && codes && (codes.distinct < codes.filled.length || isWeak(guesses[codes.column]))) {
    roles[isWeak(guesses[ids.column]) && codes.areUnique ? ids.column : codes.column] = undefined;
  }
  const keys = ids ?? codes;
  if (paths && keys && !paths.areWords && isAncestry(paths, keys)) roles[paths.column] = "ancestry";
  const children = values[roles.indexOf("children")];
  if (children && !(keys && children.refersTo(keys, (list) => list.split(/[\x1f,;|]/)[0] ?? "") > 0.5)) {
    roles[children.column] = undefined;
  }
  const placed = roles.some((role) => /^(parent|ancestry|path|level|left|depth|children)/.test(role ?? ""));
  if (!placed && !isOwn && names?.arePaths) roles[names.column] = "path";
  return roles;
}

const isWeak = (guess: Guess | undefined) => guess !== undefined && guess.rank >= weak;

function fits({ role, rank }: Guess, values: Values): boolean {
  if (values.filled.length === 0) return rank < weak;
  if (/^(left|right|depth|position)$/.test(role)) return values.areNumbers;
  if (/^(visible|hidden)$/.test(role)) return values.mostly((value) => yesOrNo(value) !== undefined, 0.5);
  if (rank < weak) return true;
  if (role === "path") return values.arePaths;
  return role === "id" || role === "code" ? values.areUnique : values.areWords;
}

/** Decides what "Category" is, and numbers the levels from 1. */
function settleLevels(guesses: (Guess | undefined)[], titles: string[], values: Values[]): void {
  const having = (pattern: RegExp) => guesses.filter((guess) => guess && pattern.test(guess.role));
  const set = (column: number, role?: string, rank = 0) =>
    (guesses[column] = role ? { role, rank } : undefined);
  const sureNames = having(/^name/).filter((guess) => !isWeak(guess));
  const hasParent = having(/^(parent|ancestry)$/).length > 0;
  const hasLevels = having(/^level:\d/).length > 0;

  guesses.forEach((guess, column) => {
    const own = values[column];
    // In "Category ID, Category Name, Subcategory ID, Subcategory Name", the first two are a level too.
    const ofCategory = guess && /^cat\w* (name|title|id|code)$/.test(wordsOf(titles[column] ?? ""));
    if (ofCategory && !hasParent && having(/^level:2\d/).length > 0) {
      set(column, guess.role === "name" ? "level:9" : "level-code:9");
    }
    if (guess?.role !== "level:category" || !own) return;
    if (own.arePaths) set(column, "path", 1);
    else if (!own.areWords) set(column, own.areUnique ? "id" : undefined, 3);
    else if (hasLevels || (sureNames.length > 0 && !hasParent && own.distinct < own.filled.length))
      set(column, "level:9");
    else set(column, "name", 3);
  });

  const levels = having(/^level:/);
  const numbers = [...new Set(levels.map((guess) => Number(qualifierOf(guess?.role ?? ""))))].sort(
    (a, b) => a - b,
  );
  const alone = numbers.length === 1 && having(/^name/).length === 0;
  const aside = numbers.length === 1 && having(/^path$/).length > 0;
  guesses.forEach((guess, column) => {
    if (!guess?.role.startsWith("level")) return;
    const place = numbers.indexOf(Number(qualifierOf(guess.role))) + 1;
    if (place === 0 || aside) set(column);
    else if (alone && hasParent) set(column, kindOf(guess.role) === "level" ? "name" : "id");
    else if (
      alone &&
      values.some((other) => other.column !== column && !guesses[other.column] && other.areWords)
    )
      set(column);
    else set(column, `${kindOf(guess.role)}:${place}`);
  });
}
