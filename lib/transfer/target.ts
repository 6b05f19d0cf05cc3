import { eq } from "drizzle-orm";
import { type TreeRow, trees } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import { parse } from "@/lib/model/refusal";
import { treeSlug } from "@/lib/model/settings";
import { openTree } from "@/lib/trees/open";

/** The tree that the actor may import into, or undefined if there is none and the actor may create it. */
export async function openTarget(context: Context, slug: string): Promise<TreeRow | undefined> {
  const mayCreate = may(context.actor, "admin") && context.actor.treeIds === null;
  if (!mayCreate) return openTree(context, slug, "editor");
  const [tree] = await context.db
    .select()
    .from(trees)
    .where(eq(trees.slug, parse(treeSlug, slug)));
  return tree;
}
