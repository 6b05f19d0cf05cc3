import { sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import { branches } from "@/lib/categories/branches";
import type { Located } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { forget } from "./forget";

/** Deletes whole trashed or retired branches for good, along with what the log says of them. */
export async function erase(change: OpenChange, tops: Located[]): Promise<void> {
  if (tops.length === 0) return;
  await forget(change, tops);
  await redirectErased(change, tops);
  for (const table of ["links", "category_texts", "category_synonyms", "category_fields"]) {
    await change.db.execute(sql`
      delete from ${sql.identifier(table)} t using ${branches(change.tree.id, tops)} b
      where t.tree_id = ${hiddenFromPlanner(change.tree.id)} and t.category_id = b.id`);
  }
  for (const zone of new Set(tops.map((top) => top.zone))) {
    const ids = tops.filter((top) => top.zone === zone).map(({ id }) => id);
    await change.nodes(zone).remove(ids, { children: "cascade" });
  }
  await dropDeadEnds(change);
  for (const { id } of tops) change.subjects.place.add(id);
  change.final = true;
}

/**
 * Adds redirects for the erased categories, since each can be a segment in the old address of a category that still
 * exists. The tops of the branches got their redirects when they left the tree.
 */
async function redirectErased({ db, tree, version }: OpenChange, tops: Located[]): Promise<void> {
  const treeId = hiddenFromPlanner(tree.id);
  await db.execute(sql`
    insert into redirects (tree_id, parent_id, slug, category_id, version)
    select ${tree.id}::int, b.parent_id, t.slug, b.id, ${version}::int
    from ${branches(tree.id, tops)} b,
      lateral (select distinct slug from category_texts where tree_id = ${treeId} and category_id = b.id) t
    where b.parent_id is not null and t.slug is not null
      and (b.children_count > 0 or exists (select from redirects where tree_id = ${treeId} and parent_id = b.id))
    on conflict do nothing`);
}

/**
 * Deletes the redirects to erased categories, except those that are a segment in the old address of a category that
 * still exists.
 */
async function dropDeadEnds({ db, tree }: OpenChange): Promise<void> {
  const segments = await db.execute<{ parentId: number; id: number; exists: boolean }>(sql`
    select distinct parent_id as "parentId", category_id as id,
      (select true from categories where tree_id = r.tree_id and id = r.category_id) is not null as "exists"
    from redirects r where tree_id = ${hiddenFromPlanner(tree.id)}`);
  const parentsOf = new Map<number, number[]>();
  for (const { id, parentId } of segments)
    if (!parentsOf.get(id)?.push(parentId)) parentsOf.set(id, [parentId]);
  // Iterating over a `Set` also visits the entries that are added during the loop.
  const needed = new Set(segments.filter(({ exists }) => exists).map(({ id }) => id));
  for (const id of needed) for (const parentId of parentsOf.get(id) ?? []) needed.add(parentId);
  const dead = [...parentsOf.keys()].filter((id) => !needed.has(id));
  await db.execute(
    sql`delete from redirects where tree_id = ${hiddenFromPlanner(tree.id)} and category_id = any(${integers(dead)})`,
  );
}
