import { isDeepStrictEqual } from "node:util";
import { sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import { type Contents, noText, type Text, withContents, withoutNulls } from "@/lib/categories/contents";
import { locate, notLive } from "@/lib/categories/locate";
import { holdImages } from "@/lib/images/hold";
import { checkFields } from "@/lib/model/fields";
import { Refusal } from "@/lib/model/refusal";
import { checkSlug, followsName, slugify } from "@/lib/model/slug";
import { valueIn } from "@/lib/model/slots";
import type { OpenChange } from "../open-change";
import type { Revision, Values } from "../step";
import { checkCodesFree, checkLocale } from "./guards";
import { replaceTexts, storeAttributes, storeFields, type TextRow } from "./store-contents";

/** What is left out stays as it is. Texts are in `locale`, or in the default language. */
export interface Edit extends Values {
  id: number;
  locale?: string;
}

/**
 * Edits live categories. A slug that was made from the name follows a new name, unless the tree keeps its slugs. A
 * null slug is made anew from the name.
 */
export async function edit(change: OpenChange, edits: readonly Edit[]): Promise<void> {
  await holdImages(change, edits);
  await revise(change, edits, (stored, { id: _id, locale: asked, ...values }) => {
    const locale = checkLocale(change, asked);
    const text = stored.texts[locale] ?? noText;
    const slug = nextSlug(text, values, locale, change.tree.keepSlugs);
    const slugTyped = values.slug ? (values.slugTyped ?? null) : slug === null ? null : false;
    const isNew = slug !== text.slug;
    return {
      ...values,
      slug: isNew && slug ? checkSlug(slug) : slug,
      slugTyped: isNew || (values.slug === null && text.slugTyped) ? slugTyped : undefined,
      description: values.description === "" ? null : values.description,
      synonyms: values.synonyms?.length === 0 ? null : values.synonyms,
      fields: values.fields && checkFields(change.tree, values.fields),
    };
  });
}

function nextSlug(
  old: Text,
  { name = old.name, slug }: Values,
  locale: string,
  keep: boolean,
): string | null {
  if (slug) return slug;
  const made = name && slugify(name, locale);
  if (slug === null || old.slug === null) return made;
  const stays = !followsName(old) || (name !== null && (keep || made === slugify(old.name!, locale)));
  return stays ? old.slug : made;
}

/**
 * Calls `decide` with each target's stored contents, and writes exactly the values that it returns. With `anywhere`,
 * the targets need not be in the live tree.
 */
export async function revise<Target extends { id: number; locale?: string }>(
  change: OpenChange,
  targets: readonly Target[],
  decide: (stored: Contents, target: Target) => Values,
  { anywhere }: { anywhere?: boolean } = {},
): Promise<void> {
  for await (const { slice, contents } of withContents(change, targets)) {
    const revisions: Revision[] = [];
    for (const target of slice) {
      const stored = contents.get(target.id);
      if (!stored || (stored.zone !== "live" && !anywhere))
        throw notLive((await locate(change, [target.id])).get(target.id), "id");
      const locale = target.locale ?? change.defaultLocale;
      const { from, to } = difference(stored, locale, decide(stored, target));
      if (Object.keys(to).length === 0) continue;
      apply(change, stored, locale, to);
      revisions.push({ id: stored.id, locale, from: to, to: from });
    }
    if (revisions.length === 0) continue;
    await store(change, contents, revisions);
    await change.inverse.note({ type: "edit", revisions: revisions.reverse(), anywhere });
  }
}

const textKeys = ["name", "slug", "slugTyped", "description", "synonyms"] as const;
const plainKeys = [...textKeys, "code", "visible", "mergedInto"] as const;

/**
 * Compares `values` with what is stored. `to` holds the values that differ, and `from` the stored values that they
 * would replace.
 */
export function difference(stored: Contents, locale: string, values: Values): { from: Values; to: Values } {
  const current = { ...stored, ...(stored.texts[locale] ?? noText) };
  const [from, to]: [Values, Values] = [{}, {}];
  for (const key of plainKeys) {
    if (values[key] === undefined || isDeepStrictEqual(values[key], current[key])) continue;
    Object.assign(from, { [key]: current[key] });
    Object.assign(to, { [key]: values[key] });
  }
  for (const [key, value] of Object.entries(values.fields ?? {})) {
    const old = valueIn(stored.fields, key) ?? null;
    if (value === old) continue;
    from.fields = { ...from.fields, [key]: old };
    to.fields = { ...to.fields, [key]: value };
  }
  return { from, to };
}

function apply(change: OpenChange, stored: Contents, locale: string, values: Values): void {
  const text = stored.texts[locale] ?? noText;
  const {
    name = text.name,
    slug = text.slug,
    slugTyped = text.slugTyped,
    description = text.description,
    synonyms = text.synonyms,
    fields,
    ...attributes
  } = values;
  const isLive = stored.zone === "live";
  if (isLive && locale === change.defaultLocale && (name === null || slug === null)) {
    throw new Refusal("invalid", "A category needs a name in the tree's default language", "name");
  }
  // The top of a branch that is out of the tree has no siblings, and no address to give up.
  if (slug !== text.slug && (isLive || stored.parentId !== null)) {
    const slugs = Object.values(stored.texts).flatMap((each) => each.slug ?? []);
    change.rememberAddress(stored.id, { parentId: stored.parentId, slugs });
  }
  change.subjects.content.add(stored.id);
  // For a public reader, showing or hiding a category changes its parent's list of children.
  if ("visible" in values) change.parents.add(stored.parentId);
  stored.texts[locale] = { name, slug, slugTyped, description, synonyms };
  stored.fields = withoutNulls({ ...stored.fields, ...fields });
  Object.assign(stored, attributes);
}

async function store(
  change: OpenChange,
  contents: Map<number, Contents>,
  revisions: Revision[],
): Promise<void> {
  const revised = (...keys: (keyof Values)[]) => revisions.filter(({ to }) => keys.some((key) => key in to));
  const categoriesOf = (some: Revision[]) => [...new Set(some.map(({ id }) => contents.get(id)!))];

  // The old codes are cleared first, so that two categories can swap codes.
  const recoded = categoriesOf(revised("code"));
  if (recoded.length > 0) {
    await change.db.execute(sql`
      update categories set code = null
      where tree_id = ${hiddenFromPlanner(change.tree.id)} and id = any(${integers(recoded.map(({ id }) => id))})`);
    await checkCodesFree(
      change,
      recoded.flatMap(({ code }) => code ?? []),
    );
  }
  await storeAttributes(change, categoriesOf(revised("code", "visible", "mergedInto")));
  await storeFields(change, categoriesOf(revised("fields")));

  const texts = new Map<string, TextRow>();
  for (const { id, locale } of revised(...textKeys)) {
    texts.set(`${id} ${locale}`, { id, locale, ...(contents.get(id)?.texts[locale] ?? noText) });
  }
  await replaceTexts(change, [...texts.values()]);
}
