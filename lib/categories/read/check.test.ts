import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { getTree } from "@/lib/trees/read";
import { repairTree } from "@/lib/verbs/repair";
import { editor, plant, shop } from "@/lib/verbs/testing/plant";
import { checkTree } from "./check";

const { db } = await testDatabase();

const damage = async (tree, name, change) =>
  db.execute(sql`update categories set ${change} where id = ${await tree.id(name)}`);
const faultsOf = (tree) => checkTree(tree.context, tree.slug);
const repair = (tree) => repairTree(tree.context, tree.slug);

test.each([
  ["a wrong depth", async () => sql`depth = 7`, "depth"],
  ["a wrong count", async () => sql`children_count = 7`, "count"],
  ["crossed bounds", async () => sql`rgt = lft - 1`, "cross"],
  ["a parent that is gone", async () => sql`parent_id = -5`, "parent is not in this tree"],
  ["a cycle", async (tree) => sql`parent_id = ${await tree.id("Lemon")}`, "circle"],
])("%s is found and repaired, and every category is where it was", async (_, change, words) => {
  const tree = await plant(db, shop);
  expect(await faultsOf(tree)).toEqual([]);
  await damage(tree, "Fruit", await change(tree));
  expect(await faultsOf(tree)).toContainEqual(expect.stringContaining(words));
  await repair(tree);
  await tree.expect(shop);
});

test("the trash, what was undone and the size are checked too", async () => {
  const tree = await plant(db, shop);
  await tree.trash("Drinks");
  await tree.add("Sweets");
  await tree.undo();
  await damage(tree, "Tea", sql`depth = 7`);
  await damage(tree, "Sweets", sql`depth = 7`);
  await db.execute(sql`update trees set size = 1 where slug = ${tree.slug}`);
  expect(await faultsOf(tree)).toEqual([
    expect.stringContaining("(in the trash)"),
    expect.stringContaining("(undone or merged away)"),
    "The size is stored as 1, but is 8",
  ]);

  const before = await getTree(tree.context, tree.slug);
  await repair(tree);
  expect(await faultsOf(tree)).toEqual([]);
  expect(await getTree(tree.context, tree.slug)).toMatchObject({ size: 8, version: before.version + 1 });
});

test("a category with neither parent nor bounds becomes a root, with a slug of its own", async () => {
  const tree = await plant(db, "Tea\nDrinks\n  tea");
  await damage(tree, "tea", sql`parent_id = -5, lft = 0, rgt = 0`);
  await repair(tree);
  await tree.expect("Tea\nDrinks\ntea");
  expect((await tree.rows()).map((row) => row.slug)).toEqual(["tea", "drinks", "tea-2"]);
});

test("only an admin may check or repair", async () => {
  const tree = (await plant(db, shop)).as(editor("Editor One"));
  await expect(faultsOf(tree)).rejects.toMatchObject({ code: "forbidden" });
  await expect(repair(tree)).rejects.toMatchObject({ code: "forbidden" });
});
