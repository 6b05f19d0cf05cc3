import { sql } from "drizzle-orm";
import type { Page, PlacedCategory } from "@/lib/model/answers";
import { Refusal } from "@/lib/model/refusal";
import { rangeRows, textRows } from "./fragments";
import { pageFrom, pageSize, type Paging, resume } from "./paging";
import { place } from "./place";
import { spanOf } from "./positions";
import { requireMember, type View } from "./view";

/** A page of the categories that have no name in a language, in tree order. For members only. */
export async function listUntranslated(
  view: View,
  locale: string,
  { limit = pageSize, cursor }: Paging = {},
): Promise<Page<PlacedCategory>> {
  requireMember(view);
  const { locales } = view.tree;
  if (!locales.includes(locale))
    throw new Refusal("invalid", `This tree's languages are ${locales.join(", ")}`, "untranslated");
  if (locale === locales[0]) return { data: [] };

  const start = cursor ? await resume(view, cursor, () => true) : 0;
  const { rgt } = await spanOf(view, null, "untranslated");
  const query = sql`
    select id, lft::float8 from (${rangeRows(view, start, rgt)}) c
    where (select name from (${textRows(view)}) t where locale = ${locale}) is null
    limit ${limit + 1}`;
  const rows = await view.rows<{ id: number; lft: number }>(query);
  const ids = rows.slice(0, limit).map(({ id }) => id);
  return pageFrom(await place(view, ids), rows);
}
