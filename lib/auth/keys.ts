import { desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { apiKeys } from "@/db/schema";
import { parse, Refusal } from "@/lib/model/refusal";
import { line } from "@/lib/model/text-schemas";
import type { Context, Role } from "./actor";
import { authorizeGranting, grant, slugsOfTrees, storedGrant } from "./grant";
import { digest, randomToken } from "./secret";

export interface ApiKey {
  id: number;
  name: string;
  ending: string;
  role: Role;
  trees: string[] | null;
  createdBy: string;
  createdAt: Date;
  usedAt: Date | null;
  revokedAt: Date | null;
}

const newKey = grant.extend({ name: line("A key's name", 100) });
export type NewKey = z.input<typeof newKey>;

/** Returns the key itself, which is not stored and so can never be shown again. */
export async function addKey({ db, actor }: Context, input: NewKey): Promise<string> {
  authorizeGranting(actor);
  const { name, ...granted } = parse(newKey, input);
  const key = `esp_${randomToken()}`;
  await db.insert(apiKeys).values({
    name,
    digest: digest(key),
    ending: key.slice(-4),
    createdBy: actor.name,
    ...(await storedGrant(db, granted)),
  });
  return key;
}

export async function revokeKey({ db, actor }: Context, id: number): Promise<void> {
  authorizeGranting(actor);
  const revoked = await db
    .update(apiKeys)
    .set({ revokedAt: sql`coalesce(${apiKeys.revokedAt}, now())` })
    .where(eq(apiKeys.id, parse(z.int32("A key's id is a whole number"), id)))
    .returning({ id: apiKeys.id });
  if (revoked.length === 0) throw new Refusal("not_found", "There is no such key");
}

/** Working keys first, and the newest first among them. */
export async function listKeys({ db, actor }: Context): Promise<ApiKey[]> {
  authorizeGranting(actor);
  const { id, name, ending, role, treeIds, createdBy, createdAt, usedAt, revokedAt } = apiKeys;
  const rows = await db
    .select({ id, name, ending, role, treeIds, createdBy, createdAt, usedAt, revokedAt })
    .from(apiKeys)
    .orderBy(desc(revokedAt), desc(id));
  const slugsOf = await slugsOfTrees(db);
  return rows.map(({ treeIds: ids, ...key }) => ({ ...key, trees: slugsOf(ids) }));
}
