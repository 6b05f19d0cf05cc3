import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { migrate } from "./migrate";
import { trees } from "./schema";
import { emptyDatabase, testDatabase } from "./testing";

const migration = (folderMillis, ...statements) => ({ folderMillis, sql: statements, hash: "", bps: true });
const tablesOf = async (db) =>
  (await db.execute(sql`select tablename from pg_tables where schemaname = 'public' order by 1`)).map(
    (row) => row.tablename,
  );

test("several processes may migrate an empty database at once", async () => {
  const { db } = await emptyDatabase();
  await Promise.all([migrate(db), migrate(db), migrate(db), migrate(db)]);
  expect(await db.select().from(trees)).toEqual([]);
});

test("only the migrations that are due run", async () => {
  const { db } = await emptyDatabase();
  const first = migration(1, "create table a ()");
  await migrate(db, [first]);
  await migrate(db, [first, migration(2, "create table b ()")]);
  expect(await tablesOf(db)).toEqual(["a", "b", "espalier_migrations"]);
});

test("a migration that fails leaves nothing behind", async () => {
  const { db } = await emptyDatabase();
  await expect(migrate(db, [migration(1, "create table a ()", "nonsense")])).rejects.toThrow();
  expect(await tablesOf(db)).toEqual([]);
});

test("a database from a newer release is refused, not touched", async () => {
  const { db } = await emptyDatabase();
  await migrate(db, [migration(9e12, "create table future ()")]);
  await expect(migrate(db)).rejects.toThrow("newer release");
  expect(await tablesOf(db)).toEqual(["espalier_migrations", "future"]);
});

test("search sees letters beyond ASCII", async () => {
  const { db } = await testDatabase();
  const [row] = await db.execute(sql`select similarity('яблоко', 'ЯБЛОКО') as likeness`);
  expect(row.likeness).toBe(1);
});
