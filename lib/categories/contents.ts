import { sql } from "drizzle-orm";
import { integers, slicesBySize, records, slices, hiddenFromPlanner, weightOf } from "@/db/records";
import type { FieldValues, Zone } from "@/db/schema";
import type { InTree } from "./locate";

// Reads the contents of categories (their texts, code, visibility and field values) in bulk.

export interface Text {
  name: string | null;
  slug: string | null;
  /** Whether a person typed the slug, as opposed to its being made from the name. Null if unknown. */
  slugTyped?: boolean | null;
  description: string | null;
  /** Never an empty list. */
  synonyms: string[] | null;
}

export const noText: Readonly<Text> = {
  name: null,
  slug: null,
  slugTyped: null,
  description: null,
  synonyms: null,
};

export type Contents = {
  id: number;
  zone: Zone;
  parentId: number | null;
  code: string | null;
  visible: boolean;
  mergedInto: number | null;
  /** By language. */
  texts: Record<string, Text>;
  fields: FieldValues;
};

export async function readContents(
  { db, tree }: InTree,
  ids: readonly number[],
): Promise<Map<number, Contents>> {
  const found = new Map<number, Contents>();
  for (const slice of slices([...new Set(ids)].map((id) => ({ id })))) {
    const rows = await db.execute<Contents>(sql`
      select c.id, c.zone, c.parent_id as "parentId", c.code, c.visible, c.merged_into as "mergedInto",
        coalesce((select json_object_agg(locale, json_build_object(
            'name', name, 'slug', slug, 'slugTyped', slug_typed, 'description', description,
            'synonyms', synonyms))
          from category_texts where tree_id = c.tree_id and category_id = c.id), '{}') as texts,
        coalesce((select "values" from category_fields where tree_id = c.tree_id and category_id = c.id), '{}')
          as fields
      from ${records(slice, { id: "int" })},
        lateral (select * from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = r.id limit 1) c`);
    for (const row of rows) found.set(row.id, row);
  }
  return found;
}

/** How many bytes of descriptions, synonyms and field values each category has. */
export async function weighContents(
  { db, tree }: InTree,
  ids: readonly number[],
): Promise<Map<number, number>> {
  const own = sql`tree_id = ${hiddenFromPlanner(tree.id)} and category_id = wanted.id`;
  const weights = new Map<number, number>();
  for (const slice of slices(ids)) {
    const rows = await db.execute<{ id: number; weight: number }>(sql`
      select * from (
        select id, (coalesce((select sum(octet_length(concat(description, synonyms))) from category_texts where ${own}), 0)
          + coalesce((select octet_length("values"::text) from category_fields where ${own}), 0))::int as weight
        from unnest(${integers(slice)}) wanted(id) offset 0) weighed
      where weight > 0`);
    for (const { id, weight } of rows) weights.set(id, weight);
  }
  return weights;
}

/** Yields the targets in order, in slices small enough to hold in memory, each slice with its categories' contents. */
export async function* withContents<Target extends { id: number }>(
  within: InTree,
  targets: readonly Target[],
) {
  const idsOf = (some: Target[]) => some.map(({ id }) => id);
  for (const many of slices(targets)) {
    const weights = many.length > 10 ? await weighContents(within, idsOf(many)) : undefined;
    for (const slice of slicesBySize(many, (target) => weightOf(target) + (weights?.get(target.id) ?? 0))) {
      yield { slice, contents: await readContents(within, idsOf(slice)) };
    }
  }
}

export function withoutNulls(fields: Record<string, FieldValues[string] | null>): FieldValues {
  return Object.fromEntries(
    Object.entries(fields).flatMap(([key, value]) => (value === null ? [] : [[key, value]])),
  );
}
