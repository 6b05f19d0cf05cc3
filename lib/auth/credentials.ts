import { randomUUID } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { credentials, passwordLinks, sessions } from "@/db/schema";
import { limits } from "@/lib/model/limits";
import { forgetAttempts } from "./attempts";
import { digest, randomToken } from "./secret";

// Password and session functions that people.ts, account.ts and setup.ts share. Each runs inside its caller's
// transaction, and authorises nothing itself.

/** Ends the person's sessions, and cancels any invitation or reset link that they hold. */
export async function endSessionsAndLinks(tx: Database, personId: string): Promise<void> {
  await tx.delete(sessions).where(eq(sessions.userId, personId));
  await tx.delete(passwordLinks).where(eq(passwordLinks.personId, personId));
}

async function dropPassword(tx: Database, personId: string): Promise<void> {
  await tx.delete(credentials).where(eq(credentials.userId, personId));
  await endSessionsAndLinks(tx, personId);
}

export async function storePassword(tx: Database, person: { id: string; email: string }, hash: string) {
  await dropPassword(tx, person.id);
  await tx.insert(credentials).values({
    id: randomUUID(),
    userId: person.id,
    providerId: "credential",
    accountId: person.id,
    password: hash,
  });
  await forgetAttempts(tx, person.email);
}

/** Takes the person's password away, and returns the path at which they choose a new one. */
export async function issueLink(tx: Database, personId: string): Promise<string> {
  await dropPassword(tx, personId);
  const token = randomToken();
  await tx.insert(passwordLinks).values({
    personId,
    digest: digest(token),
    expiresAt: sql`now() + make_interval(days => ${limits.linkDays})`,
  });
  return `/join?token=${token}`;
}
