import { sql } from "drizzle-orm";
import { hiddenFromPlanner } from "@/db/records";
import { lengthOf, withinBytes } from "@/db/within-bytes";
import { inParts } from "@/lib/in-parts";
import { limits } from "@/lib/model/limits";
import { slotsOf } from "@/lib/model/slots";
import { boundsFromDepths } from "@/lib/tree/memory/numbers";
import { tieMaker } from "../checks/check";
import {
  codeMeaning,
  fieldMeaning,
  parentMeaning,
  parentPathMarker,
  synonymsMeaning,
  textMeaning,
  visibleMeaning,
} from "../checks/meanings";
import type { Stored } from "../stored";
import { fieldTitle } from "../titles/fields";
import { checkTitle } from "../titles/roles";
import { inSpan, parentPath, pathWriter, type Source } from "./source";

export type Value = string | number | boolean | null | undefined;

export interface Table {
  titles: string[];
  /** The number of rows. */
  size: number;
  pages: AsyncIterable<Value[][]>;
}

const textKinds = ["name", "slug", "description"] as const;

/**
 * A table of all the categories' contents. A column title without a language means English, so any other default
 * language is marked `:default`. The last column lets an import tell which cells were edited.
 */
export function categoryTable(
  source: Source,
  extra?: { titles: string[]; of: (category: Stored) => Value[] },
): Table {
  const { locales } = source.tree;
  const suffix = (locale: string, i: number) =>
    i > 0 ? `:${locale}` : locale === "en" ? "" : `:${locale}:default`;
  const [own = [], ...translated] = locales.map((locale, i) =>
    textKinds.map((kind) => ({ title: kind + suffix(locale, i), ...textMeaning(kind, locale) })),
  );
  const columns = [
    { title: "code", ...codeMeaning },
    ...own,
    { title: "visible", ...visibleMeaning },
    ...translated.flat(),
    ...slotsOf(source.tree).map((slot) => ({ title: fieldTitle(slot), ...fieldMeaning(slot) })),
    ...(source.hasSynonyms ? locales : []).map((locale) => ({
      title: `synonyms:${locale}`,
      ...synonymsMeaning(locale),
    })),
  ];
  const tieOf = tieMaker(source.tree);
  const above = parentPath(source);
  const rowOf = (category: Stored): Value[] => {
    const { id, parentId, depth } = category;
    const row = [id, depth === 0 ? above : parentId, ...(extra?.of(category) ?? [])];
    let check = tieOf(id) + parentMeaning.marker.markOf(String(parentId ?? ""));
    if (depth === 0) check += parentPathMarker.markOf(parentMeaning.read(above));
    for (const { cellOf, read, marker } of columns) {
      const cell = cellOf(category);
      row.push(cell);
      if (cell !== null && cell !== undefined) check += marker.markOf(read(String(cell)));
    }
    row.push(check);
    return row;
  };
  async function* pages() {
    for await (const page of source.pages()) yield page.map(rowOf);
  }
  return {
    titles: ["id", "parent_id", ...(extra?.titles ?? []), ...columns.map(({ title }) => title), checkTitle],
    size: source.size,
    pages: pages(),
  };
}

/** The table of `categoryTable`, plus the bounds of a textbook nested set: 1 to 2n, without gaps. */
export async function nestedSetTable(source: Source): Promise<Table> {
  const [row] = await source.db.execute<{ depths: number[] | null }>(sql`
    select json_agg(depth order by lft) as depths from categories where ${inSpan(source.tree, source.span)}`);
  const { lfts, rgts } = boundsFromDepths(
    (row?.depths ?? []).map((depth) => depth - (row?.depths?.[0] ?? 0)),
  );
  let next = 0;
  return categoryTable(source, {
    titles: ["lft", "rgt", "depth"],
    of: ({ depth }) => [lfts[next], rgts[next++], depth],
  });
}

type LinkedItem = {
  id: number;
  key: string;
  title: string;
  type: string | null;
  url: string | null;
  links: [number, boolean][];
};

/**
 * A table of items with their categories. For a whole tree it lists every item, so that the user can fill in categories
 * for items that have none. For a branch it lists only the branch's items.
 */
export async function itemTable(source: Source, onlyLinked: boolean): Promise<Table> {
  const { db, tree } = source;
  const linked = await db.execute<{ id: number }>(
    sql`select distinct category_id as id from links where tree_id = ${tree.id}`,
  );
  const wanted = new Set(linked.map(({ id }) => id));
  const pathOf = pathWriter(source);
  const paths = new Map<number, { path: string; lft: number }>();
  for await (const page of source.pages("names")) {
    for (const category of page) {
      const path = pathOf(category);
      if (wanted.has(category.id)) paths.set(category.id, { path, lft: category.lft });
    }
  }
  const rowsOf = ({ key, title, type, url, links }: LinkedItem): Value[][] => {
    const placed = links.flatMap(([id, main]) =>
      paths.has(id) ? [{ lft: 0, path: "", ...paths.get(id), main }] : [],
    );
    const all = placed.sort((a, b) => a.lft - b.lft).map(({ path }) => path);
    return onlyLinked && all.length === 0
      ? []
      : [[key, title, type, url, placed.find(({ main }) => main)?.path, all.join(" | ")]];
  };
  const bytesOf = ({ url, links }: LinkedItem) =>
    links.reduce((sum, [id]) => sum + (paths.get(id)?.path.length ?? 0), url?.length ?? 0);
  async function* pages() {
    for (let after: number | undefined = 0; after !== undefined;) {
      const rows = sql`
        select id, key, title, type, url, coalesce((
          select json_agg(json_build_array(category_id, main)) from links
          where item_id = i.id and tree_id = ${hiddenFromPlanner(tree.id)}), '[]') as links
        from items i where id > ${after} order by id limit 5000`;
      const page: LinkedItem[] = await db.execute<LinkedItem>(
        withinBytes(rows, lengthOf(sql`links`), limits.pageBytes),
      );
      after = page.at(-1)?.id;
      for (const part of inParts(page, bytesOf, limits.pageBytes)) yield part.flatMap(rowsOf);
    }
  }
  const [count] = await db.execute<{ size: number }>(sql`select count(*)::int as size from items`);
  return {
    titles: ["item_key", "title", "type", "url", "main_category", "categories"],
    size: count?.size ?? 0,
    pages: pages(),
  };
}
