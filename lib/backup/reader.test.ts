import { randomUUID } from "node:crypto";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "@/db/connect";
import { emptyDatabase, testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { addKey } from "@/lib/auth/keys";
import { createItem } from "@/lib/items/create";
import { deleteItems } from "@/lib/items/delete";
import { createTree } from "@/lib/trees/create";
import { deleteTree } from "@/lib/trees/delete";
import { perform } from "@/lib/verbs/perform";
import { backUp } from "./backup";
import { verifyBackupFile } from "./file";
import { restore } from "./restore";
import { populate } from "./testing/populate";

/** A database, and a role that has `select` on its tables and nothing else. */
async function withReader() {
  const { db, url } = await testDatabase();
  await populate(db);
  const role = `reader_${randomUUID().slice(0, 8)}`;
  await db.$client.unsafe(`
    create role ${role} login password 'secret';
    grant select on all tables in schema public to ${role}`);
  const reader = connect(Object.assign(new URL(url), { username: role, password: "secret" }).href);
  const folder = mkdtempSync(join(tmpdir(), "espalier-reader-"));
  onTestFinished(async () => {
    await reader.$client.end({ timeout: 1 });
    rmSync(folder, { recursive: true });
  });
  return { db, role, reader, folder, file: join(folder, "backup") };
}

test("a backup without the sequences gives out no id again, not even an erased one", async () => {
  const { db, reader, file } = await withReader();
  const shell = { db, actor: commandLine };
  const run = (command) => perform(shell, "shop", { commands: [command] });
  const lines = ["Toys", "Dolls", "Hats"].map((name, depth) => ({ name, depth, draftId: -1 - depth }));
  const toys = (await run({ type: "plant", lines })).drafts[-1];
  const doll = await createItem(shell, { title: "Doll", links: [{ tree: "shop", categoryId: toys }] });
  await deleteItems(shell, [doll.id]);
  await run({ type: "trash", ids: [toys] });
  await run({ type: "emptyTrash" });
  await createTree(shell, { name: "Secret" });
  await addKey(shell, { name: "For the secret", role: "viewer", trees: ["secret"] });
  await deleteTree(shell, "secret", "Secret");

  await backUp(reader, file);
  expect((await verifyBackupFile(file)).sequences).toEqual([]);
  const { db: copy } = await emptyDatabase();
  await restore(copy, file);

  const sequences = await db.$client`select sequencename as name, last_value as last from pg_sequences`;
  expect(sequences).toHaveLength(4);
  for (const { name, last } of sequences) {
    const [{ next }] = await copy.$client`select nextval(${name}::regclass) as next`;
    expect(Number(next), name).toBeGreaterThan(Number(last));
  }
  const created = await perform({ db: copy, actor: commandLine }, "shop", {
    commands: [{ type: "create", name: "Flowers" }],
  });
  expect(created.change.summary).toContain("Flowers");
});

test.each([
  ["lacks a table", (role) => `revoke select on links from ${role}`],
  [
    "lacks a column",
    (role) => `revoke select on links from ${role}; grant select (main) on links to ${role}`,
  ],
  [
    "is shown only some rows",
    () => "alter table links enable row level security; create policy few on links using (main)",
  ],
])("a role that %s makes no backup", async (_, restrict) => {
  const { db, role, reader, folder, file } = await withReader();
  await db.$client.unsafe(restrict(role));
  await expect(backUp(reader, file)).rejects.toThrow(/can't read everything: .*links/);
  expect(readdirSync(folder)).toEqual([]);
});
