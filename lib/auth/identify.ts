import { getSessionCookie } from "better-auth/cookies";
import { eq, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { prepared } from "@/db/prepared";
import { hiddenList } from "@/db/records";
import { apiKeys, sessions } from "@/db/schema";
import { sharedLookup } from "@/db/shared-lookup";
import { Refusal } from "@/lib/model/refusal";
import { type Actor, nobody } from "./actor";
import { isCrossSite, type SentHeaders } from "./origin";
import { digest, same, sign } from "./secret";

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

/**
 * Finds who sent a request, with their current role, in one query that is shared with the requests that came
 * with it. An API key that does not work is refused.
 */
export function identify(db: Database, headers: SentHeaders): Promise<Actor> {
  // Other schemes are left alone: a proxy in front may ask for Basic authentication of its own.
  const bearer = /^bearer(?: +|$)(.*)/i.exec(headers.get("authorization") ?? "");
  if (bearer) return holderOfKey(db, bearer[1] ?? "");
  const cookie = sessionCookie(headers);
  return cookie && !isCrossSite(headers) ? holderOfSession(db, cookie) : Promise.resolve(nobody);
}

/** better-auth's cookie is the session's token and its HMAC-SHA256 in base64. */
export function sessionCookie(headers: SentHeaders) {
  const cookie = headers.get("cookie");
  const value = cookie?.includes(cookiePrefix) && getSessionCookie(new Headers({ cookie }), { cookiePrefix });
  const [, token, signature] = /^(\w+)\.(.+)$/.exec(value || "") ?? [];
  if (!token || !signature) return undefined;
  return { token, signature: Buffer.from(signature, "base64").toString("base64url") };
}

type Holder = Pick<Actor, "name" | "role" | "treeIds">;

const holderOfKey = sharedLookup(async (db, keys) => {
  const digests = new Map(keys.map((key) => [key, digest(key)]));
  const found = await prepared<Holder & { id: number; digest: string; noted: boolean | null }>(
    db,
    sql`select id, digest, name, role, tree_ids as "treeIds", used_at > now() - interval '1 minute' as noted
      from api_keys where digest = any(${hiddenList([...digests.values()], "text")}) and revoked_at is null`,
  );
  for (const { id } of found.filter(({ noted }) => !noted))
    await db
      .update(apiKeys)
      .set({ usedAt: sql`now()` })
      .where(eq(apiKeys.id, id));
  return (key): Actor => {
    const holder = found.find((row) => row.digest === digests.get(key));
    if (!holder) throw new Refusal("unauthenticated", "This API key is wrong, or was revoked");
    return { id: `${keyPrefix}${holder.id}`, name: holder.name, role: holder.role, treeIds: holder.treeIds };
  };
});

// Reads the sessions directly. better-auth's own getSession needs the secret first and then two queries, and every read
// would pay for them.
const sessionOf = sharedLookup(async (db, tokens) => {
  const found = await prepared<Holder & { id: string; token: string; renewed: boolean; secret: string }>(
    db,
    sql`select p.id, p.name, p.role, p.tree_ids as "treeIds", s.token, secrets.value as secret,
        s.updated_at > now() - interval '1 day' as renewed
      from sessions s join people p on p.id = s.person_id join secrets on secrets.name = 'signing'
      where s.token = any(${hiddenList(tokens, "text")}) and s.expires_at > now() and not p.disabled`,
  );
  return (token) => found.find((session) => session.token === token);
});

async function holderOfSession(db: Database, cookie: { token: string; signature: string }): Promise<Actor> {
  const found = await sessionOf(db, cookie.token);
  if (!found || !same(cookie.signature, sign(found.secret, cookie.token))) return nobody;
  if (!found.renewed)
    await db
      .update(sessions)
      .set({ updatedAt: sql`now()`, expiresAt: sql`now() + make_interval(secs => ${sessionSeconds})` })
      .where(eq(sessions.token, cookie.token));
  return { id: actorIdOf(found.id), name: found.name, role: found.role, treeIds: found.treeIds };
}
