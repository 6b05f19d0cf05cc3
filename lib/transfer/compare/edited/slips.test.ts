import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { messages, spreadsheet } from "../../testing/spreadsheet";
import { load, nothing } from "../../testing/transfer";

const { db } = await testDatabase();

async function exported() {
  const tree = await plant(db, "");
  await load(tree, "code,parent,name\nf,,Food\nr,f,Fruit\nd,,Drinks");
  return [tree, await spreadsheet(tree)];
}

test.each([false, true])(
  "an export without its column of parents moves nothing (mirror: %s)",
  async (mirror) => {
    const [tree, sheet] = await exported();
    sheet.dropColumns("parent_id");
    sheet.edit("Fruit", { name: "Fruits" });
    expect(await load(tree, sheet.text(), { mirror })).toMatchObject({ ...nothing, updated: 1 });
    await tree.expect("Food\n  Fruits\nDrinks");
  },
);

test("an added row clears nothing in the same category that a colleague has added", async () => {
  const [tree, sheet] = await exported();
  sheet.add({ name: "Nuts", parent_id: sheet.id("Food") });
  await load(tree, "code,parent,name,description\nn,f,Nuts,Shelled");
  expect(await load(tree, sheet.text())).toMatchObject(nothing);
});

test("a copied row that keeps its code is refused", async () => {
  const [tree, sheet] = await exported();
  sheet.add({ ...sheet.row("Fruit"), id: "", name: "Nuts", slug: "" });
  await expect(load(tree, sheet.text())).rejects.toThrow('The id "r" is used for "Nuts" and for "Fruit"');
});

test("a row under a path that the file itself renames is added only once", async () => {
  const [tree, sheet] = await exported();
  sheet.edit("Fruit", { name: "Orchard" });
  sheet.add({ name: "Gala", parent_id: "Food > Fruit" });
  await load(tree, sheet.text());
  const again = await load(tree, sheet.text());
  expect(messages(again)).toContain('The parent "Food > Fruit" is unknown, so this row was left out');
  await tree.expect("Food\n  Orchard\n    Gala\nDrinks");
});
