import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "@/db/database";
import { credentials, passwordLinks, people } from "@/db/schema";
import { parse, Refusal } from "@/lib/model/refusal";
import { commandLine, type Context, type Role } from "./actor";
import { issueLink, endSessionsAndLinks, storePassword } from "./credentials";
import { email, nameFromEmail, newPassword, personName } from "./fields";
import { authorizeGranting, type Grant, grant, slugsOfTrees, storedGrant } from "./grant";
import { actorIdOf } from "./identify";
import { changePeople } from "./roster";

export interface Person {
  email: string;
  name: string;
  role: Role;
  trees: string[] | null;
  /** An `invited` person has a working link to choose a password. An `expired` person has neither password nor link. */
  state: "active" | "invited" | "expired" | "disabled";
  isYou: boolean;
}

const newPerson = grant.extend({ email, name: personName.optional(), password: newPassword.optional() });
export type NewPerson = z.input<typeof newPerson>;

/** Without a password this is an invitation, and returns the path of its link. */
export async function addPerson({ db, actor }: Context, input: NewPerson): Promise<string | null> {
  authorizeGranting(actor);
  const { email: address, name = nameFromEmail(address), password, ...granted } = parse(newPerson, input);
  const hash = password && (await hashPassword(password));
  return changePeople(db, async (tx) => {
    const [person] = await tx
      .insert(people)
      .values({ id: randomUUID(), email: address, name, ...(await storedGrant(tx, granted)) })
      .onConflictDoNothing()
      .returning();
    if (!person) throw new Refusal("taken", `${address} has an account already`, "email");
    if (!hash) return issueLink(tx, person.id);
    await storePassword(tx, person, hash);
    return null;
  });
}

async function personWith(db: Database, address: string) {
  const [person] = await db
    .select()
    .from(people)
    .where(eq(people.email, parse(email, address)));
  if (!person) throw new Refusal("not_found", `Nobody has the address ${address}`, "email");
  return person;
}

export async function setRole({ db, actor }: Context, address: string, input: Grant): Promise<void> {
  authorizeGranting(actor);
  const granted = parse(grant, input);
  await changePeople(db, async (tx) => {
    const { id } = await personWith(tx, address);
    const stored = await storedGrant(tx, granted);
    await tx.update(people).set(stored).where(eq(people.id, id));
  });
}

/** Disabling ends the person's sessions. Their password works again once they are enabled. */
export async function setDisabled({ db, actor }: Context, address: string, input: boolean): Promise<void> {
  authorizeGranting(actor);
  const disabled = parse(z.boolean("Disabled is true or false"), input);
  await changePeople(db, async (tx) => {
    const { id } = await personWith(tx, address);
    await tx.update(people).set({ disabled }).where(eq(people.id, id));
    if (disabled) await endSessionsAndLinks(tx, id);
  });
}

/** Deletes a person's account. The history of each tree keeps their name. */
export async function removePerson({ db, actor }: Context, address: string): Promise<void> {
  authorizeGranting(actor);
  await changePeople(db, async (tx) => {
    const { id } = await personWith(tx, address);
    await tx.delete(people).where(eq(people.id, id));
  });
}

/**
 * Lets a person in afresh: enables them, and ends their sessions and their old password.
 * Without a new password, returns the path of a link at which they choose one.
 */
export async function resetPassword({ db, actor }: Context, address: string, password?: string) {
  authorizeGranting(actor);
  const hash = password === undefined ? undefined : await hashPassword(parse(newPassword, password));
  const reset = async (tx: Database) => {
    const person = await personWith(tx, address);
    await tx.update(people).set({ disabled: false }).where(eq(people.id, person.id));
    if (!hash) return issueLink(tx, person.id);
    await storePassword(tx, person, hash);
    return null;
  };
  // The command line may leave no admin able to sign in: it is how the last admin gets a reset link, and it can always
  // issue another.
  return changePeople(db, reset, { keepAnAdmin: actor !== commandLine });
}

export async function listPeople({ db, actor }: Context): Promise<Person[]> {
  authorizeGranting(actor);
  const state = sql<Person["state"]>`case
    when ${people.disabled} then 'disabled'
    when ${credentials.id} is not null then 'active'
    when ${passwordLinks.expiresAt} > now() then 'invited'
    else 'expired' end`;
  const rows = await db
    .select({ person: people, state })
    .from(people)
    .leftJoin(credentials, eq(credentials.userId, people.id))
    .leftJoin(passwordLinks, eq(passwordLinks.personId, people.id))
    .orderBy(people.disabled, sql`lower(${people.name})`, people.email);
  const slugsOf = await slugsOfTrees(db);
  return rows.map(({ person, ...row }) => ({
    email: person.email,
    name: person.name,
    role: person.role,
    trees: slugsOf(person.treeIds),
    state: row.state,
    isYou: actorIdOf(person.id) === actor.id,
  }));
}
