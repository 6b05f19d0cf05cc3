import { type SQL, sql } from "drizzle-orm";
import type { FieldValues } from "@/db/schema";
import { lengthOf, type Weighed, withinBytes } from "@/db/within-bytes";
import type { Category } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { childrenCount, textRows } from "./fragments";
import { storedValues, valueReader, withAncestors } from "./values";
import type { View } from "./view";

const textKeys = ["name", "slug", "description"] as const;

type Row = Pick<Category, "id" | "parentId" | "depth" | "childrenCount" | "code" | "visible"> &
  Record<(typeof textKeys)[number], string | null> & {
    lft: number;
    /** For each of `textKeys`, whether the first language lacks it. Absent if there is no other language to try. */
    lacking?: boolean[];
    synonyms: string[] | null;
    names?: Category["names"];
    fields?: FieldValues | null;
    rank?: number | null;
  };

export interface Described {
  category: Category;
  lft: number;
  /** The query's column of that name, if it is `ranked`. */
  rank: number | null;
  /** The approximate size of the category as JSON. */
  bytes: number;
  /** False for the first row beyond the byte budget, which is returned only to show that more rows follow. */
  fits: boolean;
}

/** What a category takes as JSON besides its code, texts and fields. */
const frameBytes = 160;

/**
 * Runs a query on `categories` and adds each row's texts and fields, keeping the query's order. `withinBytes` cuts the
 * result off at the byte budget.
 */
export async function describe(
  view: View,
  query: SQL,
  { budget = limits.pageBytes, least = 1, ranked = false } = {},
): Promise<Described[]> {
  const { chain } = view.languages;
  const hasFields = view.tree.fields.length > 0;
  const texts = chain.map(
    (locale, index) => sql`left join lateral (
      select name, slug, description, synonyms from (${textRows(view)}) t where locale = ${locale} limit 1) ${sql.raw(`t${index}`)} on true`,
  );
  const columns = [
    ...textKeys.map((key) => `coalesce(${chain.map((_, index) => `t${index}.${key}`).join()}) as ${key}`),
    "to_json(t0.synonyms) as synonyms",
    ...(chain.length > 1 ? [`array[${textKeys.map((key) => `t0.${key} is null`).join()}] as lacking`] : []),
    ...(ranked ? ["c.rank"] : []),
  ];
  const fields = () => sql`, ${storedValues(view, view.tree.fields)} as fields`;
  const names = () => sql`, (
    select coalesce(json_object_agg(locale, name), '{}') from (${textRows(view)}) t
    where name is not null and locale = any(${sql.param(view.tree.locales)}::text[])) as names`;
  const described = sql`
    select c.id, c.parent_id as "parentId", c.depth, ${childrenCount(view)} as "childrenCount",
      c.code, c.visible, c.lft::float8, ${sql.raw(columns.join())} ${hasFields ? fields() : sql``}
      ${view.allNames ? names() : sql``}
    from (${query}) c ${sql.join(texts, sql` `)}`;
  const known = hasFields ? sizeWithFields : sizeOfTexts;
  const size = view.allNames ? sql`${known} + ${lengthOf(sql`names`)}` : known;
  const rows = await view.rows<Row & Weighed>(withinBytes(described, size, budget, least));
  const valuesOf = valueReader(view, await withAncestors(view, rows));

  // Inherited values and HTML are not in the rows, so with them the budget may run out sooner.
  const all: Described[] = [];
  let total = 0;
  for (const row of rows) {
    const { addedBytes, ...values } = valuesOf(row);
    const bytes = row.bytes + addedBytes;
    total += bytes;
    const fits = all.length < least || total <= budget;
    all.push({ category: toCategory(view, row, values), lft: row.lft, rank: row.rank ?? null, bytes, fits });
    if (!fits) break;
  }
  return all;
}

const sizeOfTexts = sql.join(
  [
    sql.raw(String(frameBytes)),
    ...[sql`code`, sql`name`, sql`slug`, sql`to_json(description)`, sql`synonyms`].map(lengthOf),
  ],
  sql` + `,
);
const sizeWithFields = sql`${sizeOfTexts} + ${lengthOf(sql`fields`)}`;

function toCategory(
  { languages }: View,
  row: Row,
  { fallback, ...values }: Pick<Category, "fields" | "fallback">,
): Category {
  const lacking = textKeys.filter(
    (key, index) => row[key] !== null && (languages.chosen === undefined || row.lacking?.[index]),
  );
  return {
    id: row.id,
    parentId: row.parentId,
    depth: row.depth,
    childrenCount: row.childrenCount,
    code: row.code,
    name: row.name ?? "",
    slug: row.slug ?? "",
    description: row.description,
    visible: row.visible,
    fallback: [...lacking, ...fallback],
    ...values,
    ...(row.names && { names: row.names }),
    ...(row.synonyms && { synonyms: row.synonyms }),
  };
}
