import { getSessionCookie } from "better-auth/cookies";
import { and, eq, gt, isNull, not, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { apiKeys, people, secrets, sessions } from "@/db/schema";
import { Refusal } from "@/lib/model/refusal";
import { type Actor, nobody } from "./actor";
import { isCrossSite } from "./origin";
import { digest, isSecret, same, sign } from "./secret";

export const cookiePrefix = "espalier";

/** A session ends after this long without use. */
export const sessionSeconds = 30 * 24 * 60 * 60;

const personPrefix = "person:";
const keyPrefix = "key:";

export const isKey = (actor: Actor) => actor.id.startsWith(keyPrefix);

/** The id of the person who acts; refuses a key, the command line and a visitor. */
export function personIdOf(actor: Actor): string {
  if (actor.id.startsWith(personPrefix)) return actor.id.slice(personPrefix.length);
  throw new Refusal(actor.role === null ? "unauthenticated" : "forbidden", "Sign in to do this");
}

export const actorIdOf = (personId: string) => personPrefix + personId;

/** Finds who sent a request, with their current role, in one query. An API key that does not work is refused. */
export async function identify(db: Database, headers: Headers): Promise<Actor> {
  // Other schemes are left alone: a proxy in front may ask for Basic authentication of its own.
  const bearer = /^bearer(?: +|$)(.*)/i.exec(headers.get("authorization") ?? "");
  if (bearer) return holderOfKey(db, bearer[1] ?? "");
  const cookie = sessionCookie(headers);
  return cookie && !isCrossSite(headers) ? holderOfSession(db, cookie) : nobody;
}

/** better-auth's cookie is the session's token and its HMAC-SHA256 in base64. */
export function sessionCookie(headers: Headers) {
  const [, token, signature] = /^(\w+)\.(.+)$/.exec(getSessionCookie(headers, { cookiePrefix }) ?? "") ?? [];
  if (!token || !signature) return undefined;
  return { token, signature: Buffer.from(signature, "base64").toString("base64url") };
}

async function holderOfKey(db: Database, key: string): Promise<Actor> {
  const { id, name, role, treeIds, usedAt } = apiKeys;
  const [found] = await db
    .select({ id, name, role, treeIds, noted: sql<boolean | null>`${usedAt} > now() - interval '1 minute'` })
    .from(apiKeys)
    .where(and(eq(apiKeys.digest, digest(key)), isNull(apiKeys.revokedAt)));
  if (!found) throw new Refusal("unauthenticated", "This API key is wrong, or was revoked");
  if (!found.noted)
    await db
      .update(apiKeys)
      .set({ usedAt: sql`now()` })
      .where(eq(id, found.id));
  return { id: `${keyPrefix}${found.id}`, name: found.name, role: found.role, treeIds: found.treeIds };
}

// Reads the session directly. better-auth's own getSession needs the secret first and then two queries, and every read
// would pay for them.
async function holderOfSession(db: Database, cookie: { token: string; signature: string }): Promise<Actor> {
  const { id, name, role, treeIds } = people;
  const renewed = sql<boolean>`${sessions.updatedAt} > now() - interval '1 day'`;
  const isSession = eq(sessions.token, cookie.token);
  const [found] = await db
    .select({ id, name, role, treeIds, renewed, secret: secrets.value })
    .from(sessions)
    .innerJoin(people, eq(id, sessions.userId))
    .innerJoin(secrets, isSecret("signing"))
    .where(and(isSession, gt(sessions.expiresAt, sql`now()`), not(people.disabled)));
  if (!found || !same(cookie.signature, sign(found.secret, cookie.token))) return nobody;
  if (!found.renewed)
    await db
      .update(sessions)
      .set({ updatedAt: sql`now()`, expiresAt: sql`now() + make_interval(secs => ${sessionSeconds})` })
      .where(isSession);
  return { id: actorIdOf(found.id), name: found.name, role: found.role, treeIds: found.treeIds };
}
