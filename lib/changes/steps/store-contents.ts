import { sql } from "drizzle-orm";
import { records, hiddenFromPlanner } from "@/db/records";
import type { Contents, Text } from "@/lib/categories/contents";
import type { InTree } from "@/lib/categories/locate";
import { fold } from "@/lib/model/fold";

// Writes the rows that hold what a category says, in bulk.

export type TextRow = Text & { id: number; locale: string };

export async function insertTexts({ db, tree }: InTree, texts: readonly TextRow[]): Promise<void> {
  const rows = texts
    .filter(({ name, slug, description, synonyms }) => (name ?? slug ?? description ?? synonyms) !== null)
    .map((text) => ({
      ...text,
      slugTyped: text.slugTyped ?? null,
      folded: text.name === null ? null : fold(text.name),
    }));
  if (rows.length === 0) return;
  const columns = {
    id: "int",
    locale: "text",
    name: "text",
    slug: "text",
    slugTyped: "boolean",
    description: "text",
    synonyms: "text[]",
    folded: "text",
  };
  await db.execute(sql`
    insert into category_texts (tree_id, category_id, locale, name, slug, slug_typed, description, synonyms, folded)
    select ${tree.id}::int, id, locale, name, slug, "slugTyped", description, synonyms, folded
    from ${records(rows, columns)}`);
  await indexSynonyms({ db, tree }, rows);
}

async function indexSynonyms({ db, tree }: InTree, texts: readonly TextRow[]): Promise<void> {
  const rows = texts.flatMap(
    ({ id, locale, synonyms }) =>
      synonyms?.map((synonym, position) => ({ id, locale, position, folded: fold(synonym) })) ?? [],
  );
  if (rows.length === 0) return;
  await db.execute(sql`
    insert into category_synonyms (tree_id, category_id, locale, position, folded)
    select ${tree.id}::int, id, locale, position, folded
    from ${records(rows, { id: "int", locale: "text", position: "int", folded: "text" })}`);
}

export async function replaceTexts(within: InTree, texts: readonly TextRow[]): Promise<void> {
  if (texts.length === 0) return;
  const keys = records(
    texts.map(({ id, locale }) => ({ id, locale })),
    { id: "int", locale: "text" },
  );
  const treeId = hiddenFromPlanner(within.tree.id);
  await within.db.execute(sql`
    with gone as (
      delete from category_texts t using ${keys}
      where t.tree_id = ${treeId} and t.category_id = r.id and t.locale = r.locale
      returning t.category_id, t.locale, t.synonyms is not null as listed)
    delete from category_synonyms where ctid = any(array(
      select s.ctid from gone, lateral (
        select ctid, locale from category_synonyms
        where tree_id = ${treeId} and category_id = gone.category_id offset 0) s
      where gone.listed and s.locale = gone.locale))`);
  await insertTexts(within, texts);
}

export async function storeFields({ db, tree }: InTree, all: readonly Pick<Contents, "id" | "fields">[]) {
  if (all.length === 0) return;
  const rows = records(
    all.map(({ id, fields }) => ({ id, fields })),
    { id: "int", fields: "jsonb" },
  );
  await db.execute(sql`
    insert into category_fields (tree_id, category_id, "values") select ${tree.id}::int, id, fields from ${rows}
    on conflict (tree_id, category_id) do update set "values" = excluded."values"`);
}

export async function storeAttributes({ db, tree }: InTree, all: readonly Contents[]): Promise<void> {
  if (all.length === 0) return;
  const rows = all.map(({ id, code, visible, mergedInto }) => ({ id, code, visible, mergedInto }));
  await db.execute(sql`
    update categories c set code = r.code, visible = r.visible, merged_into = r."mergedInto"
    from ${records(rows, { id: "int", code: "text", visible: "boolean", mergedInto: "int" })}
    where c.tree_id = ${hiddenFromPlanner(tree.id)} and c.id = r.id`);
}
