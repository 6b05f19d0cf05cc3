import { changes, checkbox, confirm, importPage, upload } from "./import-page";
import { button, expect, expectAccessible, test } from "./testing/fixtures";

/** One top category with numbered children, which have the same codes in every language. */
const numbered = (top, child, count = 30) =>
  [
    `code,parent,name\ntop,,${top}`,
    ...Array.from({ length: count }, (_, i) => `c${i + 1},top,${child} ${i + 1}`),
  ].join("\n");

async function filled(plant, api, file) {
  const tree = await importPage(plant, "");
  await api.tree(tree.slug).importFile(file);
  await tree.page.reload({ waitUntil: "networkidle" });
  return tree;
}

const namesOf = async (api, { slug }, locale) =>
  (await api.tree(slug).branch(null, { locale })).data.map(({ name }) => name);

test("a translation is asked about, and then changes only texts", async ({ page, plant, api }) => {
  const tree = await filled(plant, api, numbered("Shelves", "Shelf"));
  await tree.send({ type: "move", ids: [await tree.id("Shelf 1")], placement: { lastChildOf: null } });
  await upload(page, "de.csv", numbered("Regale", "Regal", 31));
  await expect(page.getByRole("heading", { name: "This file would replace 31 English names" })).toBeVisible();
  await expect(button(page, "Import")).toBeDisabled();
  await expectAccessible(page);

  await page.getByLabel("It is in another language").focus();
  await page.keyboard.type("German");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByLabel("Language of the names")).toHaveValue("de");
  await expect(page.getByText(/^1 new category, 1 moved/)).toBeVisible();
  await expectAccessible(page);
  await button(page, "Import texts only").click();
  await expect(page.getByRole("radio", { name: "Texts only" })).toBeChecked();
  await expect(page.getByText("31 changed, German added")).toBeVisible();
  await confirm(page);

  const [english, german] = [await namesOf(api, tree, "en"), await namesOf(api, tree, "de")];
  expect([english.length, english.at(-1), german.at(-1)]).toEqual([31, "Shelf 1", "Regal 1"]);
});

test("the names are replaced once that is the answer", async ({ page, plant, api }) => {
  const tree = await filled(plant, api, numbered("Shelves", "Shelf"));
  await upload(page, "racks.csv", numbered("Racks", "Rack"));
  await button(page, "Replace them").click();
  await confirm(page);
  expect((await namesOf(api, tree, "en")).slice(0, 2)).toEqual(["Racks", "Rack 1"]);
});

test("the tree's languages head the list", async ({ page, plant }) => {
  const tree = await plant("Food", { open: false, locales: ["en", "de-CH"] });
  await page.goto(`/trees/${tree.slug}/import`, { waitUntil: "networkidle" });
  await upload(page, "food.txt", "Food > Fruit");
  const groups = page.getByLabel("Language of the names").locator("optgroup");
  await expect(groups.first().locator("option")).toHaveText(["English", "Swiss High German"]);
  await expect(groups.last().locator("option")).toContainText(["French", "German", "Japanese"]);
});

const before = "code,parent,name\nf,,Food\na,f,Apple\nb,f,Bread\nc,f,Cocoa\nd,,Drinks\nm,d,Milk";
const after = "code,parent,name\nf,,Food\na,f,Apples\nd,,Drinks\nm,d,Milk\nc,d,Hot cocoa\nt,d,Tea";

test("the preview is narrowed to one kind of change", async ({ page, plant, api }) => {
  await filled(plant, api, before);
  await upload(page, "shop.csv", after);
  await page.getByText("Mirror the file").click();
  for (const [kind, rows] of [
    ["Removed", ["Food", /^Bread/]],
    ["New", ["Drinks", /^Tea/]],
    ["Moved", ["Drinks", /^Hot cocoa/]],
    ["Changed", ["Food", /^Apples/, "Drinks", /^Hot cocoa.*ChangedMoved$/]],
  ]) {
    await button(page.getByRole("group", { name: "Show" }), kind).click();
    await expect(changes(page)).toHaveText(rows);
  }
  await expectAccessible(page);
  await button(page, "All").click();
  await expect(changes(page)).toHaveCount(6);
});

test("moves, new categories and removals can be left out, and let in again", async ({ page, plant, api }) => {
  const tree = await filled(plant, api, before);
  await upload(page, "shop.csv", after);
  await page.getByText("Mirror the file").click();
  for (const kind of ["Moves", "New categories", "Removals"]) await checkbox(page, kind).check();
  await expect(page.getByText("2 changed", { exact: true })).toBeVisible();
  await checkbox(page, "New categories").press("Space");
  await expect(page.getByText("1 new category, 2 changed", { exact: true })).toBeVisible();
  await confirm(page);
  await tree.open();
  await tree.expect("Food\n  Apples\n  Bread\n  Hot cocoa\nDrinks\n  Milk\n  Tea");
});

test("a cell of an export that a colleague changed too is pointed out", async ({ page, plant, api }) => {
  const tree = await importPage(plant, "Food\n  Apple\n  Pear");
  const exported = await (await api.tree(tree.slug).exportFile({ format: "csv" })).text();
  await tree.send({ type: "update", id: await tree.id("Apple"), name: "Red apple" });
  await upload(page, "shop.csv", exported.replace(",Apple,", ",Apples,").replace(",Pear,", ",Pears,"));
  await expect(page.getByRole("heading", { name: "1 edited cell will not be imported" })).toBeVisible();
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText("Line 3");
  await expect(page.getByLabel("Read export_check as")).toBeDisabled();
  await expectAccessible(page);
  await confirm(page);
  await tree.open();
  await tree.expect("Food\n  Red apple\n  Pears");
});
