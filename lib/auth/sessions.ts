import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { isAPIError } from "better-auth/api";
import { parseCookies, parseSetCookieHeader } from "better-auth/cookies";
import { betterAuth } from "better-auth/minimal";
import { and, eq, lte, not, sql } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "@/db/database";
import { credentials, people, sessions } from "@/db/schema";
import { limits } from "@/lib/model/limits";
import { parse, Refusal } from "@/lib/model/refusal";
import { accountAllowance, addressAllowances, limited } from "./attempts";
import { email, password } from "./fields";
import { cookiePrefix, sessionCookie, sessionSeconds } from "./identify";
import { publicUrl } from "./origin";
import { digest, keptSecret, randomToken, same, sign } from "./secret";

/**
 * The better-auth instance, which only this file calls. None of its HTTP routes is mounted, so there is no sign-up
 * route that anyone must remember to switch off.
 */
const authenticator = (db: Database, secret: string, secure: boolean) =>
  betterAuth({
    secret,
    baseURL: "http://localhost",
    database: drizzleAdapter(db, {
      provider: "pg",
      schema: { user: people, account: credentials, session: sessions },
    }),
    emailAndPassword: { enabled: true, disableSignUp: true, maxPasswordLength: 2 * limits.password.longest },
    session: { expiresIn: sessionSeconds },
    advanced: { cookiePrefix, useSecureCookies: secure, database: { validateSchema: false } },
    logger: { level: "error" },
    telemetry: { enabled: false },
  });

function cookie(name: string, value: string, secure: boolean, days: number) {
  return { name, value, secure, httpOnly: true, sameSite: "lax", path: "/", maxAge: days * 86_400 } as const;
}
export type Cookie = ReturnType<typeof cookie>;

/**
 * The longest cookie lifetime that browsers allow. A session's real expiry is in the database, where use can extend it.
 */
const cookieDays = 400;

const isSecure = (headers: Headers) =>
  (headers.get("origin") ?? publicUrl()?.origin ?? "").startsWith("https:");

/** The cookie that marks a browser which has signed in to an account before: see attempts.ts. */
function browserMark(secret: string, address: string, headers: Headers) {
  const name = `${cookiePrefix}.known_${digest(address).slice(0, 8)}`;
  const mark = (id: string) => `${id}.${sign(secret, `browser ${id} ${address}`)}`;
  const sent = parseCookies(headers.get("cookie") ?? "").get(name) ?? "";
  const [id = ""] = sent.split(".");
  return same(sent, mark(id)) ? { name, value: sent, id } : { name, value: mark(randomToken()) };
}

const signInInput = z.strictObject({ email, password });
export type SignIn = z.input<typeof signInInput>;

/** Opens a session, and returns the cookies to set. */
export async function signIn(db: Database, input: SignIn, headers: Headers): Promise<Cookie[]> {
  const body = parse(signInInput, input);
  const secret = await keptSecret(db, "signing");
  const secure = isSecure(headers);
  const browser = browserMark(secret, body.email, headers);
  const allowances = browser.id
    ? [accountAllowance(body.email, browser.id)]
    : [...addressAllowances(headers), accountAllowance(body.email)];

  const setCookie = await limited(db, allowances, async () => {
    const wrong = new Refusal(
      "unauthenticated",
      "The email or password is wrong, or the account is disabled",
    );
    const before = await usableCredential(db, body.email);
    const opened = await authenticator(db, secret, secure)
      .api.signInEmail({ body, returnHeaders: true })
      .catch((error: unknown) => {
        throw isAPIError(error) && error.statusCode < 500 ? wrong : error;
      });
    // The credential is read again, because a password reset during the slow password check would not have ended this
    // new session.
    if (before && before === (await usableCredential(db, body.email)))
      return opened.headers.get("set-cookie");
    await db.delete(sessions).where(eq(sessions.token, opened.response.token));
    throw wrong;
  });

  await db.delete(sessions).where(lte(sessions.expiresAt, sql`now()`));
  const made = [...parseSetCookieHeader(setCookie ?? "")].map(([name, { value }]) => ({ name, value }));
  return [...made, browser].map(({ name, value }) => cookie(name, value, secure, cookieDays));
}

/**
 * The id of the credential of an enabled person. The row lock makes it wait for any change to that person that is under
 * way.
 */
async function usableCredential(db: Database, address: string): Promise<string | undefined> {
  const [found] = await db
    .select({ id: credentials.id })
    .from(people)
    .innerJoin(credentials, eq(credentials.userId, people.id))
    .where(and(eq(people.email, address), not(people.disabled)))
    .for("share");
  return found?.id;
}

/** Ends the session that the request carries, and returns the cookies that clear it. */
export async function signOut(db: Database, headers: Headers): Promise<Cookie[]> {
  const sent = sessionCookie(headers);
  if (sent) await db.delete(sessions).where(eq(sessions.token, sent.token));
  const name = `${cookiePrefix}.session_token`;
  return [
    cookie(name, "", false, 0),
    ...(isSecure(headers) ? [cookie(`__Secure-${name}`, "", true, 0)] : []),
  ];
}
