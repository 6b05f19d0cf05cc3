import { readFile } from "node:fs/promises";
import { changes, importPage, paste, upload } from "./import-page";
import { button, choose, expect, expectAccessible, shop, test } from "./testing/fixtures";

test("pasted paths are previewed, imported and undone", async ({ page, plant }) => {
  const tree = await importPage(plant, "Food\n  Fruit");
  await expectAccessible(page);
  await paste(page, "Food > Fruit > Plum\nDrinks > Tea");
  await expect(changes(page)).toHaveText(["Food", "Fruit", "PlumNew", "DrinksNew", "TeaNew"]);
  await tree.expectStored("Food\n  Fruit");
  await expectAccessible(page);

  await button(page, "Import").click();
  await expect(page.getByText("Imported: 3 new categories.")).toBeVisible();
  await tree.expectStored("Food\n  Fruit\n    Plum\nDrinks\n  Tea");
  await button(page, "Undo").click();
  await expect(page.getByText("The import was undone.")).toBeVisible();
  await tree.expectStored("Food\n  Fruit");
});

test("a mirror shows what moves, changes and goes, with warnings by line", async ({ page, plant, api }) => {
  const tree = await importPage(plant, "");
  const first = "code,parent,name\nf,,Food\na,f,Apple\nb,f,Bread\nd,,Drinks";
  await api.tree(tree.slug).importFile(first);
  await upload(page, "shop.csv", "code,parent,name\nf,,Groceries\nd,,Drinks\na,d,Apple\nt,x,Tea");
  await page.getByText("Mirror the file").click();
  await expect(page.getByText("1 new category, 1 moved, 1 changed, 1 to the trash")).toBeVisible();
  await expect(changes(page)).toHaveText([
    /^Groceries.*Food.*Changed$/,
    /^Bread.*Removed$/,
    "Drinks",
    /^Apple.*Moved$/,
    "TeaNew",
  ]);
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText("Line 5");
  await expectAccessible(page);
  await button(page, "Import").click();
  await tree.expectStored("Groceries\nDrinks\n  Apple\nTea");
});

test("a guessed encoding and a guessed column can be corrected", async ({ page, plant }) => {
  const tree = await importPage(plant, "");
  const tea = [0xd7, 0xe0, 0xe9];
  await upload(page, "tea.csv", [...Buffer.from("id,parent,name,note\n1,,Tea,"), ...tea]);
  await page.getByLabel("Encoding").selectOption("windows-1251");
  await expect(page.getByRole("table", { name: "Columns" })).toContainText("Чай");
  await page.getByLabel("Read note as").selectOption("name");
  await expect(changes(page)).toHaveText(["ЧайNew"]);
  await button(page, "Import").click();
  await tree.expectStored("Чай");
});

test("a cycle is refused with its line, and nothing can be imported", async ({ page, plant }) => {
  const tree = await importPage(plant);
  await upload(page, "loop.csv", "id,parent,name\n1,2,Hen\n2,1,Egg");
  await expect(page.getByText(/^Line \d: /)).toBeVisible();
  await expect(button(page, "Import")).toHaveCount(0);
  await tree.expectStored(shop);
});

test("an import applies only what its preview showed", async ({ page, plant }) => {
  const tree = await importPage(plant, "Food");
  await paste(page, "Food > Fruit");
  await page.getByText("Mirror the file").click();
  await expect(page.getByText("1 new category", { exact: true })).toBeVisible();
  await tree.send({ type: "create", name: "Drinks", placement: { lastChildOf: null } });
  await button(page, "Import").click();
  await expect(page.getByText("The tree changed after the preview")).toBeVisible();
  await expect(page.getByText("1 new category, 1 to the trash")).toBeVisible();
  await tree.expectStored("Food\nDrinks");
});

test("a branch is downloaded in the chosen format", async ({ page, plant }) => {
  await importPage(plant);
  await choose(page.getByRole("combobox", { name: "Branch" }), "Fruit");
  await page.getByLabel("Format").selectOption("outline");
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toMatch(/^Fruit\n\tApple\n\tPear\n$/m);
});
