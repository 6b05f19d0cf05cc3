import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";
import type { FieldValues, TreeRow } from "@/db/schema";
import { lengthOf, withinBytes } from "@/db/within-bytes";
import type { Text } from "@/lib/categories/contents";
import { fitsField } from "@/lib/model/fields";
import { limits } from "@/lib/model/limits";
import { type Slot, valueIn } from "@/lib/model/slots";

/** A live category with all its contents. */
export type Stored = {
  id: number;
  parentId: number | null;
  depth: number;
  lft: number;
  code: string | null;
  visible: boolean;
  /** By language. */
  texts: Record<string, Partial<Text> | undefined>;
  /** By slot. */
  fields: FieldValues | null;
};

/** A category's own value in a slot. What it inherits is worked out again wherever the file is imported. */
export function valueOf({ fields }: Stored, { key, field }: Slot): FieldValues[string] | null {
  const value = valueIn(fields, key);
  return value !== undefined && fitsField(field, value) ? value : null;
}

export interface Span {
  lft: number;
  rgt: number;
}

export const wholeTree: Span = { lft: 0, rgt: Number.MAX_SAFE_INTEGER };
const pageSize = 5_000;

/**
 * Reads the live categories in pages, in tree order. The pages are consistent with each other only in one snapshot, or
 * under the tree's lock. With `namesIn`, they hold no fields, and of the texts only the names in those languages.
 */
export async function* readStored(
  db: Database,
  tree: TreeRow,
  span = wholeTree,
  namesIn?: string[],
): AsyncGenerator<Stored[]> {
  const own = sql`tree_id = ${hiddenFromPlanner(tree.id)} and category_id = c.id`;
  const plain = sql`'name', name, 'slug', slug, 'description', description`;
  const texts = namesIn
    ? sql`select json_object_agg(locale, json_build_object('name', name))
        filter (where locale = any(${sql.param(namesIn)}::text[]))`
    : sql`select json_object_agg(locale, case when synonyms is null then json_build_object(${plain})
        else json_build_object(${plain}, 'synonyms', synonyms) end)`;
  const fields = sql`(select to_json("values") from category_fields where ${own})`;
  const rows = (from: number) => sql`
    select id, parent_id as "parentId", depth, lft, code, visible,
      (${texts} from category_texts where ${own}) as texts,
      ${tree.fields.length > 0 && !namesIn ? fields : sql`null::json`} as fields
    from categories c
    where tree_id = ${hiddenFromPlanner(tree.id)} and zone = 'live' and lft between ${from} and ${span.rgt}
    order by lft limit ${pageSize}`;
  const bytes = sql`${lengthOf(sql`texts`)} + ${lengthOf(sql`fields`)}`;

  for (let from: number | undefined = span.lft; from !== undefined;) {
    // One JSON value a page is several times cheaper for the driver than 5,000 rows.
    const [row]: { page: Stored[] | null }[] = await db.execute<{ page: Stored[] | null }>(sql`
      select json_agg(p order by lft) as page from (
        select id, "parentId", depth, lft, code, visible, texts, fields
        from (${withinBytes(rows(from), bytes, limits.pageBytes)}) weighed where fits) p`);
    const last: Stored | undefined = row?.page?.at(-1);
    from = last && last.lft + 1;
    if (row?.page) yield row.page;
  }
}
