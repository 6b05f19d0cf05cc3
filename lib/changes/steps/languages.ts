import { type SQL, sql } from "drizzle-orm";
import { hiddenFromPlanner } from "@/db/records";
import { branches } from "@/lib/categories/branches";
import { noText } from "@/lib/categories/contents";
import type { InTree, Located } from "@/lib/categories/locate";
import { languageName } from "@/lib/model/language-name";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import type { OpenChange } from "../open-change";
import { revise } from "./edit";

// What a change of the tree's languages does to its texts.

type Written = { id: number; locale: string };

/** Lists the texts in these languages. The texts of retired categories are included only if asked for. */
export async function textsIn({ db, tree }: InTree, locales: string[], { retired = false } = {}) {
  if (locales.length === 0) return [];
  return db.execute<Written>(sql`
    select t.category_id as id, t.locale from category_texts t,
      lateral (select zone from categories where tree_id = t.tree_id and id = t.category_id limit 1) c
    where t.tree_id = ${hiddenFromPlanner(tree.id)} and t.locale = any(${sql.param(locales)}::text[])
      ${retired ? sql`` : sql`and c.zone <> 'retired'`}
    order by t.category_id`);
}

export const clearTexts = (change: OpenChange, texts: readonly Written[]) =>
  revise(change, texts, () => noText, { anywhere: true });

/**
 * Swaps the texts of two languages by exchanging their language tags. Doing so twice restores the texts, whatever
 * either language holds.
 */
export async function swapLabels({ db, tree }: InTree, one: string, other: string): Promise<void> {
  for (const table of [sql`category_texts`, sql`category_synonyms`]) {
    const relabel = (from: string, to: string) =>
      db.execute(
        sql`update ${table} set locale = ${to} where tree_id = ${hiddenFromPlanner(tree.id)} and locale = ${from}`,
      );
    await relabel(other, "");
    await relabel(one, other);
    await relabel("", one);
  }
}

const isUnnamedIn = (locales: string[]) => sql`(
  select count(name) filter (where locale = any(${sql.param(locales)}::text[]))
  from category_texts where tree_id = c.tree_id and category_id = c.id) = 0`;

export async function checkFitAsDefault({ db, tree }: InTree, locale: string): Promise<void> {
  const [{ missing } = { missing: 0 }] = await db.execute<{ missing: number }>(sql`
    select count(*)::int as missing from categories c
    where tree_id = ${hiddenFromPlanner(tree.id)} and zone = 'live' and ${isUnnamedIn([locale])}`);
  if (missing === 0) return;
  const lacking = counted(missing, "category has", "categories have");
  throw new Refusal(
    "invalid",
    `${languageName(locale)} can't be the default: ${lacking} no name in it`,
    "locales",
  );
}

/**
 * Gives a name in the default language to each category of these returning branches that lacks one. The default
 * language may have changed while the branches were out of the tree.
 */
export async function nameReturning(change: OpenChange, tops: Located[]): Promise<void> {
  const { id, locales } = change.tree;
  if (locales.length > 1) await fillMissingNames(change, branches(id, tops), [change.defaultLocale]);
}

/** Call this before languages are removed, so that no category in the trash is left without any name. */
export function nameTrashed(change: OpenChange, keptLocales: string[]): Promise<void> {
  const trash = sql`(select * from categories where tree_id = ${hiddenFromPlanner(change.tree.id)} and zone = 'trash')`;
  return fillMissingNames(change, trash, keptLocales);
}

/**
 * Each of the categories that has no name in any of `locales` gets a name in the first of them, copied from another
 * language.
 */
async function fillMissingNames(change: OpenChange, categories: SQL, locales: string[]): Promise<void> {
  const [locale] = locales;
  const unnamed = await change.db.execute<{ id: number }>(
    sql`select id from ${categories} c where ${isUnnamedIn(locales)}`,
  );
  await revise(
    change,
    unnamed.map(({ id }) => ({ id, locale })),
    ({ texts }) => {
      const named = change.tree.locales.map((other) => texts[other]).find((text) => text?.name);
      const { name, slug, slugTyped } = named ?? noText;
      return texts[locale ?? ""]?.slug ? { name } : { name, slug, slugTyped };
    },
    { anywhere: true },
  );
}
