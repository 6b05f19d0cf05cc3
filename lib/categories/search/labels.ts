import { type SQL, sql } from "drizzle-orm";
import { charactersOf } from "@/db/schema";
import { literally, wordStart } from "@/lib/model/search";
import type { View } from "../read/view";

// Queries for the labels, that is names or synonyms, which hold some words. Their rows have `id`, `locale` and `folded`.

export const tables = { names: sql`category_texts`, synonyms: sql`category_synonyms` };
export type Table = keyof typeof tables;

/** Reading this many names costs about as much as asking an index for a common word. */
export const shortScan = 2_000;
/** A word that is in none of this many names is unlikely to fill a page from a short scan. */
const sample = 200;
/** Reading the names of a tree costs less than stepping over a common word's in one that is this many times larger. */
const dwarfing = 15;

/**
 * In a tree of up to this size, every match is looked at, however many there are. Google's and Shopify's taxonomies are
 * smaller.
 */
export const isLarge = ({ tree }: View) => tree.size > 15_000;

export const languageOf = ({ languages }: View) =>
  sql`array_position(${sql.param(languages.chain)}::text[], locale)`;

export const inTurn = (queries: SQL[]) =>
  sql.join(
    queries.map((query) => sql`(${query})`),
    sql` union all `,
  );

export interface Test {
  /** The condition that a label must meet. */
  holds: SQL;
  /** A query for at least those rows of a table that do, in any tree, from an index. */
  likely(table: SQL): SQL;
}

export const longestFirst = (words: readonly string[]) => words.toSorted((a, b) => b.length - a.length);

/** The trigram index can read a pattern only for the characters of up to two bytes: Latin, Greek, Cyrillic, Arabic, … */
export const isAlphabetic = (text: string) => /^[\p{L}\p{N}]+$/u.test(text) && !/[^\0-\u07ff]/.test(text);

export const likePattern = (word: string) => `%${word.replace(/[\\%_]/g, "\\$&")}%`;

/** Tests for all of these words: each at the start of a word, or anywhere. */
export function having(view: View, words: readonly string[], where: "start" | "anywhere"): Test {
  const atStart = where === "start";
  const startPattern = (word: string) => wordStart + literally(word);
  // The trigram index needs three letters or digits in a row, or a pattern for the start of a word. A pattern is slow to
  // check, and pays only in a large tree. What is left uses the index of the characters in each name.
  const indexed = longestFirst(words).flatMap((word) => {
    if (atStart && (isLarge(view) || word.length < 3) && isAlphabetic(word.slice(0, 2)))
      return sql`folded ~ ${startPattern(word)}`;
    return /[\p{L}\p{N}]{3}/u.test(word) ? sql`folded like ${likePattern(word)}` : [];
  });
  const likely = indexed.length
    ? sql.join(indexed.slice(0, 2), sql` and `)
    : sql`${charactersOf(sql`folded`, sql`tree_id`)} @> ${charactersOf(sql`${words.join("")}`, sql`${view.tree.id}::int`)}`;
  const all = (patternOf: (word: string) => string) => sql`all(${sql.param(words.map(patternOf))}::text[])`;
  const inside = sql`folded like ${all(likePattern)}`;
  return {
    // Plain text settles nearly every row, many times more quickly than the pattern.
    holds: atStart
      ? sql`case when ${inside} then ' ' || folded like ${all((word) => likePattern(` ${word}`))}
          or folded ~ ${all(startPattern)} end`
      : inside,
    likely: (table) => sql`select * from ${table} where ${likely}`,
  };
}

const passing = (view: View, rows: SQL, { holds }: Test) => sql`
  select category_id as id, locale, folded from (${rows} offset 0) t
  where ${view.inTree} and ${languageOf(view)} > 0 and ${holds}`;

const allOf = (view: View, table: Table) =>
  sql`select * from ${tables[table]} where ${view.inTree} order by category_id, locale`;

/** All the labels that pass a test, in no useful order. */
export function everyLabel(view: View, table: Table, test: Test): SQL {
  const all = allOf(view, table);
  const scanned = passing(view, all, test);
  if (table === "names" && view.tree.size <= shortScan) return scanned;
  // The indexes cover every tree. So they don't pay for a word that is common in a far larger one, nor for a few synonyms.
  const isCommonElsewhere = sql`exists (
    select from (select id from trees where id > 0 and size > ${view.tree.size * dwarfing}::int offset 0) larger,
      lateral (select folded from category_texts where tree_id = larger.id order by category_id, locale limit ${sample}) t
    where ${test.holds} offset 0)`;
  const useIndex =
    table === "names" ? sql`not ${isCommonElsewhere}` : sql`exists (${all} offset ${shortScan})`;
  return inTurn([
    sql`select * from (${scanned}) few where not ${useIndex}`,
    sql`select * from (${passing(view, test.likely(tables[table]), test)}) many where ${useIndex}`,
  ]);
}

/**
 * The first few names that pass a test, if it is one that many pass. An index would list all of a million names that
 * have a common word before it gave the first.
 */
export function commonNames(view: View, test: Test): SQL {
  const first = (count: number) => passing(view, sql`${allOf(view, "names")} limit ${count}`, test);
  return sql`select * from (${first(shortScan)}) common where exists (${first(sample)})`;
}

/** The names that equal a folded text. */
export const equalNames = (view: View, text: string) => sql`
  select t.* from unnest(${sql.param(view.languages.chain)}::text[]) language, lateral (
    select category_id as id, locale, folded from category_texts
    where ${view.inTree} and locale = language and length(folded) = length(${text}::text)
      and folded collate "C" between ${text} and ${text}
    order by folded collate "C" offset 0) t`;

/** The labels of these categories that pass a test. */
export const labelsOf = (view: View, table: Table, categories: SQL, test: Test) => sql`
  select t.* from (${categories}) c,
    lateral (${passing(view, sql`select * from ${tables[table]} where ${view.inTree} and category_id = c.id`, test)}) t`;
