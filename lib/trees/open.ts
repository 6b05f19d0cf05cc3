import { eq } from "drizzle-orm";
import { type TreeRow, trees } from "@/db/schema";
import type { Context, Role } from "@/lib/auth/actor";
import { authorize, may } from "@/lib/auth/authorize";
import { Refusal } from "@/lib/model/refusal";
import { treeSlug } from "@/lib/model/settings";

export interface OpenTree extends TreeRow {
  /** False for a public reader, who must learn nothing of hidden categories, the trash or items. */
  member: boolean;
}

/**
 * Finds a tree and checks the actor's access to it. A `need` of `public` also admits anyone to a public tree. A tree
 * that the actor may not see is refused exactly like a tree that does not exist. With `lock`, the caller's transaction
 * becomes the tree's only writer.
 */
export async function openTree(
  { db, actor }: Context,
  slug: string,
  need: Role | "public",
  { lock = false, field }: { lock?: boolean; field?: string } = {},
): Promise<OpenTree> {
  if (need !== "public") authorize(actor, "viewer");
  const query = db.select().from(trees).where(eq(trees.slug, slug));
  const [tree] = treeSlug.safeParse(slug).success ? await (lock ? query.for("no key update") : query) : [];
  const member = tree !== undefined && may(actor, "viewer", tree.id);
  if (!tree || !(member || tree.public)) throw new Refusal("not_found", "There is no such tree", field);
  if (need !== "public") authorize(actor, need, tree.id);
  return { ...tree, member };
}
