import { inArray } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "@/db/database";
import { trees } from "@/db/schema";
import { Refusal } from "@/lib/model/refusal";
import { treeSlug } from "@/lib/model/settings";
import { type Actor, roles } from "./actor";
import { authorize } from "./authorize";
import { isKey } from "./identify";

/** What a person or key may do, and where. */
export const grant = z.strictObject({
  role: z.enum(roles, "A role is admin, editor or viewer"),
  /** Slugs of the trees that the role is limited to. Null or absent for all, future ones included. */
  trees: z.array(treeSlug).max(10_000).nullish(),
});
export type Grant = z.output<typeof grant>;

/**
 * Refuses anyone but an admin who is not an API key. No key may see or change who has access, because a leaked key
 * could otherwise grant access that outlives its revocation.
 */
export function authorizeGranting(actor: Actor): void {
  authorize(actor, "admin");
  if (isKey(actor)) throw new Refusal("forbidden", "A key can't manage people or keys");
}

/** Converts a grant to its stored form, which names trees by id so that it survives a change of slug. */
export async function storedGrant(db: Database, { role, trees: slugs }: Grant) {
  if (!slugs) return { role, treeIds: null };
  if (role === "admin") throw new Refusal("invalid", "An admin can't be limited to chosen trees", "trees");
  const found = await db
    .select({ id: trees.id, slug: trees.slug })
    .from(trees)
    .where(inArray(trees.slug, slugs));
  const known = new Set(found.map(({ slug }) => slug));
  const unknown = slugs.find((slug) => !known.has(slug));
  if (unknown) throw new Refusal("not_found", `There is no tree at “${unknown}”`, "trees");
  return { role, treeIds: found.map(({ id }) => id) };
}

/** Gives a function that turns stored tree ids back into slugs, leaving out deleted trees. */
export async function slugsOfTrees(db: Database) {
  const all = await db.select({ id: trees.id, slug: trees.slug }).from(trees).orderBy(trees.name);
  return (ids: number[] | null) => ids && all.filter(({ id }) => ids.includes(id)).map(({ slug }) => slug);
}
