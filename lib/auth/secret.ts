import { createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { eq } from "drizzle-orm";
import type { Database } from "@/db/database";
import { secrets } from "@/db/schema";

export const randomToken = () => randomBytes(32).toString("base64url");

/** The hash that is stored in place of a token. Tokens are random, so a slow hash would add nothing. */
export const digest = (token: string) => createHash("sha256").update(token).digest("base64url");

export const sign = (secret: string, text: string) =>
  createHmac("sha256", secret).update(text).digest("base64url");

/** Compares two strings in constant time, so that the timing reveals nothing about either. */
export const same = (a: string, b: string) => timingSafeEqual(Buffer.from(digest(a)), Buffer.from(digest(b)));

/**
 * `signing` signs cookies and is permanent. `setup` is the token in the link that creates the first admin, and is kept
 * only until there is an admin.
 */
type SecretName = "signing" | "setup";

export const isSecret = (name: SecretName) => eq(secrets.name, name);

/** Made on first use and kept in the database, so that all servers share it and a backup carries it. */
export async function keptSecret(db: Database, name: SecretName): Promise<string> {
  const [kept] = await db.select().from(secrets).where(isSecret(name));
  if (kept) return kept.value;
  await db.insert(secrets).values({ name, value: randomToken() }).onConflictDoNothing();
  return keptSecret(db, name);
}
