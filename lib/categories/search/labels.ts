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

/** Tests for all of these words: each at the start of a word, or anywhere. */
export function having({ tree }: View, words: readonly string[], where: "start" | "anywhere"): Test {
  const atStart = where === "start";
  const operator = sql.raw(atStart ? "~" : "like");
  const patternOf = (word: string) =>
    atStart ? wordStart + literally(word) : `%${word.replace(/[\\%_]/g, "\\$&")}%`;
  // The trigram index needs three letters or digits in a row, or two at the start of a word. Shorter words and symbols
  // use the index of the characters in each name.
  const hasTrigram = (word: string) => /[\p{L}\p{N}]{3}/u.test(word) || (atStart && /^[a-z\d]{2}/.test(word));
  const indexed = longestFirst(words.filter(hasTrigram)).slice(0, 2);
  const likely = indexed.length
    ? sql.join(
        indexed.map((word) => sql`folded ${operator} ${patternOf(word)}`),
        sql` and `,
      )
    : sql`${charactersOf(sql`folded`, sql`tree_id`)} @> ${charactersOf(sql`${words.join("")}`, sql`${tree.id}::int`)}`;
  // Looking for plain text is several times quicker than trying a pattern, and rules out most rows.
  const plain = sql`strpos(folded, ${longestFirst(words)[0]}) > 0`;
  return {
    holds: sql`case when ${plain} then folded ${operator} all(${sql.param(words.map(patternOf))}::text[]) end`,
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
  // The indexes cover the names of every tree, so few labels are scanned instead. A large tree may have few synonyms.
  if (table === "names")
    return passing(view, view.tree.size <= shortScan ? all : test.likely(tables.names), test);
  const isLong = sql`exists (${all} offset ${shortScan})`;
  return inTurn([
    sql`select * from (${passing(view, all, test)}) few where not ${isLong}`,
    sql`select * from (${passing(view, test.likely(tables[table]), test)}) many where ${isLong}`,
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

/** The labels of these categories that pass a test. */
export const labelsOf = (view: View, table: Table, categories: SQL, test: Test) => sql`
  select t.* from (${categories}) c,
    lateral (${passing(view, sql`select * from ${tables[table]} where ${view.inTree} and category_id = c.id`, test)}) t`;
