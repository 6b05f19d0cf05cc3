import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { expect, test } from "vitest";
import { appliedMigrations, migrate, releasedMigrations } from "@/db/migrate";
import { packageRoot } from "@/db/package-root";
import { emptyDatabase } from "@/db/testing";
import { tablesIn, verifyBackupFile } from "@/lib/backup/file";
import { dataFolder, espalier, scratchFolder } from "./testing/espalier";

/** The stored database of the first release, without the migrations that a restore would run. */
async function ofFirstRelease() {
  const { db, url } = await emptyDatabase();
  const file = join(packageRoot, "lib/backup/testing/releases/0.1.0.backup");
  await migrate(db, releasedMigrations().slice(0, 1));
  await db.$client.begin(async (sql) => {
    for await (const { table, rows } of tablesIn(file, await verifyBackupFile(file))) {
      await pipeline(rows, await sql`copy ${sql(table.name)} (${sql(table.columns)}) from stdin`.writable());
    }
  });
  return { db, run: (...args) => espalier(args, { DATABASE_URL: url }) };
}

test("commands that read leave an older database to its release, and one that writes says that it upgraded", async () => {
  const { db, run } = await ofFirstRelease();
  const folder = scratchFolder();
  writeFileSync(join(folder, "more.txt"), "Food > Nuts");
  for (const [args, words] of [
    [["backup", join(folder, "backup")], "Backed up"],
    [["export", "--tree", "shop", "--format", "paths"], "Food > Fruit > Apple"],
    [["export", "--tree", "shop", "--items"], "Gala"],
    [["import", join(folder, "more.txt"), "--tree", "shop", "--dry-run"], "1 created"],
    [["check"], "shop: ok"],
    [["tree", "list"], "Shop"],
    [["user", "list"], "admin@example.com"],
    [["key", "list"], "Storefront"],
  ]) {
    expect(await run(...args)).toMatchObject({ code: 0, stdout: expect.stringContaining(words) });
    expect(await appliedMigrations(db), args[0]).toHaveLength(1);
  }
  expect(await run("export", "--tree", "absent")).toMatchObject({ code: 2 });
  expect(await appliedMigrations(db)).toHaveLength(1);

  expect(await run("tree", "skip-versions")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("Upgraded the database"),
  });
  const [{ gap }] = await db.$client`select next_version - version as gap from trees`;
  expect(gap).toBeGreaterThanOrEqual(1_000_000);
});

test("a backup of a data folder that is not there makes none", async () => {
  const { folder, settings } = dataFolder();
  expect(await espalier(["backup", join(scratchFolder(), "backup")], settings)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("nothing to back up"),
  });
  expect(existsSync(folder)).toBe(false);
});
