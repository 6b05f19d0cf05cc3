import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { createTree } from "./create";
import { deleteTree } from "./delete";
import { getTree } from "./read";

const { db } = await testDatabase();
const context = { db, actor: commandLine };

test("a tree's address is made from its name, and a chosen one must be free", async () => {
  const made = await Promise.all([1, 2].map(() => createTree(context, { name: "Garden tools" })));
  expect(made.map(({ slug }) => slug).sort()).toEqual(["garden-tools", "garden-tools-2"]);
  const taken = { code: "taken", field: "slug" };
  await expect(createTree(context, { name: "Other", slug: "garden-tools" })).rejects.toMatchObject(taken);
  await expect((await plant(db)).run({ type: "configure", slug: "garden-tools" })).rejects.toMatchObject(
    taken,
  );
});

test("deleting a tree takes its name, and leaves no row of it in any table", async () => {
  const tree = await plant(db, shop, { fields: [{ key: "note", label: "Note", type: "text" }] });
  await tree.item("Juice", "Lemon");
  await tree.update("Tea", { fields: { note: "Hot" } });
  await tree.trash("Fruit");
  const { id } = await getTree(context, tree.slug);
  await expect(deleteTree(context, tree.slug, "Shed")).rejects.toThrow("give its name: Shop");
  await deleteTree(context, tree.slug, "Shop");

  const tables = await db.execute(
    sql`select table_name from information_schema.columns where column_name = 'tree_id'`,
  );
  expect(tables.length).toBeGreaterThan(7);
  for (const { table_name } of tables) {
    expect([
      ...(await db.execute(sql`select * from ${sql.identifier(table_name)} where tree_id = ${id}`)),
    ]).toEqual([]);
  }
});

test("a language becomes the default only when every category has a name in it", async () => {
  const tree = await plant(db, "Fruit\nTea\nOld", { locales: ["en", "de"] });
  await tree.trash("Old");
  await tree.update("Fruit", { locale: "de", name: "Obst" });
  const switchDefault = () => tree.run({ type: "configure", locales: ["de", "en"] });
  await expect(switchDefault()).rejects.toThrow("German can't be the default: 1 category has no name in it");
  await tree.update("Tea", { locale: "de", name: "Tee" });
  await switchDefault();
  await tree.restore("Old");
  await tree.expect("Obst\nTee\nOld");
});

test("swapping the only language for an unused one relabels the texts", async () => {
  const tree = await plant(db, "Obst");
  await tree.run({ type: "configure", locales: ["de_de"] });
  expect(Object.keys((await tree.row("Obst")).texts)).toEqual(["de-DE"]);
  await tree.undo();
  expect(Object.keys((await tree.row("Obst")).texts)).toEqual(["en"]);
});
