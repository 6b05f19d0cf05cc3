import type { TreeRow } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";

type Tagged = Pick<TreeRow, "id" | "version" | "createdAt">;

/** An id alone would come round again in a new database at the same address. */
export const identityOf = (tree: Tagged) => `${tree.id}-${tree.createdAt.getTime().toString(36)}`;

export const etagOf = (tree: Tagged, actor: Actor) =>
  `"${tree.version}.${identityOf(tree)}.${may(actor, "viewer", tree.id) ? actor.role : "public"}"`;

/** A proxy that compresses an answer makes its tag weak. */
export const tagsIn = (header: string | null) =>
  header?.split(",").map((tag) => tag.trim().replace(/^W\//, "")) ?? [];
