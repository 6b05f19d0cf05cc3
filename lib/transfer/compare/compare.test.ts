import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { load, nothing } from "../testing/transfer";

const { db } = await testDatabase();
const food = "Food\n  Fruit\n    Apple\nDrinks";

async function planted() {
  const tree = await plant(db);
  await load(tree, "1 - Food\n2 - Food > Fruit\n3 - Food > Fruit > Apple\n4 - Drinks");
  return tree;
}
const said = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

test("a translated path leads through the ancestors of its coded category", async () => {
  const tree = await planted();
  expect(await load(tree, "3 - Essen > Obst > Apfel", { locale: "de" })).toMatchObject({
    ...nothing,
    updated: 1,
  });
  await tree.expect(food);
});

test("a translation that matches nothing says so", async () => {
  const report = await load(await planted(), "Essen > Obst", { locale: "de", dryRun: true });
  expect(said(report)).toContain("nothing is translated to de");
});

test("an unknown parent leaves a category where it is", async () => {
  const tree = await planted();
  const report = await load(tree, "code,name,parent\n2,Fruit,99");
  expect(said(report)).toBe('The parent "99" is unknown, so this category stays where it is');
  await tree.expect(food);
});

test("beside a code column, a parent's id is not a code", async () => {
  const tree = await planted();
  await load(tree, "id,parent_id,code,name\n7,4,t,Toys");
  await load(tree, "id,parent_code,code,name\n7,4,j,Juice");
  await tree.expect(`${food}\n  Juice\nToys`);
});

test("a mirror of flat paths makes the tree flat, and one of a list says that it does not", async () => {
  const tree = await planted();
  const list = await load(tree, "code,name\n2,Fruit\n4,Drinks", { mirror: true, dryRun: true });
  expect(said(list)).toContain("keep their parents");
  await load(tree, "code,path\n2,Fruit\n4,Drinks", { mirror: true });
  await tree.expect("Fruit\nDrinks");
});

test("a row of a list that matches nothing gets a warning", async () => {
  const { warnings } = await load(await planted(), "code,name\n2,Fruits\n9,Tea", { dryRun: true });
  expect(warnings).toEqual([
    { line: 3, message: "This row matches no category, so it is added at the top level" },
  ]);
});

test("codes with descriptions name new categories, and describe those that have another name", async () => {
  const tree = await plant(db);
  const file = "code,description\n11,Food\n111,Fruit\n112,Nuts";
  await load(tree, file);
  expect(await load(tree, file)).toMatchObject(nothing);
  await load(tree, file.replace("Fruit", "Sweet things"));
  await tree.expect("Food\n  Fruit\n  Nuts");
  expect((await tree.row("Fruit")).texts.en[2]).toBe("Sweet things");
});
