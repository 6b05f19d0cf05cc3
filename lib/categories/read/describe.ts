import { type SQL, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import type { FieldValues } from "@/db/schema";
import { lengthOf, type Weighed, withinBytes } from "@/db/within-bytes";
import type { Category } from "@/lib/model/answers";
import { fitsField } from "@/lib/model/fields";
import { limits } from "@/lib/model/limits";
import { childrenCount, textRows } from "./fragments";
import type { View } from "./view";

const textKeys = ["name", "slug", "description"] as const;
type Texts = Record<(typeof textKeys)[number], string | null>;

type Row = Pick<Category, "id" | "parentId" | "depth" | "childrenCount" | "code" | "visible"> & {
  lft: number;
  texts: Record<string, Texts> | null;
  fields: FieldValues | null;
};

export interface Described {
  category: Category;
  lft: number;
  /** The approximate size of the category as JSON. */
  bytes: number;
  /** False for the first row beyond the byte budget, which is returned only to show that more rows follow. */
  fits: boolean;
}

/** What a category takes as JSON besides its code, texts and fields. */
const frameBytes = 120;

/**
 * Runs a query on `categories` and adds each row's texts and fields, keeping the query's order. `withinBytes` cuts the
 * result off at the byte budget.
 */
export async function describe(
  view: View,
  query: SQL,
  budget = limits.pageBytes,
  least = 1,
): Promise<Described[]> {
  const fields = sql`(select to_json("values") from category_fields where ${view.inTree} and category_id = c.id)`;
  const described = sql`
    select c.id, c.parent_id as "parentId", c.depth, ${childrenCount(view)} as "childrenCount",
      c.code, c.visible, c.lft::float8,
      (select json_object_agg(locale, json_build_object('name', name, 'slug', slug, 'description', description))
        from (${textRows(view)}) t where locale = any(${sql.param(view.languages.chain)}::text[])) as texts,
      ${view.tree.fields.length > 0 ? fields : sql`null::json`} as fields
    from (${query}) c`;
  const size = sql`${frameBytes}::int + ${lengthOf(sql`code`)} + ${lengthOf(sql`texts`)} + ${lengthOf(sql`fields`)}`;
  const rows = await prepared<Row & Weighed>(view.db, withinBytes(described, size, budget, least));
  return rows.map((row) => ({
    category: toCategory(view, row),
    lft: row.lft,
    bytes: row.bytes,
    fits: row.fits,
  }));
}

function toCategory({ tree, languages }: View, row: Row): Category {
  const shown: Texts = { name: null, slug: null, description: null };
  const fallback: Category["fallback"] = [];
  for (const key of textKeys) {
    const source = languages.chain.find((locale) => row.texts?.[locale]?.[key] != null);
    if (source === undefined) continue;
    shown[key] = row.texts?.[source]?.[key] ?? null;
    if (source !== languages.chosen) fallback.push(key);
  }
  const defined = Object.entries(row.fields ?? {}).filter(([key, value]) =>
    fitsField(tree.fields, key, value),
  );
  return {
    id: row.id,
    parentId: row.parentId,
    depth: row.depth,
    childrenCount: row.childrenCount,
    code: row.code,
    name: shown.name ?? "",
    slug: shown.slug ?? "",
    description: shown.description,
    visible: row.visible,
    fallback,
    fields: Object.fromEntries(defined),
  };
}
