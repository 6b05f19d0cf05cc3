import { and, eq, not, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { credentials, people, secrets } from "@/db/schema";
import { Refusal } from "@/lib/model/refusal";
import { isSecret } from "./secret";

/** Whether some admin can sign in. One who is only invited may never come. */
export async function hasAdmin(db: Database): Promise<boolean> {
  const found = await db
    .select({ id: people.id })
    .from(people)
    .innerJoin(credentials, eq(credentials.userId, people.id))
    .where(and(eq(people.role, "admin"), not(people.disabled)))
    .limit(1);
  return found.length > 0;
}

/** Changes to people take turns, and one that would leave no admin is rolled back. Readers do not wait. */
export function changeRoster<T>(
  db: Database,
  change: (tx: Database) => Promise<T>,
  { keepAnAdmin = true } = {},
): Promise<T> {
  return db.transaction(async (tx) => {
    await tx.execute(sql`lock table ${people} in share row exclusive mode`);
    const hadAdmin = await hasAdmin(tx);
    const result = await change(tx);
    // A setup link that stands in some old log must never work again.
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
