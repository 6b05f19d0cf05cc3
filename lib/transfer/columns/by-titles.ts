import type { FieldDefinition } from "@/db/schema";
import { yesOrNo } from "@/lib/model/cells";
import { canonicalLocale } from "@/lib/model/settings";
import { withAltTexts } from "@/lib/model/slots";
import { isNull } from "../notation/positions";
import { commonLanguage, splitLanguage } from "../titles/languages";
import { type Guess, isWeak, roleOfTitle, weak, wordsOf } from "../titles/roles";
import { isAncestry } from "./by-values";
import { findListsOfChildren } from "./child-lists";
import type { Roles } from "./columns";
import { settleLevels } from "./level-titles";
import { spelledDepth, type Values } from "./values";

/** The role for a title that is the key or label of one of the tree's fields, with a language if it is translated. */
export function fieldRole(title: string, fields: FieldDefinition[]): string | undefined {
  const called = (words: string) =>
    withAltTexts(fields).find(({ key, label }) =>
      [key, label].some((name) => wordsOf(name) === wordsOf(words)),
    );
  for (const { rest, locale } of fields.length > 0 ? splitLanguage(title) : []) {
    const field = called(rest);
    // A field may have a name such as “Title DE”.
    if (field?.translated && (called(title) ?? field) === field) return `field:${field.key}:${locale}`;
  }
  const field = called(title);
  return field && `field:${field.key}`;
}

/** Gives each column the role that its title names, where its values agree. */
export function byTitles(
  titles: string[],
  values: Values[],
  fields: FieldDefinition[],
  isOwn: boolean,
): Roles {
  const guesses = titles.map((title, column) => {
    const guess = roleOfTitle(title);
    const field = fieldRole(title, fields);
    const essential =
      guess && guess.rank < weak && /^(name|slug|description|id|code|parent|path|field)/.test(guess.role);
    // A tree's own field called “Synonyms” takes that column, unless the file is our export, which titles fields apart.
    const isRole = guess?.role.startsWith("synonyms") ? isOwn : wordsOf(title) === guess?.role;
    if (field && !essential && !isRole) return { role: field, rank: 1 };
    const own = values[column];
    return guess && own && fits(guess, title, own) ? guess : undefined;
  });
  // Beside names that state their language, a title that only ends in "name" or has a remark on it is something else.
  if (guesses.some((guess) => guess?.role.startsWith("name:") && !isWeak(guess)))
    guesses.forEach((guess, column) => {
      if (guess?.role === "name" && (isWeak(guess) || /\(.+\)$/.test(titles[column]!)))
        guesses[column] = undefined;
    });
  // As in "id, parent, en, de".
  const languages = titles.map((title, column) =>
    values[column]?.areWords && commonLanguage.test(title) ? canonicalLocale(title) : undefined,
  );
  if (
    !guesses.some((guess) => /^(name|path|level)/.test(guess?.role ?? "")) &&
    languages.filter(Boolean).length > 1
  )
    languages.forEach((locale, column) => locale && (guesses[column] = { role: `name:${locale}`, rank: 0 }));
  // A weight is a position only in Drupal's tables.
  if (titles.some((title) => /^(tid|vid)$/.test(title)) && titles.includes("weight"))
    guesses[titles.indexOf("weight")] ??= { role: "position", rank: 5 };
  tellKeyFromCode(guesses, titles, values);
  findListsOfChildren(guesses, titles, values);
  settleLevels(guesses, titles, values);
  preferJoined(guesses, values);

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
  // If there is a plain id column, a "country code" or a code that repeats is ordinary data, not the category's code.
  const isRowKey = ids && wordsOf(titles[ids.column]!) === "key";
  if (
    ids &&
    codes &&
    !isOwn &&
    ((codes.distinct < codes.filled.length && !isRowKey) || isWeak(guesses[codes.column]))
  ) {
    roles[isWeak(guesses[ids.column]) && codes.areUnique ? ids.column : codes.column] = undefined;
  }
  const keys = ids ?? codes;
  if (paths && keys && !paths.areWords && isAncestry(paths, keys)) roles[paths.column] = "ancestry";
  const parents = values[roles.indexOf("parent")];
  const isPath = parents && /path/i.test(titles[parents.column] ?? "") && !parents.areWords;
  if (isPath && keys && !roles.includes("ancestry") && isAncestry(parents, keys))
    roles[parents.column] = "ancestry";
  const children = values[roles.indexOf("children")];
  const areKeys =
    keys && children && children.refersTo(keys, (list) => list.split(/[\x1f,;|]/)[0] ?? "") > 0.5;
  if (children && !areKeys && !(names && isNameList(children, roles))) roles[children.column] = undefined;
  const placed = roles.some((role) => /^(parent|ancestry|path|level|left|depth|children)/.test(role ?? ""));
  if (!placed && !isOwn && names?.arePaths) roles[names.column] = "path";
  return roles;
}

/** Beside a column titled "Code", a "Key" that the parents refer to only links the rows. */
function tellKeyFromCode(guesses: (Guess | undefined)[], titles: string[], values: Values[]): void {
  const [keys, codes] = ["key", "code"].map(
    (word) => values[titles.findIndex((title) => wordsOf(title) === word)],
  );
  const hasIds = guesses.some((guess) => guess?.role === "id" && !isWeak(guess));
  const parents = values.find(({ column }) => guesses[column]?.role === "parent");
  if (keys && codes?.areUnique && !hasIds && parents && parents.refersTo(keys) > parents.refersTo(codes))
    guesses[keys.column] = { role: "id", rank: 0 };
}

/** Names of children count only where nothing else tells the hierarchy. */
const isNameList = (children: Values, roles: Roles) =>
  children.mostly((value) => /^\p{L}/u.test(value) && yesOrNo(value) === undefined, 0.6) &&
  !children.areCodeLike &&
  !roles.some((role) => /^(parent|ancestry|path|level|left|depth)/.test(role ?? ""));

/** Of several columns that could be the parent or the id, the pair whose values join best comes first. */
function preferJoined(guesses: (Guess | undefined)[], values: Values[]): void {
  const rankOf = ({ column }: Values) => guesses[column]?.rank ?? 0;
  const having = (role: string) =>
    values.filter(({ column }) => guesses[column]?.role === role).sort((a, b) => rankOf(a) - rankOf(b));
  const pairs = having("parent").flatMap((parents) => having("id").map((ids) => ({ parents, ids })));
  if (pairs.length < 2) return;
  const isJoined = ({ parents, ids }: (typeof pairs)[number], part: number) =>
    ids.areUnique && parents.refersTo(ids) >= part;
  const best = pairs.find((pair) => isJoined(pair, 0.9)) ?? pairs.find((pair) => isJoined(pair, 0.5));
  if (!best || best === pairs[0]) return;
  guesses[best.parents.column] = { role: "parent", rank: -1 };
  guesses[best.ids.column] = { role: "id", rank: -1 };
}

function fits({ role, rank }: Guess, title: string, values: Values): boolean {
  if (values.filled.length === 0) return rank < weak;
  // The `is` of a title such as `is_category` does not mean Icelandic, so the values must look like names too. Only
  // `name:is` and `name.is` leave no doubt.
  if (role.startsWith("name:") && !/[:.]/.test(title)) return values.areWords;
  if (role === "depth" && values.mostly((value) => spelledDepth.test(value))) return true;
  if (role === "position")
    return values.mostly(
      (value) => isNull(value) || Number.isFinite(Number(value.normalize("NFKC").replace(",", "."))),
      0.5,
    );
  if (/^(left|right|depth)$/.test(role)) return values.areNumbers;
  if (/^(visible|hidden)$/.test(role)) return values.mostly((value) => yesOrNo(value) !== undefined, 0.5);
  // "Root category" may be a flag.
  if (role.startsWith("level:") && values.mostly((value) => /^([01]|true|false)$/i.test(value), 1))
    return false;
  if (rank < weak) return true;
  if (role === "path") return values.arePaths;
  return role === "id" || role === "code" ? values.areUnique : values.areWords;
}
