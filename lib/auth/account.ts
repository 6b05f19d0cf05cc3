import { hashPassword, verifyPassword } from "better-auth/crypto";
import { and, eq, gt, sql } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "@/db/database";
import { credentials, passwordLinks, people } from "@/db/schema";
import { parse, Refusal } from "@/lib/model/refusal";
import type { Context } from "./actor";
import { accountAllowance, limited } from "./attempts";
import { storePassword } from "./credentials";
import { newPassword, password as anyPassword, personName, token } from "./fields";
import { personIdOf } from "./identify";
import { changePeople } from "./roster";
import { digest } from "./secret";

// What people do to their own account.

const { id, email, name } = people;

/** The person whose password an invitation or reset link sets, or undefined if the link no longer works. */
export async function holderOfLink(db: Database, given: string) {
  const [person] = await db
    .select({ id, email, name })
    .from(passwordLinks)
    .innerJoin(people, eq(id, passwordLinks.personId))
    .where(and(eq(passwordLinks.digest, digest(given)), gt(passwordLinks.expiresAt, sql`now()`)));
  return person;
}

const acceptance = z.strictObject({ token, name: personName.optional(), password: newPassword });
export type Acceptance = z.input<typeof acceptance>;

/** Sets the password, which uses up the link, and returns the email address to sign in with. */
export async function acceptLink(db: Database, input: Acceptance): Promise<string> {
  const accepted = parse(acceptance, input);
  const spent = new Refusal(
    "forbidden",
    "This link has been used, or has expired. Ask an admin for a new one.",
  );
  if (!(await holderOfLink(db, accepted.token))) throw spent;
  const hash = await hashPassword(accepted.password);
  return changePeople(db, async (tx) => {
    const person = await holderOfLink(tx, accepted.token);
    if (!person) throw spent;
    if (accepted.name) await tx.update(people).set({ name: accepted.name }).where(eq(id, person.id));
    await storePassword(tx, person, hash);
    return person.email;
  });
}

async function ownCredential({ db, actor }: Context) {
  const [person] = await db
    .select({ id, email, name, hash: credentials.password })
    .from(people)
    .innerJoin(credentials, eq(credentials.userId, id))
    .where(eq(id, personIdOf(actor)));
  if (!person) throw new Refusal("unauthenticated", "Sign in to do this");
  return person;
}

export async function ownAccount(context: Context): Promise<{ email: string; name: string }> {
  const person = await ownCredential(context);
  return { email: person.email, name: person.name };
}

export async function changeName({ db, actor }: Context, input: { name: string }): Promise<void> {
  const personId = personIdOf(actor);
  const named = parse(z.strictObject({ name: personName }), input);
  await db.update(people).set(named).where(eq(id, personId));
}

const passwordChange = z.strictObject({
  current: anyPassword,
  password: newPassword,
});
export type PasswordChange = z.input<typeof passwordChange>;

/** Ends all of the person's sessions, and returns the address to sign in with again. */
export async function changePassword(context: Context, input: PasswordChange): Promise<string> {
  const person = await ownCredential(context);
  const { current, password } = parse(passwordChange, input);
  const wrong = new Refusal("invalid", "This is not your current password", "current");
  await limited(context.db, [accountAllowance(person.email, "signed in")], async () => {
    if (!(await verifyPassword({ hash: person.hash, password: current }))) throw wrong;
  });
  const hash = await hashPassword(password);
  await changePeople(context.db, async (tx) => {
    // An admin may have reset the password while the slow hashes were being computed.
    if ((await ownCredential({ ...context, db: tx })).hash !== person.hash) throw wrong;
    await storePassword(tx, person, hash);
  });
  return person.email;
}
