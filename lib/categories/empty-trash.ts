import { sql } from "drizzle-orm";
import { unplanned } from "@/db/records";
import type { CommandOf } from "@/lib/changes/commands";
import type { OpenChange } from "@/lib/changes/open-change";
import { categoryCount, listed } from "@/lib/changes/sentences";
import { branches, measure } from "./branches";
import { type Located, locate } from "./locate";
import { findTrashed } from "./restore";

export async function emptyTrash(change: OpenChange, { ids }: CommandOf<"emptyTrash">): Promise<string> {
  const entries = await findTrashed(change, ids ?? (await change.nodes("trash").roots().ids()));
  if (entries.length === 0) return "Emptied the trash";
  const { size } = await measure(change, entries);
  await erase(change, "trash", entries);
  if (ids) return `Erased ${listed(entries)} from the trash, ${categoryCount(size)} in all`;

  // Undone creations go too. A merged category stays, since its addresses lead through it.
  const retired = await change.nodes("retired").roots().rows();
  const undone = await locate(
    change,
    retired.filter(({ mergedInto }) => mergedInto === null).map(({ id }) => id),
  );
  await erase(change, "retired", [...undone.values()]);
  return `Emptied the trash, erasing ${categoryCount(size)}`;
}

async function erase(change: OpenChange, zone: "trash" | "retired", tops: Located[]): Promise<void> {
  if (tops.length === 0) return;
  await keepWaysThrough(change, tops);
  for (const table of ["links", "category_texts", "category_fields"]) {
    await change.db.execute(sql`
      delete from ${sql.identifier(table)} t using ${branches(change.tree.id, tops)} b
      where t.tree_id = ${unplanned(change.tree.id)} and t.category_id = b.id`);
  }
  await change.nodes(zone).remove(
    tops.map(({ id }) => id),
    { children: "cascade" },
  );
  for (const { id } of tops) change.subjects.place.add(id);
  change.final = true;
}

/** An erased category can be a step in the old address of one that lives on. The tops already have theirs. */
async function keepWaysThrough({ db, tree, version }: OpenChange, tops: Located[]): Promise<void> {
  const treeId = unplanned(tree.id);
  await db.execute(sql`
    insert into redirects (tree_id, parent_id, slug, category_id, version)
    select ${tree.id}::int, b.parent_id, t.slug, b.id, ${version}::int
    from ${branches(tree.id, tops)} b,
      lateral (select distinct slug from category_texts where tree_id = ${treeId} and category_id = b.id) t
    where b.parent_id is not null and t.slug is not null
      and (b.children_count > 0 or exists (select from redirects where tree_id = ${treeId} and parent_id = b.id))
    on conflict do nothing`);
}
