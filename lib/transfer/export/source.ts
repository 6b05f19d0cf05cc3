import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";
import type { TreeRow } from "@/db/schema";
import { findLive } from "@/lib/categories/locate";
import { escaped, twinMark } from "../notation/paths";
import { readStored, type Span, type Stored, wholeTree } from "../stored";

/** What a format writes from: a tree or a branch of it, in one snapshot. */
export interface Source {
  db: Database;
  tree: TreeRow;
  /** For formats that hold one name. */
  locale: string;
  span: Span;
  size: number;
  /** For a branch, the segments of the path to its parent, which let an import put the branch back in its place. */
  above: string[];
  /** In tree order, with the top of a branch at depth 0. "names" reads only what `nameOf` needs of the texts. */
  pages(only?: "names"): AsyncGenerator<Stored[]>;
  nameOf: (category: Stored) => string;
  /** Without any synonyms in the tree, an export has no place for them. */
  hasSynonyms: boolean;
  /** Whether a format that can carry the files of images does so. */
  withImages: boolean;
}

export async function openSource(
  db: Database,
  tree: TreeRow,
  { branch, locale, images = true }: { branch?: number; locale: string; images?: boolean },
): Promise<Source> {
  const top = branch === undefined ? undefined : await findLive({ db, tree }, branch, "branch");
  const span = top ?? wholeTree;
  return {
    db,
    tree,
    locale,
    span,
    size: top ? await countIn(db, tree, top) : tree.size,
    above: top?.parentId ? await pathTo(db, tree, top.parentId, locale) : [],
    async *pages(only) {
      for await (const page of readStored(db, tree, span, only && [locale, tree.locales[0]])) {
        for (const category of page) category.depth -= top?.depth ?? 0;
        yield page;
      }
    },
    nameOf: ({ texts }) => texts[locale]?.name ?? texts[tree.locales[0]]?.name ?? "",
    hasSynonyms: await hasSynonyms(db, tree),
    withImages: images,
  };
}

async function hasSynonyms(db: Database, tree: TreeRow): Promise<boolean> {
  const rows = await db.execute(sql`
    select from category_synonyms s,
      lateral (select zone from categories where tree_id = s.tree_id and id = s.category_id limit 1) c
    where s.tree_id = ${hiddenFromPlanner(tree.id)} and c.zone = 'live' limit 1`);
  return rows.length > 0;
}

export const inSpan = (tree: TreeRow, { lft, rgt }: Span) =>
  sql`tree_id = ${hiddenFromPlanner(tree.id)} and zone = 'live' and lft between ${lft} and ${rgt}`;

async function countIn(db: Database, tree: TreeRow, span: Span): Promise<number> {
  const [row] = await db.execute<{ size: number }>(
    sql`select count(*)::int as size from categories where ${inSpan(tree, span)}`,
  );
  return row?.size ?? 0;
}

async function pathTo(db: Database, tree: TreeRow, id: number, locale: string): Promise<string[]> {
  const nameOf = (row: string) => sql`(
    select name from category_texts
    where tree_id = ${hiddenFromPlanner(tree.id)} and category_id = ${sql.raw(row)}.id
      and name is not null and locale in (${locale}, ${tree.locales[0]})
    order by locale = ${locale} desc limit 1)`;
  const rows = await db.execute<{ name: string; twin: number }>(sql`
    with recursive line as (
      select id, parent_id, lft from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = ${id}
      union all
      select c.id, c.parent_id, c.lft from line, lateral (
        select * from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = line.parent_id limit 1) c)
    select ${nameOf("line")} as name, (
      select count(*)::int from categories s
      where s.tree_id = ${hiddenFromPlanner(tree.id)} and s.zone = 'live' and s.lft <= line.lft
        and (s.parent_id = line.parent_id or (s.parent_id is null and line.parent_id is null))
        and ${nameOf("s")} = ${nameOf("line")}) as twin
    from line order by lft`);
  return rows.map(({ name, twin }) => escaped(name) + twinMark(twin));
}

/**
 * The path of the parent of a branch's top. A leading ">" keeps a single name from being read as an id, a code or
 * "none".
 */
export const parentPath = ({ above }: Source) => (above.length === 1 ? "> " : "") + above.join(" > ");

/** Gives the path of each category, when called for all of them in tree order. */
export function pathWriter({ above, nameOf }: Source): (category: Stored) => string {
  const open: { path: string; names: Map<string, number> }[] = [
    { path: above.join(" > "), names: new Map() },
  ];
  return (category) => {
    open.length = category.depth + 1;
    const { path: start = "", names } = open[category.depth] ?? {};
    const name = nameOf(category);
    const twin = (names?.get(name) ?? 0) + 1;
    names?.set(name, twin);
    const path = `${start && `${start} > `}${escaped(name)}${twinMark(twin)}`;
    open.push({ path, names: new Map() });
    return path;
  };
}
