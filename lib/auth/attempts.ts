import { BlockList, isIP } from "node:net";
import { eq, like, lte, sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { attempts } from "@/db/schema";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import { digest } from "./secret";

// Rate limits on password attempts. The limit per account is what protects a password, because no forged header can
// change which account is meant. A browser that has signed in to the account before has an allowance of its own, so a
// stranger's guesses do not lock the owner out. The limit per IP address only slows guessing across many accounts.

export interface Allowance {
  bucket: string;
  most: number;
}

const accountPrefix = (email: string) => `account ${digest(email).replaceAll("_", "-")} `;

/** `source` gives a separate allowance to a caller who has proved something already, such as a known browser. */
export const accountAllowance = (email: string, source = "anyone"): Allowance => ({
  bucket: accountPrefix(email) + source,
  most: 10,
});

const privateAddresses = new BlockList();
privateAddresses.addSubnet("10.0.0.0", 8);
privateAddresses.addSubnet("100.64.0.0", 10);
privateAddresses.addSubnet("127.0.0.0", 8);
privateAddresses.addSubnet("172.16.0.0", 12);
privateAddresses.addSubnet("192.168.0.0", 16);
privateAddresses.addAddress("::1", "ipv6");
privateAddresses.addSubnet("fc00::", 7, "ipv6");

/**
 * The allowance of the client's IP address: the last entry of X-Forwarded-For, which the nearest proxy saw. A private
 * address gets no allowance, because it may be a proxy that all clients share.
 */
export function addressAllowances(headers: Headers): Allowance[] {
  const address = headers.get("x-forwarded-for")?.split(",").at(-1)?.trim() ?? "";
  const version = isIP(address);
  if (version === 0 || privateAddresses.check(address, version === 4 ? "ipv4" : "ipv6")) return [];
  return [{ bucket: `address ${digest(address)}`, most: 100 }];
}

/** Runs a check of a password, unless an allowance is spent. Only a check that throws counts. */
export async function limited<T>(db: Database, allowances: Allowance[], check: () => Promise<T>): Promise<T> {
  await db.delete(attempts).where(lte(attempts.endsAt, sql`now()`));
  // The attempt is counted before the check and refunded on success, so that simultaneous guesses cannot exceed the
  // limit.
  for (const { bucket, most } of allowances) {
    const [spent] = await db
      .insert(attempts)
      .values({ bucket, count: 1, endsAt: sql`now() + interval '15 minutes'` })
      .onConflictDoUpdate({ target: attempts.bucket, set: { count: sql`${attempts.count} + 1` } })
      .returning({
        count: attempts.count,
        minutes: sql<number>`greatest(1, ceil(extract(epoch from ${attempts.endsAt} - now()) / 60))::int`,
      });
    if (spent && spent.count > most) {
      await refund(db, bucket);
      throw new Refusal(
        "rate_limited",
        `Too many attempts. Try again in ${counted(spent.minutes, "minute")}.`,
      );
    }
  }
  const result = await check();
  for (const { bucket } of allowances) await refund(db, bucket);
  return result;
}

const refund = (db: Database, bucket: string) =>
  db
    .update(attempts)
    .set({ count: sql`greatest(0, ${attempts.count} - 1)` })
    .where(eq(attempts.bucket, bucket));

/** Resets an account's attempt counts when its password changes, since those guesses were at the old password. */
export async function forgetAttempts(db: Database, email: string): Promise<void> {
  await db.delete(attempts).where(like(attempts.bucket, `${accountPrefix(email)}%`));
}
