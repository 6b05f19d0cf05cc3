import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, test, vi } from "vitest";
import { migrate, releasedMigrations } from "@/db/migrate";
import { emptyDatabase, testDatabase } from "@/db/testing";
import { backUp } from "./backup";
import { verifyBackupFile } from "./file";
import { restore } from "./restore";
import { populate } from "./testing/populate";

const folder = mkdtempSync(join(tmpdir(), "espalier-backup-"));
afterAll(() => rmSync(folder, { recursive: true }));

const { db: original } = await testDatabase();
await populate(original);
const file = join(folder, "whole.backup");
await backUp(original, file);
const bytes = readFileSync(file);

/** All that Postgres itself lists, so that a table which the backup forgets is noticed. */
async function everything({ $client: sql }) {
  const found = {
    sequences: [...(await sql`select sequencename, last_value from pg_sequences order by 1`)],
    indexes: [...(await sql`select indexdef from pg_indexes where schemaname = 'public' order by 1`)],
  };
  for (const { tablename } of await sql`select tablename from pg_tables where schemaname = 'public'`) {
    const rows =
      await sql`select (to_jsonb(t) - 'applied_at' - 'next_version')::text from ${sql(tablename)} t order by 1`.values();
    found[tablename] = rows.flat();
  }
  return found;
}

const nothing = { sequences: [], indexes: [] };
const edited = (change) => gzipSync(change(gunzipSync(bytes).toString()));

test.each([
  ["without tables", emptyDatabase],
  ["whose tables are empty", testDatabase],
])("everything comes back into a database %s", async (_, open) => {
  const { db } = await open();
  await restore(db, file);
  const restored = await everything(db);
  expect(restored).toEqual(await everything(original));
  for (const table of ["changes", "redirects", "trash_origins", "links", "people", "sessions", "api_keys"]) {
    expect(restored[table], table).not.toEqual([]);
  }
});

test("a backup is of one moment, whatever is written meanwhile", async () => {
  const { db } = await testDatabase();
  await populate(db);
  const before = await everything(db);
  let backingUp;
  await db.$client.begin(async (sql) => {
    await sql`lock table links`;
    backingUp = backUp(db, join(folder, "moment.backup"));
    const waiting = () => sql`
      select from pg_locks where relation = 'links'::regclass and not granted
        and database = (select oid from pg_database where datname = current_database())`;
    await vi.waitFor(async () => expect(await waiting()).toHaveLength(1), { timeout: 30_000 });
    await sql`delete from links`;
    await sql`delete from trees`;
  });
  await backingUp;

  const { db: copy } = await emptyDatabase();
  await restore(copy, join(folder, "moment.backup"));
  expect(await everything(copy)).toEqual(before);
});

test("later migrations run on the restored rows", async () => {
  const { db } = await emptyDatabase();
  const later = { folderMillis: 9e12, sql: ["alter table trees rename name to title"] };
  await restore(db, file, [...releasedMigrations(), later]);
  expect(await db.$client`select title from trees`).toEqual([{ title: "Shop" }]);
});

test("a damaged, foreign or newer file is refused, and nothing is written", async () => {
  const { db } = await emptyDatabase();
  const flipped = (at) => bytes.map((byte, index) => (index === at ? byte ^ 4 : byte));
  for (const [content, words] of [
    [bytes.subarray(0, bytes.length / 2), "damaged"],
    [bytes.subarray(0, -1), "damaged"],
    [flipped(bytes.length >> 1), "damaged"],
    [flipped(bytes.length - 6), "damaged"],
    [edited((text) => text.slice(0, -1)), "damaged"],
    [edited((text) => text.replace("\tShop\t", "\tShop\textra\t")), "damaged"],
    ["", /damaged|not an Espalier backup/],
    ["Food > Fruit", "not an Espalier backup"],
    [gzipSync("Food > Fruit"), /damaged|not an Espalier backup/],
    [edited((text) => text.replace('"version":1', '"version":2')), "newer release"],
    [edited((text) => text.replace('"migrations":[', '"migrations":[9999999999999,')), "newer release"],
  ]) {
    writeFileSync(join(folder, "bad.backup"), content);
    await expect(restore(db, join(folder, "bad.backup"))).rejects.toMatchObject({
      name: "Refusal",
      message: expect.stringMatching(words),
    });
    expect(await everything(db)).toEqual(nothing);
  }
  await expect(restore(db, join(folder, "absent"))).rejects.toThrow("no such file");
});

test("a database in use is refused, and left as it is", async () => {
  const before = await everything(original);
  await expect(restore(original, file)).rejects.toThrow("in use");
  expect(await everything(original)).toEqual(before);
});

test("the file is private, and a failed backup leaves the one before it", async () => {
  expect(statSync(file).mode & 0o077).toBe(0);
  const { db } = await testDatabase();
  await db.$client`drop table links`;
  await expect(backUp(db, file)).rejects.toThrow("links");
  expect(readFileSync(file)).toEqual(bytes);
  expect(readdirSync(folder).filter((name) => name.endsWith(".partial"))).toEqual([]);
  await expect(backUp(original, folder)).rejects.toThrow("is not a file");
  await expect(backUp(original, join(folder, "absent/backup"))).rejects.toThrow("no such file");
});

test("a backup whose connection is cut leaves the one before it", async () => {
  const { db } = await testDatabase();
  await populate(db);
  await db.$client.begin(async (sql) => {
    await sql`lock table links`;
    const failed = expect(backUp(db, file)).rejects.toThrow();
    const cut = () => sql`
      select pg_terminate_backend(pid) from pg_locks where relation = 'links'::regclass and not granted
        and database = (select oid from pg_database where datname = current_database())`;
    await vi.waitFor(async () => expect(await cut()).toHaveLength(1), { timeout: 30_000 });
    await failed;
  });
  expect(readFileSync(file)).toEqual(bytes);
});

test("an older database is backed up in its own shape, and stays as it is", async () => {
  const { db } = await emptyDatabase();
  await migrate(db, releasedMigrations().slice(0, 1));
  await db.$client`insert into trees (slug, name, locales) values ('shop', 'Shop', '{en}')`;
  const before = await everything(db);
  await backUp(db, join(folder, "older.backup"));
  expect(await everything(db)).toEqual(before);

  // The first release reads what it wrote itself.
  const shapeOf = async (path) => {
    const { version, migrations, tables } = await verifyBackupFile(path);
    const columns = Object.fromEntries(tables.map(({ name, columns }) => [name, columns.toSorted()]));
    return { version, migrations, columns };
  };
  expect(await shapeOf(join(folder, "older.backup"))).toEqual(
    await shapeOf(join(import.meta.dirname, "testing/releases/0.1.0.backup")),
  );
  const { db: copy } = await emptyDatabase();
  await restore(copy, join(folder, "older.backup"));
  expect(await copy.$client`select name from trees`).toEqual([{ name: "Shop" }]);
});

test("a newer database is not backed up", async () => {
  const { db } = await testDatabase();
  await db.$client`insert into espalier_migrations (id) values (9999999999999)`;
  await expect(backUp(db, file)).rejects.toThrow("newer release");
  expect(readFileSync(file)).toEqual(bytes);
});
