import { changes, checkbox, confirm, importPage, upload } from "./import-page";
import { button, expect, expectAccessible, test } from "./testing/fixtures";

const twoParents =
  "id,name,shop_parent_id,menu_parent_id\n1,Food,,\n2,Drinks,,\n3,Fruit,1,2\n4,Tea,2,1\n5,Nuts,1,2";
const records = (top, child) => [
  { id: 1, name: top, parent: null },
  { id: 2, name: child, parent: 1 },
];
const twoLists = JSON.stringify({ grocer: records("Food", "Fruit"), kiosk: records("News", "Local") });
const withNotes = "id,parent,name,remark\n1,,Food,Groceries\n2,1,Fruit,Orchard";

const candidates = (page) => page.getByRole("button", { name: /^Choose this tree/ });
const saving = (page) => checkbox(page, "Save this reading for the next file with these columns");
const asFields = (page) => checkbox(page, "Turn the unused columns into fields");

/** Reloads the page, so that only what was stored can count. */
async function uploadAfresh(page, name, content) {
  await page.reload({ waitUntil: "networkidle" });
  await upload(page, name, content);
}

test("a file that could mean two trees shows both, and the keyboard chooses one", async ({ page, plant }) => {
  const tree = await importPage(plant, "");
  await upload(page, "shop.csv", twoParents);
  await expect(page.getByRole("heading", { name: "Which tree does this file mean?" })).toBeVisible();
  await expect(page.getByRole("list", { name: "Sample" })).toHaveText([/FoodFruit/, /FoodTea/]);
  await expect(page.getByText(/--(column|shape)/)).toHaveCount(0);
  await expect(button(page, "Import")).toHaveCount(0);
  await expectAccessible(page);

  await page.getByLabel("Read menu_parent_id as").focus();
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(changes(page)).toHaveText([/Food/, /Fruit/, /Nuts/, /Drinks/, /Tea/]);
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(candidates(page)).toHaveCount(2);
  for (const key of ["Tab", "Tab", "Space"]) await page.keyboard.press(key);
  await expect(changes(page)).toHaveText([/Food/, /Tea/, /Drinks/, /Fruit/, /Nuts/]);
  await confirm(page);
  await tree.open();
  await tree.expect("Food\n  Tea\nDrinks\n  Fruit\n  Nuts");
});

test("a flat list with a column to spare is asked about, and a correction answers", async ({
  page,
  plant,
}) => {
  await importPage(plant, "");
  await page.setViewportSize({ width: 390, height: 844 });
  await upload(page, "shop.csv", "name,aisle\nFood,x1\nTea,y7");
  await expect(page.getByRole("heading", { name: "Is this the tree in the file?" })).toBeInViewport();
  await expect(candidates(page)).toHaveCount(1);
  await page.getByLabel("Read aisle as").selectOption("description");
  await expect(changes(page)).toHaveText(["FoodNew", "TeaNew"]);
});

test("a later refusal is not hidden behind the earlier choices", async ({ page, plant }) => {
  await importPage(plant, "");
  await upload(page, "shop.csv", twoParents);
  await expect(candidates(page)).toHaveCount(2);
  await page.getByLabel("Hierarchy").selectOption("bounds");
  await expect(button(page, "Try again")).toBeVisible();
  await expect(candidates(page)).toHaveCount(0);
});

test("another list of records is read without the corrections of the first", async ({ page, plant }) => {
  const tree = await importPage(plant, "");
  await upload(page, "site.json", twoLists);
  await candidates(page).first().click();
  await expect(changes(page)).toHaveText(["FoodNew", "FruitNew"]);
  await page.getByLabel("Hierarchy").selectOption("list");
  await page.getByLabel("Read parent as").selectOption("ignore");
  await page.getByLabel("List of records").selectOption("kiosk");
  await expect(changes(page)).toHaveText(["NewsNew", "LocalNew"]);
  await confirm(page);
  await tree.open();
  await tree.expect("News\n  Local");
});

test("a workbook's lists are its sheets", async ({ page, plant }) => {
  await importPage(plant, "");
  const row = (text) =>
    `<table:table-row><table:table-cell><text:p>${text}</text:p></table:table-cell></table:table-row>`;
  const sheet = (name, ...rows) =>
    `<table:table table:name="${name}">${rows.map(row).join("")}</table:table>`;
  const sheets = sheet("Categories", "path", "Food > Fruit") + sheet("2024", "path", "Drinks > Tea");
  const body = `<office:body><office:spreadsheet>${sheets}</office:spreadsheet></office:body>`;
  await upload(page, "shop.fods", `<?xml version="1.0"?><office:document>${body}</office:document>`);
  await page.getByLabel("Sheet", { exact: true }).selectOption("2024");
  await expect(changes(page)).toHaveText(["DrinksNew", "TeaNew"]);
  await expect(page.getByText("OpenDocument spreadsheet")).toBeVisible();
  await expect(page.getByLabel("Encoding")).toHaveCount(0);
});

test("two joined tables of a dump are offered beside the single ones", async ({ page, plant }) => {
  await importPage(plant, "");
  const dump = `INSERT INTO category (category_id, parent_id) VALUES (1, 0), (2, 1), (3, 1);
INSERT INTO category_description (category_id, name) VALUES (1, 'Food'), (2, 'Fruit'), (3, 'Nuts');`;
  await upload(page, "shop.sql", dump);
  await expect(changes(page)).toHaveText(["FoodNew", "FruitNew", "NutsNew"]);
  await expect(page.getByText("SQL dump")).toBeVisible();
  const table = page.getByLabel("Table", { exact: true });
  const joined = await table.locator("[value*='+']").getAttribute("value");
  await table.selectOption("category_description");
  await expect(page.getByLabel("Read name as")).toBeVisible();
  await expect(page.getByLabel("Read parent_id as")).toHaveCount(0);
  await table.selectOption(joined);
  await expect(changes(page)).toHaveText(["FoodNew", "FruitNew", "NutsNew"]);
});

test("the key that holds a document's children can be chosen", async ({ page, plant }) => {
  const tree = await importPage(plant, "");
  const yaml = `- name: Food
  children:
    - name: Fruit
    - name: Nuts
  aisles:
    - name: Left
    - name: Right`;
  await upload(page, "shop.yaml", yaml);
  await expect(page.getByLabel("Read children as")).toHaveValue("nested");
  await page.getByLabel("Read children as").selectOption("ignore");
  await page.getByLabel(/^Read aisles\S* as/).selectOption("nested");
  await expect(changes(page)).toHaveText(["FoodNew", "LeftNew", "RightNew"]);
  await confirm(page);
  await tree.open();
  await tree.expect("Food\n  Left\n  Right");
});

test("unused columns are a quiet note, and become fields in one click", async ({ page, plant, api }) => {
  const tree = await importPage(plant, "");
  await upload(page, "shop.csv", withNotes);
  await expect(page.getByRole("list", { name: "Notes" })).toContainText("remark");
  await expect(page.getByRole("list", { name: "Warnings" })).toHaveCount(0);
  await expectAccessible(page);

  await asFields(page).check();
  await expect(page.getByText(/the field remark added/i)).toBeVisible();
  await page.getByLabel("Read id as").selectOption("code");
  await asFields(page).uncheck();
  await expect(page.getByText("2 new categories", { exact: true })).toBeVisible();
  await asFields(page).check();
  await confirm(page);
  const { data } = await api.tree(tree.slug).branch(null);
  expect(data.map(({ fields }) => fields.remark)).toEqual(["Groceries", "Orchard"]);
});

test("one column becomes a new field", async ({ page, plant, api }) => {
  const tree = await importPage(plant, "");
  await upload(page, "shop.csv", "id,parent,name,Größe (cm)\n1,,Pots,small\n2,1,Clay,large");
  await page.getByLabel("Read Größe (cm) as").selectOption("A new field");
  await confirm(page);
  expect((await api.tree(tree.slug).info()).fields).toMatchObject([
    { key: "grosse_cm", label: "Größe (cm)" },
  ]);
});

test("HTML entities are decoded unless they are kept", async ({ page, plant }) => {
  const tree = await importPage(plant, "");
  await upload(page, "shop.csv", "id,parent,name\n1,,Food\n2,1,Salt &amp; pepper");
  await expect(changes(page)).toHaveText(["FoodNew", "Salt & pepperNew"]);
  await button(page, "Keep them").click();
  await expect(changes(page)).toHaveText(["FoodNew", "Salt &amp; pepperNew"]);
  await expect(checkbox(page, "Keep HTML entities")).toBeChecked();
  await confirm(page);
  await tree.open();
  await tree.expect("Food\n  Salt &amp; pepper");
});

test("an editor saves a reading, does without it and forgets it", async ({ plant, signIn, api }) => {
  const tree = await plant("", { open: false });
  const { page } = await signIn("editor");
  await page.goto(`/trees/${tree.slug}/import`, { waitUntil: "networkidle" });
  await upload(page, "may.csv", withNotes);
  await expect(asFields(page)).toBeDisabled();
  await expect(saving(page)).toHaveCount(0);
  await page.getByLabel("Read remark as").selectOption("name");
  await saving(page).check();
  await confirm(page);
  await expect(page.getByText("The reading was saved.")).toBeVisible();

  const june = "remark,id,parent,name\nGroceries,1,,Food\nOrchard,2,1,Fruit\nBakery,3,1,Bread";
  const used = page.getByText("The saved reading for these columns is used.");
  await uploadAfresh(page, "june.csv", june);
  await expect(used).toBeVisible();
  await expect(changes(page)).toHaveText(["Groceries", "BakeryNew"]);
  await expectAccessible(page);
  await button(page, "Read without it").click();
  await expect(changes(page).last()).toHaveText("BreadNew");
  await button(page, "Use it").click();
  await expect(changes(page).last()).toHaveText("BakeryNew");

  // A colleague's reading, saved while this preview is open, must outlive the forgetting.
  const theirs = { titles: ["a", "b"], options: { column: ["a=name"] } };
  const { readings } = await api.tree(tree.slug).info();
  await tree.send({ type: "configure", readings: [theirs, ...readings] });
  await button(page, "Forget it").click();
  await expect(changes(page).last()).toHaveText("BreadNew");
  await uploadAfresh(page, "june.csv", june);
  await expect(changes(page).last()).toHaveText("BreadNew");
  await expect(used).toHaveCount(0);
  expect((await api.tree(tree.slug).info()).readings).toEqual([theirs]);
});

test("a chosen tree can be saved though no category changes", async ({ page, plant, api }) => {
  const tree = await importPage(plant, "");
  await api.tree(tree.slug).importFile(twoLists, { records: "kiosk" });
  await upload(page, "site.json", twoLists);
  await candidates(page).last().click();
  await saving(page).check();
  await button(page, "Save the reading").click();
  await expect(page.getByText("The reading was saved.")).toBeVisible();
  await uploadAfresh(page, "site.json", twoLists);
  await expect(page.getByText("Nothing to change")).toBeVisible();
  await expect(page.getByLabel("List of records").locator(":checked")).toHaveText("kiosk (2), saved");
});
