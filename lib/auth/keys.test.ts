import { expect, test } from "vitest";
import { apiKeys } from "@/db/schema";
import { createTree } from "@/lib/trees/create";
import { identify } from "./identify";
import { addKey, listKeys, revokeKey } from "./keys";
import { listPeople } from "./people";
import { installation, refusal } from "./testing/people";

const { db, shell, signedIn } = await installation({ "admin@example.com": "admin" });
const holderOf = (key) => identify(db, new Headers({ authorization: `Bearer ${key}` }));
const listed = async (name) => (await listKeys(shell)).find((key) => key.name === name);

test("a key has a role and trees, is stored hashed, and notes its use", async () => {
  const shop = await createTree(shell, { name: "Shop" });
  const key = await addKey(shell, { name: "Web shop", role: "editor", trees: ["shop"] });
  expect(JSON.stringify(await db.select().from(apiKeys))).not.toContain(key.slice(4, 20));
  expect(await listed("Web shop")).toMatchObject({ ending: key.slice(-4), trees: ["shop"], usedAt: null });
  expect(await holderOf(key)).toMatchObject({ name: "Web shop", role: "editor", treeIds: [shop.id] });
  expect((await listed("Web shop")).usedAt).toBeInstanceOf(Date);
});

test("a revoked key is refused, and stays in the list", async () => {
  const key = await addKey(shell, { name: "Old", role: "viewer" });
  await revokeKey(shell, (await listed("Old")).id);
  await expect(holderOf(key)).rejects.toMatchObject(refusal("unauthenticated"));
  expect((await listKeys(shell)).at(-1)).toMatchObject({ name: "Old", revokedAt: expect.any(Date) });
  await expect(revokeKey(shell, 999)).rejects.toMatchObject(refusal("not_found"));
});

test("a wrong key is refused, even beside a good session", async () => {
  const open = await signedIn("admin@example.com");
  for (const authorization of ["Bearer esp_wrong", "bearer x y", "Bearer"])
    await expect(open.actor({ authorization })).rejects.toMatchObject(refusal("unauthenticated"));
});

test("an admin's key can't see or give access", async () => {
  const context = { db, actor: await holderOf(await addKey(shell, { name: "Deploy", role: "admin" })) };
  await expect(addKey(context, { name: "Spare", role: "admin" })).rejects.toMatchObject(refusal("forbidden"));
  await expect(listPeople(context)).rejects.toMatchObject(refusal("forbidden"));
});
