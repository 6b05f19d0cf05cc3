import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { emptyDatabase, testDatabase } from "@/db/testing";
import { fetchFrom } from "@/lib/api/testing/caller";
import { commandLine } from "@/lib/auth/actor";
import { createClient } from "@/lib/client";
import { backUp } from "./backup";
import { restore } from "./restore";
import { populate } from "./testing/populate";
import { skipVersions } from "./versions";

const folder = mkdtempSync(join(tmpdir(), "espalier-versions-"));
afterAll(() => rmSync(folder, { recursive: true }));

function apiOf(db) {
  const fetch = fetchFrom(db, commandLine);
  const shop = createClient({ server: "http://localhost", fetch }).tree("shop");
  return {
    shop,
    ask: (path, init = {}) => fetch(`http://localhost/api/v1/trees/shop${path}`, init),
    async add(name) {
      await shop.create({ name });
      return (await db.$client`select version from trees`)[0].version;
    },
  };
}

async function restored(file) {
  const { db } = await emptyDatabase();
  await restore(db, file);
  return { db, ...apiOf(db) };
}

/** A backup, and a version with its ETag that were given out after it. */
const { db: original } = await testDatabase();
await populate(original);
const before = apiOf(original);
const kept = await before.add("Kept");
const file = join(folder, "backup");
await backUp(original, file);
const lost = await before.add("Lost");
const lostTag = (await before.ask("/categories")).headers.get("ETag");

test("what was given out after the backup matches nothing, before a write or after", async () => {
  const { shop, ask, add } = await restored(file);
  const writeIf = (tag) =>
    ask("/categories", {
      method: "POST",
      headers: { "If-Match": tag, "Content-Type": "application/json" },
      body: JSON.stringify({ name: "Never" }),
    });
  for (const name of ["First", "Second", "Third"]) {
    expect((await ask("/categories", { headers: { "If-None-Match": lostTag } })).status).toBe(200);
    for (const tag of [lostTag, String(lost)]) expect((await writeIf(tag)).status).toBe(412);
    expect((await ask(`/changes?since=${lost}`)).status).toBe(412);
    const feed = shop.events({ since: lost });
    await feed.next();
    expect((await feed.next()).value.type).toBe("reset");
    await feed.return(undefined);
    await add(name);
  }
});

test("a reader from before the backup goes on across the gap, and so does undo", async () => {
  const { shop, ask, add } = await restored(file);
  const first = await add("First");
  expect(first - kept).toBeGreaterThanOrEqual(1_000_000);
  expect(await add("Second")).toBe(first + 1);
  const { data } = await (await ask(`/changes?since=${kept}`)).json();
  expect(data.map(({ version }) => version)).toEqual([first, first + 1]);
  for (let step = 0; step < 3; step++) await shop.undo();
  expect((await shop.children(null)).data.map(({ name }) => name)).toEqual(["Food", "Drinks"]);
});

test("two restores of one backup differ, and a backup of a restored database leaps again", async () => {
  const [one, other] = [await restored(file), await restored(file)];
  await backUp(one.db, join(folder, "again"));
  const version = await one.add("One");
  expect(await other.add("Other")).not.toBe(version);
  const again = await restored(join(folder, "again"));
  expect((await again.add("Again")) - version).toBeGreaterThanOrEqual(1_000_000);
});

test("near the largest version, the gap leaves room for more changes", async () => {
  const { db, add } = await restored(file);
  const largest = 2 ** 31 - 1;
  await db.$client`update trees set next_version = ${largest - 1000}`;
  await skipVersions(db);
  const room = largest - (await add("Late"));
  expect(room).toBeGreaterThanOrEqual(500);
  expect(room).toBeLessThanOrEqual(900);
});
