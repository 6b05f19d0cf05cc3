import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";
import type { TreeRow } from "@/db/schema";
import type { CommandOf } from "@/lib/model/commands";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { expressionOf, patternOf, replaceableIn, type Replacement } from "@/lib/model/replace";
import { slotsOf, valueIn } from "@/lib/model/slots";
import { tidy } from "@/lib/model/text";
import { branches } from "./branches";
import { type Contents, withContents } from "./contents";
import { findAllLive, topmost } from "./locate";

// Works out what a find and replace would write. The preview and the verb both go by this.

export type Replace = Omit<CommandOf<"replace">, "type">;
type Within = { db: Database; tree: TreeRow };
type Places = ReturnType<typeof placesOf>;

const textKeys = ["name", "description", "synonyms"] as const;

/** The languages, texts and slots to look in. */
function placesOf(tree: TreeRow, { keys, locales = tree.locales }: Replace) {
  const offered = replaceableIn(tree.fields).map(({ key }) => key);
  const unknown = keys?.find((key) => !offered.includes(key));
  if (unknown)
    throw new Refusal(
      "invalid",
      `“${unknown}” is not one of this tree's texts: ${offered.join(", ")}`,
      "keys",
    );
  if (!locales.every((locale) => tree.locales.includes(locale)))
    throw new Refusal("invalid", `This tree's languages are ${tree.locales.join(", ")}`, "locales");
  const wanted = keys ?? offered;
  const languages = [...new Set(locales)];
  return {
    locales: languages,
    texts: textKeys.filter((key) => wanted.includes(key)),
    slots: slotsOf({ ...tree, locales: languages }).filter(({ field }) =>
      wanted.includes(`fields.${field.key}`),
    ),
  };
}

/** The live categories that may hold the text, in tree order. Undefined if they are more than one change takes. */
async function candidates(within: Within, replace: Replace, { locales, texts, slots }: Places) {
  const own = sql`tree_id = ${hiddenFromPlanner(within.tree.id)}`;
  const holds = sql`~ ${patternOf(replace, "[0-9A-Za-z]")}`;
  const inTexts = sql.join(
    [
      sql`false`,
      ...texts.map(
        (key) => sql`${sql.raw(key === "synonyms" ? "array_to_string(synonyms, chr(10))" : key)} ${holds}`,
      ),
    ],
    sql` or `,
  );
  const inSlots = sql.join(
    [sql`false`, ...slots.map(({ key }) => sql`"values" ->> ${key}::text ${holds}`)],
    sql` or `,
  );
  const matching = (among = sql`true`) => sql`
    select category_id as id from (select * from category_texts where ${own} and ${among} offset 0) t
    where locale = any(${sql.param(locales)}::text[]) and (${inTexts})
    union all
    select category_id from category_fields where ${own} and ${among} and (${inSlots})`;
  const found = replace.ids
    ? sql`select id, lft from ${branches(within.tree.id, topmost(await findAllLive(within, replace.ids)))} c
        where exists (${matching(sql`category_id = c.id`)} offset 0)`
    : sql`select c.id, lft from (${matching()}) hit,
        lateral (select * from categories where ${own} and id = hit.id limit 1) c where zone = 'live'`;
  // Unlike `distinct`, the `union` of a recursive query stops reading at the limit.
  const rows = await within.db.execute<{ id: number }>(sql`
    with recursive once as (${found} union select * from once where false)
    select id from (select * from once limit ${limits.selection + 1}) first order by lft`);
  return rows.length > limits.selection ? undefined : rows;
}

const tooLong = (label: string, text: string, most: number) =>
  text.length > most && Array.from(text).length > most
    ? `${label} can have at most ${most.toLocaleString("en")} characters`
    : undefined;

function problemOf(key: string, to: string | string[]): string | undefined {
  if (Array.isArray(to)) return to.map((each) => tooLong("A synonym", each, limits.name)).find(Boolean);
  if (key !== "name") return tooLong("A text", to, limits.description);
  return to ? tooLong("A name", to, limits.name) : "A name can't be empty";
}

function replacementsIn(stored: Contents, name: string, places: Places, swap: (text: string) => string) {
  const found: Replacement[] = [];
  function note(key: string, locale: string | null, from: unknown) {
    if (typeof from !== "string" && !Array.isArray(from)) return;
    const to = Array.isArray(from)
      ? [...new Set(from.map((each: string) => tidy(swap(each))))].filter(Boolean)
      : key === "name"
        ? tidy(swap(from))
        : swap(from);
    if (JSON.stringify(to) === JSON.stringify(from)) return;
    const problem = problemOf(key, to);
    found.push({ category: { id: stored.id, name }, key, locale, from, to, ...(problem && { problem }) });
  }
  for (const locale of places.locales)
    for (const key of places.texts) note(key, locale, stored.texts[locale]?.[key]);
  for (const { key, field, locale } of places.slots)
    note(`fields.${field.key}`, locale ?? null, valueIn(stored.fields, key));
  return found;
}

/** The texts that would change, in slices. Undefined if they are in more categories than one change takes. */
export async function findReplacements(within: Within, replace: Replace) {
  const places = placesOf(within.tree, replace);
  const except = new Set(replace.except);
  const targets = (await candidates(within, replace, places))?.filter(({ id }) => !except.has(id));
  const expression = expressionOf(replace);
  const swap = (text: string) => text.replace(expression, () => replace.replacement);
  async function* inSlices(all: { id: number }[]) {
    for await (const { slice, contents } of withContents(within, all)) {
      yield slice.flatMap(({ id }) => {
        const stored = contents.get(id);
        const name = stored?.texts[within.tree.locales[0]]?.name ?? "";
        return stored ? replacementsIn(stored, name, places, swap) : [];
      });
    }
  }
  return targets && inSlices(targets);
}
