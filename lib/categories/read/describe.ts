import { type SQL, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { integers } from "@/db/records";
import type { FieldValues } from "@/db/schema";
import type { Category, PlacedCategory } from "@/lib/client/types";
import { fitsField } from "../fields";
import { childrenCount, rowById, textRows } from "./fragments";
import type { View } from "./view";

const textKeys = ["name", "slug", "description"] as const;
type Texts = Record<(typeof textKeys)[number], string | null>;

type Row = Pick<Category, "id" | "parentId" | "depth" | "childrenCount" | "code" | "visible"> & {
  lft: number;
  texts: Record<string, Texts> | null;
  fields?: FieldValues | null;
};

export interface Described {
  category: Category;
  lft: number;
}

/** The rows of a query on `categories`, in its order, with their texts and fields. */
export async function describe(view: View, query: SQL): Promise<Described[]> {
  const fields = sql`, (select "values" from category_fields where ${view.inTree} and category_id = c.id) as fields`;
  const rows = await prepared<Row>(
    view.db,
    sql`
    select c.id, c.parent_id as "parentId", c.depth, ${childrenCount(view)} as "childrenCount",
      c.code, c.visible, c.lft::float8,
      (select json_object_agg(locale, json_build_object('name', name, 'slug', slug, 'description', description))
        from (${textRows(view)}) t where locale = any(${sql.param(view.languages.chain)}::text[])) as texts
      ${view.tree.fields.length > 0 ? fields : sql``}
    from (${query}) c`,
  );
  return rows.map((row) => ({ category: toCategory(view, row), lft: row.lft }));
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

/** The categories, in the order given, with their ancestors. It is for the caller to see that they exist. */
export async function place(view: View, ids: readonly number[]): Promise<PlacedCategory[]> {
  if (ids.length === 0) return [];
  const described = await describe(
    view,
    sql`with recursive family as (
          select c.* from unnest(${integers(ids)}) wanted, ${rowById(view, sql`wanted`)} c
          union
          select up.* from family, ${rowById(view, sql`family.parent_id`)} up)
        select * from family`,
  );
  const family = new Map(described.map(({ category }) => [category.id, category]));
  const lineOf = (id: number | null): Category[] => {
    const category = id === null ? undefined : family.get(id);
    return category ? [...lineOf(category.parentId), category] : [];
  };
  return ids.flatMap((id) => {
    const line = lineOf(id);
    const path = line.map(({ slug }) => slug).join("/");
    return line.slice(-1).map((category) => ({ ...category, ancestors: line.slice(0, -1), path }));
  });
}
