import { and, eq, not, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { credentials, people, secrets } from "@/db/schema";
import { Refusal } from "@/lib/model/refusal";
import { isSecret } from "./secret";

/** Whether some admin can sign in. An admin who is only invited does not count, as they may never accept. */
export async function hasAdmin(db: Database): Promise<boolean> {
  const found = await db
    .select({ id: people.id })
    .from(people)
    .innerJoin(credentials, eq(credentials.userId, people.id))
    .where(and(eq(people.role, "admin"), not(people.disabled)))
    .limit(1);
  return found.length > 0;
}

/**
 * Runs a change to people in a transaction, one such change at a time, and rolls it back if it would leave no admin.
 * Readers do not wait.
 */
export function changePeople<T>(
  db: Database,
  change: (tx: Database) => Promise<T>,
  { keepAnAdmin = true } = {},
): Promise<T> {
  return db.transaction(async (tx) => {
    await tx.execute(sql`lock table ${people} in share row exclusive mode`);
    const hadAdmin = await hasAdmin(tx);
    const result = await change(tx);
    // Once there is an admin the setup token is deleted, so that a setup link in some old log never works again.
    if (await hasAdmin(tx)) await tx.delete(secrets).where(isSecret("setup"));
    else if (hadAdmin && keepAnAdmin)
      throw new Refusal(
        "conflict",
        "This is the last admin who can sign in. Make someone else an admin first.",
      );
    return result;
  });
}

export const hasAccounts = async (db: Database) =>
  (await db.select({ id: people.id }).from(people).limit(1)).length > 0;
