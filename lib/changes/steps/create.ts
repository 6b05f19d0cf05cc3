import { sql } from "drizzle-orm";
import { slicesBySize } from "@/db/records";
import type { FieldValues } from "@/db/schema";
import { type Text, withoutNulls } from "@/lib/categories/contents";
import { locate } from "@/lib/categories/locate";
import type { Placement } from "@/lib/model/commands";
import { holdImages } from "@/lib/images/hold";
import { checkFields } from "@/lib/model/fields";
import { Refusal } from "@/lib/model/refusal";
import { checkSlug, SiblingSlugs, slugify } from "@/lib/model/slug";
import type { OpenChange } from "../open-change";
import { destinationOf } from "../placement";
import { checkCodesFree, checkDepth, checkLocale, resize } from "./guards";
import { insertTexts, storeFields, type TextRow } from "./store-contents";

export interface NewCategory {
  /** 0 for the top of a new branch; at most one more than that of the category before. */
  depth: number;
  /** By language; the default one needs a name. A missing slug is made from the name. */
  texts: Record<string, Partial<Text>>;
  code?: string | null;
  visible?: boolean;
  /** By slot. */
  fields?: Record<string, FieldValues[string] | null>;
}

export interface Planting {
  placement: Placement;
  /** In tree order. */
  categories: readonly NewCategory[];
}

/** Called with the number of categories stored so far. It can throw, to cancel the change. */
type Progress = (count: number) => void;

interface Node {
  id: number;
  createdIn: number;
  code: string | null;
  visible: boolean;
  children?: Node[];
}

/** Creates branches. Gives the ids of all new categories, in the order given. */
export async function create(
  change: OpenChange,
  plantings: readonly Planting[],
  onStored?: Progress,
): Promise<number[]> {
  const all = plantings.flatMap((planting) => planting.categories);
  if (all.length === 0) return [];
  await checkCodesFree(
    change,
    all.flatMap(({ code }) => code ?? []),
  );
  resize(change, all.length);
  const ids = await allocateIds(change, all.length);

  const tops: number[] = [];
  let start = 0;
  for (const { placement, categories } of plantings) {
    const own = ids.slice(start, (start += categories.length));
    const { parentId, depth } = await destinationOf(change, placement);
    const nodes = nest(change, categories, own, depth);
    await change.nodes().insertMany(nodes, placement);
    change.parents.add(parentId);
    for (const { id } of nodes) tops.push(id);
  }
  await storeContents(change, all, ids, onStored);
  // Without fresh statistics Postgres would plan reads of the new rows as if there were none.
  if (all.length >= 1_000) await change.db.execute(sql`analyze (skip_locked) categories, category_texts`);

  const relocations = [...(await locate(change, tops)).values()].map(({ id, parentId }) => {
    change.created.push(id);
    change.subjects.place.add(id);
    change.rememberAddress(id, null);
    return { id, fromParent: parentId, toParent: null, previous: null, next: null };
  });
  await change.inverse.note({ type: "move", from: "live", to: "retired", relocations });
  return ids;
}

async function allocateIds({ db }: OpenChange, count: number): Promise<number[]> {
  const [row] = await db.execute<{ ids: number[] }>(sql`
    select json_agg(nextval('categories_id_seq')) as ids from generate_series(1, ${count}::int)`);
  return row?.ids ?? [];
}

function nest(
  change: OpenChange,
  categories: readonly NewCategory[],
  ids: number[],
  baseDepth: number,
): Node[] {
  const tops: Node[] = [];
  const open: Node[] = [];
  categories.forEach(({ depth, code = null, visible = true }, index) => {
    if (depth > open.length) {
      throw new Refusal("invalid", `Line ${index + 1} is more than one level below the one before`, "lines");
    }
    checkDepth(baseDepth + depth);
    const node: Node = { id: ids[index]!, createdIn: change.version, code, visible };
    open.length = depth;
    const parent = open.at(-1);
    (parent ? (parent.children ??= []) : tops).push(node);
    open.push(node);
  });
  return tops;
}

/** A name in the default language may be a stand-in, whose slug is made as in the language that it was taken from. */
const languagesWith = (name: string, { texts }: NewCategory) =>
  Object.keys(texts).filter((locale) => texts[locale]?.name === name);

async function storeContents(
  change: OpenChange,
  all: readonly NewCategory[],
  ids: number[],
  onStored?: Progress,
) {
  const siblings: SiblingSlugs<number>[] = [];
  let index = 0;
  for (const slice of slicesBySize(all)) {
    const texts: TextRow[] = [];
    const fields: { id: number; fields: FieldValues }[] = [];
    for (const category of slice) {
      const id = ids[index++]!;
      if (!category.texts[change.defaultLocale]?.name)
        throw new Refusal("invalid", "A category needs a name", "name");
      siblings.length = category.depth + 1;
      const slugs = (siblings[category.depth] ??= new SiblingSlugs());
      for (const [locale, text] of Object.entries(category.texts)) {
        const { name = null, slug, description, synonyms } = text;
        const made = name && slugify(name, locale, ...languagesWith(name, category));
        const wanted = slug ? checkSlug(slug) : made;
        // The top of a new branch has siblings that were there before, so `settleSlugs` makes its slug unique when
        // the change closes.
        const claimed = wanted && category.depth > 0 ? slugs.claim(wanted, id) : wanted;
        texts.push({
          id,
          locale: checkLocale(change, locale),
          name,
          slug: claimed,
          slugTyped: name && (!slug || (slug === made && !text.slugTyped)) ? false : text.slugTyped,
          description: description || null,
          synonyms: synonyms?.length ? synonyms : null,
        });
      }
      const values = category.fields && withoutNulls(checkFields(change.tree, category.fields));
      if (values && Object.keys(values).length > 0) fields.push({ id, fields: values });
    }
    await holdImages(change, fields);
    await insertTexts(change, texts);
    await storeFields(change, fields);
    onStored?.(index);
  }
}
