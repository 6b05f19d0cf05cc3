import { existsSync } from "node:fs";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { emptyDatabase, testDatabase } from "@/db/testing";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { espalier, scratchFolder } from "./testing/espalier";

const on =
  ({ url }) =>
  (...args) =>
    espalier(args, { DATABASE_URL: url });

async function withShop() {
  const database = await testDatabase();
  await plant(database.db, shop);
  return { ...database, run: on(database) };
}

test("refused input exits with 2, and says why in one line", async () => {
  const { run } = await withShop();
  for (const [args, words] of [
    [["prune"], "unknown command"],
    [["serve", "--port", "eighty"], "A port is a number"],
    [["tree", "set", "shop"], "--public or --private"],
    [["tree", "set", "shop", "--public", "--private"], "cannot be used with"],
    [["tree", "set", "absent", "--public"], "no such tree"],
  ]) {
    const { code, stdout, stderr } = await run(...args);
    expect([code, stdout, stderr.trimEnd().split("\n")]).toEqual([2, "", [expect.stringContaining(words)]]);
  }
});

test("tree set makes a tree public, and private again", async () => {
  const { run } = await withShop();
  for (const audience of ["public", "private"]) {
    expect((await run("tree", "set", "shop", `--${audience}`)).code).toBe(0);
    expect((await run("tree", "list")).stdout).toBe(`shop\t10\t${audience}\tShop\n`);
  }
});

test("check fails on a damaged tree until it is repaired", async () => {
  const { db, run } = await withShop();
  await db.execute(sql`update categories set depth = 5`);
  expect(await run("check")).toMatchObject({ code: 1, stdout: expect.stringMatching(/^shop: The depth/) });
  expect(await run("check", "--repair")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/repaired/),
  });
  expect(await run("check")).toEqual({ code: 0, stdout: "shop: ok\n", stderr: "" });
});

test("a backup moves everything to another database, once", async () => {
  const { run } = await withShop();
  const elsewhere = on(await emptyDatabase());
  const file = join(scratchFolder(), "shop.backup");
  expect(await elsewhere("backup", file)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("nothing"),
  });
  expect(existsSync(file)).toBe(false);

  expect((await run("backup", file)).code).toBe(0);
  expect((await elsewhere("restore", file)).code).toBe(0);
  expect((await elsewhere("tree", "list")).stdout).toBe("shop\t10\tprivate\tShop\n");
  expect(await elsewhere("restore", file)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("in use"),
  });
});
