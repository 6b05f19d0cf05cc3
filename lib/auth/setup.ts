import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import type { Database } from "@/db/database";
import { people } from "@/db/schema";
import { parse, Refusal } from "@/lib/model/refusal";
import { storePassword } from "./credentials";
import { email, nameFromEmail, newPassword, personName, token } from "./fields";
import { changePeople, hasAdmin } from "./roster";
import { keptSecret, same } from "./secret";

/** The path of the one-time link that creates the first admin, or null once there is one. */
export const setupPath = async (db: Database): Promise<string | null> =>
  (await hasAdmin(db)) ? null : `/setup?token=${await keptSecret(db, "setup")}`;

export const opensSetup = async (db: Database, given: string) =>
  !(await hasAdmin(db)) && same(given, await keptSecret(db, "setup"));

const firstAdmin = z.strictObject({ token, email, name: personName.optional(), password: newPassword });
export type FirstAdmin = z.input<typeof firstAdmin>;

export async function createFirstAdmin(db: Database, input: FirstAdmin): Promise<void> {
  const admin = parse(firstAdmin, input);
  const spent = new Refusal("forbidden", "This link is wrong, or has been used");
  if (!(await opensSetup(db, admin.token))) throw spent;
  const hash = await hashPassword(admin.password);
  await changePeople(db, async (tx) => {
    if (await hasAdmin(tx)) throw spent;
    const name = admin.name ?? nameFromEmail(admin.email);
    const fields = { name, role: "admin", treeIds: null, disabled: false } as const;
    const saved = await tx
      .insert(people)
      .values({ id: randomUUID(), email: admin.email, ...fields })
      .onConflictDoUpdate({ target: people.email, set: fields })
      .returning();
    for (const person of saved) await storePassword(tx, person, hash);
  });
}
