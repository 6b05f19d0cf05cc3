import { type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { hiddenFromPlanner } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { imageMention, imageUrl } from "@/lib/model/image-url";
import { openTree } from "@/lib/trees/open";
import { writeTransaction } from "@/lib/trees/transaction";

/** An upload waits this long for a value to refer to it, since the change may lie unsent in a tab that is offline. */
const isOverdue = sql`unused_since < now() - interval '7 days'`;

/**
 * Deletes the tree's images that no value refers to, in any zone or in any step of the history. It looks for their URLs
 * in the stored text, so an image in Markdown counts too. Call it under the tree's lock.
 */
export async function sweepImages({ db, tree }: { db: Database; tree: { id: number } }): Promise<void> {
  const own = sql`tree_id = ${hiddenFromPlanner(tree.id)}`;
  if ((await db.execute(sql`select from images where ${own} limit 1`)).length === 0) return;
  const mentions = (table: SQL, column: SQL) => sql`
    select (regexp_matches(stored, ${imageMention}, 'g'))[1] as digest
    from (select ${column}::text as stored from ${table} where ${own} offset 0) texts
    where strpos(stored, ${imageUrl("")}) > 0`;
  await db.execute(sql`
    with unmentioned as materialized (
      select digest from images where ${own}
      except ${mentions(sql`category_fields`, sql`"values"`)}
      except ${mentions(sql`changes`, sql`inverse`)}
      except ${mentions(sql`change_steps`, sql`steps`)})
    delete from images
    where ${own} and digest in (select digest from unmentioned) and (unused_since is null or ${isOverdue})`);
  // What is overdue and still here was uploaded again while it was in use.
  await db.execute(sql`update images set unused_since = null where ${own} and ${isOverdue}`);
}

/** Sweeps the trees that have uploads which were never used. Any number of servers may call it at once. */
export async function sweepUnusedUploads(context: Context): Promise<void> {
  const due = await context.db.execute<{ slug: string }>(
    sql`select slug from trees where id in (select tree_id from images where ${isOverdue})`,
  );
  for (const { slug } of due) {
    await writeTransaction(context, [slug], async (inside) =>
      sweepImages({ db: inside.db, tree: await openTree(inside, slug, "admin", { lock: true }) }),
    );
  }
}
