import { asc } from "drizzle-orm";
import { type TreeRow, trees } from "@/db/schema";
import type { Actor, Context } from "@/lib/auth/actor";
import { authorize, may } from "@/lib/auth/authorize";
import type { Tree } from "@/lib/model/answers";
import { openTree } from "./open";

export function toTree(actor: Actor, row: TreeRow): Tree {
  const { id, slug, name, version, restrictDelete, locales, fields } = row;
  const member = may(actor, "viewer", id);
  const [size, role] = member ? [row.size, actor.role] : [null, null];
  const rules = { public: row.public, restrictDelete, ...(row.keepSlugs && { keepSlugs: true }) };
  const saved = member && row.readings.length > 0 && { readings: row.readings };
  return { id, slug, name, version, size, ...rules, ...saved, locales, fields, role };
}

export async function getTree(context: Context, slug: string): Promise<Tree> {
  return toTree(context.actor, await openTree(context, slug, "public"));
}

/** The trees that the actor has a role on, oldest first. */
export async function listTrees({ db, actor }: Context): Promise<Tree[]> {
  authorize(actor, "viewer");
  const rows = await db.select().from(trees).orderBy(asc(trees.id));
  return rows.filter(({ id }) => may(actor, "viewer", id)).map((row) => toTree(actor, row));
}
