import { sql } from "drizzle-orm";
import { slices } from "@/db/records";
import type { TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { digestOf, digestsIn } from "@/lib/model/image-url";
import { Refusal } from "@/lib/model/refusal";
import { slotAt } from "@/lib/model/slots";
import { isReadableBy } from "./read";

type Holding = Context & { tree: TreeRow };

/**
 * Makes the tree hold every image that these values refer to, taking a copy from another tree that the actor may read
 * if need be. It refuses the value of an image field if there is no such image. Call it under the tree's lock.
 */
export async function holdImages(
  within: Holding,
  categories: readonly { fields?: Record<string, unknown> }[],
): Promise<void> {
  const mentioned = new Set<string>();
  for (const { fields = {} } of categories)
    for (const value of Object.values(fields)) for (const digest of digestsIn(value)) mentioned.add(digest);
  for (const slice of slices([...mentioned]))
    for (const digest of await hold(within, slice)) mentioned.delete(digest);
  if (mentioned.size === 0) return;

  for (const [key, value] of categories.flatMap(({ fields = {} }) => Object.entries(fields))) {
    const field = slotAt(within.tree, key)?.field;
    if (field?.type === "image" && mentioned.has(digestOf(value) ?? ""))
      throw new Refusal(
        "invalid",
        `There is no such image for ${field.label}. Upload it again`,
        `fields.${field.key}`,
      );
  }
}

/** Gives the digests that the tree holds afterwards. */
async function hold({ db, actor, tree }: Holding, digests: string[]): Promise<string[]> {
  const wanted = sql`digest = any(${sql.param(digests)}::text[])`;
  const own = sql`tree_id = ${tree.id} and ${wanted}`;
  await db.execute(sql`
    insert into images (tree_id, digest, width, height, media_type, bytes)
    select distinct on (digest, width) ${tree.id}::int, digest, width, height, media_type, bytes
    from images join trees on trees.id = tree_id
    where ${wanted} and ${isReadableBy(actor)} and digest not in (select digest from images where ${own})
    on conflict do nothing`);
  const held = await db.execute<{ digest: string }>(sql`
    with used as (update images set unused_since = null where ${own} and unused_since is not null)
    select distinct digest from images where ${own}`);
  return held.map(({ digest }) => digest);
}
