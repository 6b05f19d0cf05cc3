import { createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { eq } from "drizzle-orm";
import type { Database } from "@/db/database";
import { secrets } from "@/db/schema";

export const randomToken = () => randomBytes(32).toString("base64url");

/** What is stored of a token. Tokens are random, so a slow hash would add nothing. */
export const digest = (token: string) => createHash("sha256").update(token).digest("base64url");

export const sign = (secret: string, text: string) =>
  createHmac("sha256", secret).update(text).digest("base64url");

/** Equality whose timing tells nothing of either side. */
export const same = (a: string, b: string) => timingSafeEqual(Buffer.from(digest(a)), Buffer.from(digest(b)));

/** `signing` signs cookies, for good. `setup` is the token of the first admin's link, until there is one. */
type SecretName = "signing" | "setup";

export const isSecret = (name: SecretName) => eq(secrets.name, name);

/** Made on first use and kept in the database, so that all servers share it and a backup carries it. */
export async function keptSecret(db: Database, name: SecretName): Promise<string> {
  const [kept] = await db.select().from(secrets).where(isSecret(name));
  if (kept) return kept.value;
  await db.insert(secrets).values({ name, value: randomToken() }).onConflictDoNothing();
  return keptSecret(db, name);
}
