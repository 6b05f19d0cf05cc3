import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { unplanned } from "@/db/records";
import type { FieldValues, TreeRow } from "@/db/schema";
import type { Text } from "@/lib/changes/steps/contents";

/** A live category with everything that it says. */
export type Stored = {
  id: number;
  parentId: number | null;
  depth: number;
  lft: number;
  code: string | null;
  visible: boolean;
  /** By language. */
  texts: Record<string, Text | undefined>;
  fields: FieldValues | null;
};

export interface Span {
  lft: number;
  rgt: number;
}

export const wholeTree: Span = { lft: 0, rgt: Number.MAX_SAFE_INTEGER };
const pageSize = 5_000;

/** Pages in tree order. They agree with each other only in one snapshot, or under the tree's lock. */
export async function* readStored(db: Database, tree: TreeRow, span = wholeTree): AsyncGenerator<Stored[]> {
  const own = sql`tree_id = ${unplanned(tree.id)} and category_id = c.id`;
  // One JSON value a page is several times cheaper for the driver than 5,000 rows.
  const read = async (from: number) => {
    const [row] = await db.execute<{ page: Stored[] | null }>(sql`
      select json_agg(p order by lft) as page from (
        select id, parent_id as "parentId", depth, lft, code, visible,
          (select json_object_agg(locale, json_build_object('name', name, 'slug', slug, 'description', description))
            from category_texts where ${own}) as texts,
          ${tree.fields.length > 0 ? sql`(select "values" from category_fields where ${own})` : sql`null`} as fields
        from categories c
        where tree_id = ${unplanned(tree.id)} and zone = 'live' and lft between ${from} and ${span.rgt}
        order by lft limit ${pageSize}) p`);
    return row?.page ?? [];
  };
  for (let from: number | undefined = span.lft; from !== undefined;) {
    const page = await read(from);
    const last: Stored | undefined = page[pageSize - 1];
    from = last && last.lft + 1;
    if (page.length > 0) yield page;
  }
}
