import { alertOf, holdWrites, numbered, press } from "../testing/editor";
import { button, details, expect, expectAccessible, shop, summaries, test } from "./testing/fixtures";

const fields = [
  { key: "rate", label: "Rate", type: "number", inherited: true },
  { key: "kind", label: "Kind", type: "choice", choices: ["Fresh", "Frozen", "Tinned"] },
];
const gridOf = (page) => page.getByRole("treegrid", { name: "Categories" });
const rowOf = (page, name) => gridOf(page).getByRole("row", { name, exact: true });
const headings = (page) => gridOf(page).getByRole("columnheader");

async function cellOf(page, name, column) {
  const index = (await headings(page).allInnerTexts()).indexOf(column);
  expect(index, column).toBeGreaterThanOrEqual(0);
  return rowOf(page, name).locator("[role=rowheader], [role=gridcell]").nth(index);
}
const click = async (page, name, column, options = {}) => (await cellOf(page, name, column)).click(options);

/** Opens the table with every branch open, and toggles some columns. */
async function openTable({ page }, ...columns) {
  await page.setViewportSize({ width: 1600, height: 800 });
  await button(page, "Table view").click();
  await press(page, "ControlOrMeta+Shift+ArrowRight");
  await button(page, "Columns").click();
  await expect(page.getByRole("menu")).toBeFocused();
  for (const name of columns) await page.getByRole("menuitemcheckbox", { name, exact: true }).click();
  await press(page, "Escape");
  await expect(page.getByRole("menu")).toHaveCount(0);
  await expect(gridOf(page)).toHaveAttribute("aria-busy", "false");
}

async function stored(api, tree, pick, locale?) {
  await tree.saved();
  return (await api.tree(tree.slug).branch(null, { locale })).data.map(pick);
}

test.beforeEach(({ context }) => context.grantPermissions(["clipboard-read", "clipboard-write"]));
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await press(page, "ControlOrMeta+v");
}

test("cells are edited by keyboard, in several languages side by side", async ({ plant, page, api }) => {
  const tree = await plant(shop, { locales: ["en", "de", "fr"], fields });
  await openTable(tree, "Name (French)", "Kind", "Slug");
  await click(page, "Fruit", "Name (English)");
  await press(page, "ArrowRight");
  const release = await holdWrites(page);
  await press(page, ..."Obst", "Enter", ..."Apfel", "Tab", ..."Pommes", "Tab", ..."A-1", "Enter");
  await expect(await cellOf(page, "Apple", "Name (French)")).toHaveText("Pommes");
  release();
  await page.keyboard.type("never");
  await expectAccessible(page);
  await press(page, "Escape", "ArrowRight", "Space", "ArrowRight", "ArrowRight", "f", "ArrowDown", "Enter");
  await expect(await cellOf(page, "Bread", "Kind")).toBeFocused();
  await press(page, ...Array(6).fill("ArrowLeft"), "F2", "s", "Enter");

  const values = ({ name, code, visible, fields: { kind } }) => [name, code, visible, kind].join();
  expect(await stored(api, tree, values, "de")).toEqual([
    "Food,,true,",
    "Obst,,true,",
    "Apfel,A-1,true,",
    "Pear,,false,Frozen",
    "Breads,,true,",
    "Drinks,,true,",
  ]);
  await tree.send({ type: "update", id: await tree.id("Pear"), locale: "fr", name: "Poires" });
  await expect(await cellOf(page, "Pear", "Name (French)")).toHaveText("Poires");
});

test("a refused cell keeps its text, and a colleague's value is not overwritten unseen", async ({
  plant,
  page,
}) => {
  const tree = await plant(shop, { fields });
  await openTable(tree, "Rate");
  await click(page, "Apple", "Rate");
  await page.keyboard.type("low\n");
  await expect(await cellOf(page, "Apple", "Rate")).toHaveText("low");
  await expect(details(page)).toContainText("Rate must be a number");

  await click(page, "Pear", "Code");
  await page.keyboard.type("mine");
  await tree.send({ type: "update", id: await tree.id("Pear"), code: "theirs" });
  await press(page, "Tab");
  await expect(details(page)).toContainText("theirs");
  await button(details(page), "Keep mine").click();
  await tree.saved();
  await expect(await cellOf(page, "Pear", "Code")).toHaveText("mine");
  await expect(await cellOf(page, "Pear", "Code")).not.toHaveAttribute("aria-invalid");
});

test("a range goes to a spreadsheet and back as one change, and stays text", async ({ plant, page, api }) => {
  const tree = await plant("=1+1\nTea\nCoffee", { fields });
  await openTable(tree, "Slug", "Items", "Description", "Rate");
  await tree.send({
    type: "update",
    id: await tree.id("Tea"),
    description: 'Hot\n"green"',
    fields: { rate: -1 },
  });
  await expect(await cellOf(page, "Tea", "Rate")).toHaveText("-1");
  await click(page, "=1+1", "Name");
  await click(page, "Tea", "Rate", { modifiers: ["Shift"] });
  await press(page, "ControlOrMeta+c");
  const copied = '\'=1+1\t\tYes\t\t\nTea\t\tYes\t"Hot\n""green"""\t-1\n';
  expect(await clipboard(page)).toBe(copied);

  await click(page, "=1+1", "Name");
  await paste(page, copied);
  await expect(page.getByText("Nothing changed")).toBeVisible();
  await paste(page, `${copied}Cocoa\tC\tFALSE\t\tmany`);
  await expect(alertOf(page, "Coffee: Rate must be a number")).toBeVisible();
  await paste(page, "a\nb\nc\nd");
  await expect(alertOf(page, "room for 3 rows")).toBeVisible();
  await paste(page, `${copied.replace("-1", "0,5")}Cocoa\tC\tFALSE\t\t7\r\n`);
  const values = ({ name, code, visible, fields: { rate } }) => [name, code, visible, rate].join();
  await expect
    .poll(() => stored(api, tree, values))
    .toEqual(["=1+1,,true,", "Tea,,true,0.5", "Cocoa,C,false,7"]);
  await press(page, "ControlOrMeta+z");
  await expect
    .poll(() => stored(api, tree, values))
    .toEqual(["=1+1,,true,", "Tea,,true,-1", "Coffee,,true,"]);
});

test("fill down reaches rows that were never drawn, and Delete clears cells, not categories", async ({
  plant,
  page,
  api,
}) => {
  const tree = await plant(numbered(700).join("\n"), { fields });
  await openTable(tree, "Rate");
  await click(page, "Row 1", "Rate");
  await page.keyboard.type("19\n");
  await press(page, "ArrowUp", "Shift+End", "Shift+End", "ControlOrMeta+d");
  const count = async () =>
    (await api.tree(tree.slug).filter({ has: "rate", value: "19", limit: 1_000 })).data.length;
  await expect.poll(count).toBe(700);
  expect(await gridOf(page).getByRole("row").count()).toBeLessThan(60);
  await press(page, "Delete");
  await expect.poll(count).toBe(0);
  expect((await api.tree(tree.slug).info()).size).toBe(700);
  expect(await summaries(api, tree)).toHaveLength(4);
});

test("names drag rows, values drag out a range, and the layout is remembered", async ({
  plant,
  page,
  addItem,
}) => {
  const tree = await plant(shop, { fields });
  await addItem("Bramley", tree, "Apple");
  await tree.send({ type: "update", id: await tree.id("Fruit"), fields: { rate: 7 } });
  await openTable(tree, "Rate", "Slug");
  await expect(await cellOf(page, "Food", "Items")).toHaveText("1");
  await expect(await cellOf(page, "Bread", "Rate")).toHaveText("");
  await rowOf(page, "Bread")
    .locator("[data-name]")
    .dragTo(await cellOf(page, "Fruit", "Code"), { steps: 5 });
  await tree.expectStored("Food\n  Fruit\n    Apple\n    Pear\n    Bread\nDrinks");
  await expect(await cellOf(page, "Bread", "Rate")).toHaveText("7");

  await (await cellOf(page, "Apple", "Code")).dragTo(await cellOf(page, "Bread", "Items"), { steps: 5 });
  await expect(gridOf(page).getByRole("gridcell", { selected: true })).toHaveCount(9);

  const edge = page.getByRole("separator", { name: "Width of Code" });
  const { x, y } = await edge.boundingBox();
  await page.mouse.move(x + 2, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + 52, y + 5);
  await page.mouse.up();
  await page.getByRole("separator", { name: "Width of the details" }).press("ArrowRight");
  await page.reload();
  await expect(headings(page)).toHaveText(["Name", "Code", "Visible", "Items", "Rate"]);
  expect((await headings(page).nth(1).boundingBox()).width).toBe(160);
  expect((await details(page).boundingBox()).width).toBe(432);
  await expectAccessible(page);
  await button(page, "Tree view").click();
  await expect(tree.row("Apple")).toBeVisible();
});

test("a viewer can copy cells, but not change them", async ({ plant, signIn, api }) => {
  const tree = await plant(shop, { open: false });
  const { page } = await signIn("viewer");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await tree.on(page).open();
  await openTable({ page });
  await click(page, "Apple", "Visible");
  await press(page, "Enter", "Delete", "ControlOrMeta+d", "Shift+ArrowRight", "ControlOrMeta+c");
  await expect.poll(() => clipboard(page)).toBe("Yes\t0\n");
  expect(await summaries(api, tree)).toHaveLength(1);
});

test("a range that comes back finds its own rows, and spares what a colleague wrote meanwhile", async ({
  plant,
  page,
  api,
}) => {
  const tree = await plant("Hats\n  Sun hat\nBags\n  Hat box\n  Hat rack");
  const rows = () => stored(api, tree, ({ name, code }) => `${name} ${code ?? "-"}`);
  await openTable(tree);
  await page.getByRole("searchbox").fill("hat");
  await button(page, "Select these").click();
  await press(page, "Shift+ArrowRight", "ControlOrMeta+c");
  expect(await clipboard(page)).toBe("Hats\t\nSun hat\t\nHat box\t\nHat rack\t\n");
  await tree.send(
    { type: "create", name: "Top hat", placement: { after: await tree.id("Sun hat") } },
    { type: "update", id: await tree.id("Hat box"), code: "theirs" },
  );
  await expect(rowOf(page, "Top hat")).toBeVisible();
  await click(page, "Hats", "Name");
  await paste(page, "Hats\t\nSun hat\t\nHat box\tmine\nHat rack\t\n");
  await expect(alertOf(page, "has just changed the code of Hat box")).toBeVisible();
  await paste(page, "Hats\t\nSun hat\tS\nHat box\t\nHat racks\t\n");
  await expect
    .poll(rows)
    .toEqual(["Hats -", "Sun hat S", "Top hat -", "Bags -", "Hat box theirs", "Hat racks -"]);

  await click(page, "Sun hat", "Code");
  await press(page, "ControlOrMeta+x");
  await expect.poll(rows).toContain("Sun hat -");
  await press(page, "ControlOrMeta+v");
  await expect.poll(rows).toContain("Sun hat S");
});

test("Tab stays in the row, signs are text, and typing outlives its row", async ({ plant, page, api }) => {
  const tree = await plant("Tea\nCoffee\nAttic");
  await openTable(tree);
  await click(page, "Tea", "Name");
  await press(page, "Tab", "/", "?", "Enter", ...Array(6).fill("Tab"));
  await expect(await cellOf(page, "Coffee", "Items")).toBeFocused();
  await press(page, "Escape", "Tab");
  await expect(gridOf(page).locator(":focus")).toHaveCount(0);

  await click(page, "Coffee", "Code");
  await page.keyboard.type("half");
  await tree.send({
    type: "move",
    ids: [await tree.id("Coffee")],
    placement: { lastChildOf: await tree.id("Attic") },
  });
  await expect(alertOf(page, "Your text is kept here")).toBeVisible();
  await page.keyboard.type("way\n");
  await expect.poll(() => stored(api, tree, ({ code }) => code)).toEqual(["/?", null, "halfway"]);
  expect(await summaries(api, tree)).toHaveLength(4);
});
