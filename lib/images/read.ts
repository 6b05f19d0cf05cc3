import { and, desc, eq, inArray, or, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { images, trees } from "@/db/schema";
import type { Actor, Context } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import { Refusal } from "@/lib/model/refusal";

/** The condition for a row of `trees` that the actor may read. */
export function isReadableBy(actor: Actor) {
  if (!may(actor, "viewer")) return eq(trees.public, true);
  return actor.treeIds === null
    ? sql`true`
    : or(eq(trees.public, true), inArray(trees.id, [...actor.treeIds]));
}

/**
 * The narrowest file of an image that has at least this width, or else its widest. An image that the actor may not read
 * is refused exactly like one that does not exist.
 */
export async function readImage({ db, actor }: Context, digest: string, width = 2 ** 31 - 1) {
  const [file] = await db
    .select({ width: images.width, mediaType: images.mediaType, bytes: images.bytes, public: trees.public })
    .from(images)
    .innerJoin(trees, eq(trees.id, images.treeId))
    .where(and(eq(images.digest, digest), isReadableBy(actor)))
    .orderBy(desc(trees.public), sql`${images.width} < ${width}`, sql`abs(${images.width} - ${width})`)
    .limit(1);
  if (!file) throw new Refusal("not_found", "There is no such image");
  return file;
}

/** The digests of all the images that the actor may read. */
export async function readableImages({ db, actor }: Context): Promise<Set<string>> {
  const rows = await db
    .selectDistinct({ digest: images.digest })
    .from(images)
    .innerJoin(trees, eq(trees.id, images.treeId))
    .where(isReadableBy(actor));
  return new Set(rows.map(({ digest }) => digest));
}

/** The widest file of each of these images that the tree has, one at a time. It authorises nobody. */
export async function* widestFiles(db: Database, treeId: number, digests: Iterable<string>) {
  for (const digest of digests) {
    yield* await db
      .select({ digest: images.digest, bytes: images.bytes })
      .from(images)
      .where(and(eq(images.treeId, treeId), eq(images.digest, digest)))
      .orderBy(desc(images.width))
      .limit(1);
  }
}
