import { expect, test } from "../playwright";
import {
  alertOf,
  expandAll,
  fromMenu,
  groceries,
  holdWrites,
  listOf,
  nameField,
  press,
} from "./testing/editor";

// Ways in which quick hands could end up with a change that they did not mean.

async function searchFor(tree, text, rows) {
  await press(tree.page, "/");
  await tree.page.keyboard.type(text);
  await tree.expectShown(rows);
}

test("a cut stays a cut after leaving the search, and after a paste that was refused", async ({
  plant,
  page,
}) => {
  const tree = await plant(groceries);
  await searchFor(tree, "fruit", "Food\n  Fruit");
  await tree.select("Fruit");
  await press(page, "ControlOrMeta+x", "Escape");
  await tree.select("Citrus");
  await press(page, "ControlOrMeta+v");
  await expect(alertOf(page, "Fruit can't go inside Citrus")).toBeVisible();
  await tree.select("Drinks");
  await press(page, "ControlOrMeta+v");
  await tree.expect("Food\n  Vegetables\nDrinks\n  Tea\n  Fruit\n    Apple\n    Citrus\n      Lemon");
});

test("Delete spares a selected category that the search hides", async ({ plant, page }) => {
  const tree = await plant("Tea\nLemon\nLime");
  await tree.select("Tea");
  await searchFor(tree, "lem", "Lemon");
  await tree.row("Lemon").click({ modifiers: ["ControlOrMeta"] });
  await press(page, "Delete");
  await tree.saved();
  await tree.expectStored("Tea\nLime");
});

test("the details count only the selected rows that are shown, and delete only those", async ({
  plant,
  page,
}) => {
  const tree = await plant("Tea\nLemon\nLime\nMilk");
  const pane = page.getByRole("complementary", { name: "Details" });
  await tree.select("Tea", "Lemon", "Lime");
  await searchFor(tree, "milk", "Milk");
  await expect(pane).toContainText("3 selected categories are out of sight");
  await expect(pane.getByRole("button")).toHaveCount(0);

  await page.getByRole("searchbox").fill("e");
  await expect(pane).toContainText("3 categories selected");
  await page.getByRole("searchbox").fill("l");
  await expect(pane).toContainText(/2 categories selected.*leaves out 1 more/);
  await pane.getByRole("button", { name: "Delete" }).click();
  await tree.expectStored("Tea\nMilk");
});

test("nothing is pasted into a category that the search hides", async ({ plant, page }) => {
  const tree = await plant("Tea\nLemon");
  await tree.select("Lemon");
  await press(page, "ControlOrMeta+x", "ArrowUp");
  await searchFor(tree, "lem", "Lemon");
  await listOf(page).focus();
  await press(page, "ControlOrMeta+v");
  await expect(alertOf(page, "Select the row to paste at")).toBeVisible();
  await tree.expectStored("Tea\nLemon");
});

test("a selected category that a colleague moves out of sight is spared, also by an open dialog", async ({
  plant,
  page,
}) => {
  const tree = await plant("Box\nApple\nPear\nPlum");
  const putAway = async (name) =>
    tree.send({ type: "move", ids: [await tree.id(name)], placement: { lastChildOf: await tree.id("Box") } });
  await tree.select("Apple", "Pear");
  await putAway("Apple");
  await tree.expectShown("Box\nPear\nPlum");
  await press(page, "Delete");
  await tree.expectStored("Box\n  Apple\nPlum");

  await fromMenu(tree, "Plum", "Move to…");
  await tree.send({ type: "update", id: await tree.id("Plum"), name: "Damson" });
  await expect(page.getByRole("dialog", { name: "Move Damson" })).toBeVisible();
  await putAway("Damson");
  await expect(page.getByRole("dialog", { name: "The category is no longer there" })).toBeVisible();
  await page.getByRole("button", { name: "OK" }).click();
  await tree.expect("Box\n  Apple\n  Damson");
});

test("no field takes text for one language while it still shows another", async ({ plant, page }) => {
  const tree = await plant("Fruit", { locales: ["en", "de"] });
  const name = page.getByRole("complementary").getByLabel("Name");
  await tree.select("Fruit");
  await expect(name).toHaveValue("Fruit");
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/locale=de/, (route) => held.then(() => route.continue()));
  await page.getByRole("combobox", { name: "Language" }).selectOption("de");
  await expect(name).toBeHidden();
  release();
  await expect(name).toHaveAttribute("placeholder", "Fruit");
});

test("a parent and child that are deleted together are counted, and so is what is left", async ({
  plant,
  page,
}) => {
  const tree = await plant(groceries);
  await expandAll(tree);
  await tree.select("Fruit");
  await tree.row("Apple").click({ modifiers: ["Shift"] });
  await press(page, "Delete");
  await page.getByText("Lift the children").click();
  await expect(page.getByRole("dialog")).toContainText("This touches 2 categories");
  await page.getByRole("button", { name: "Move to trash" }).click();
  await tree.expect("Food\n  Citrus\n    Lemon\n  Vegetables\nDrinks\n  Tea");
  await expect(tree.row("Food").locator("[data-count]")).toHaveAttribute("data-count", "2");
});

test("names typed while the editor waits for the server reach their field", async ({ plant, page }) => {
  const tree = await plant("Apple\nPear");
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/impact", (route) => held.then(() => route.continue()));
  await tree.select("Pear");
  await press(page, "Delete", "Enter");
  await page.keyboard.type("Red leek\nOni");
  release();
  await expect(nameField(page)).toHaveValue("Oni");
  await page.keyboard.type("on\n");
  await press(page, "Escape");
  await tree.expect("Apple\nRed leek\nOnion");
});

test("the first click after adding names selects its row", async ({ plant, page }) => {
  const tree = await plant("Apple\nPear\nPlum");
  await tree.select("Apple");
  await press(page, "Enter");
  await page.keyboard.type("Leek\n");
  await tree.row("Pear").click({ delay: 50 });
  await expect(listOf(page).getByRole("treeitem", { selected: true })).toHaveText("Pear");
});

test("a description goes on being typed when its new category is stored", async ({ plant, page }) => {
  const tree = await plant("Apple");
  const release = await holdWrites(page);
  await tree.select("Apple");
  await press(page, "Enter");
  await page.keyboard.type("Leek\n");
  await press(page, "Escape");
  await expect(page.getByRole("complementary").getByLabel("Name")).toHaveValue("Leek");
  const description = page.getByLabel("Description");
  await description.pressSequentially("Long and ");
  release();
  await tree.saved();
  await page.keyboard.type("green");
  await expect(description).toHaveValue("Long and green");
});

test("changes made offline reach a tree whose address has changed meanwhile", async ({
  plant,
  page,
  context,
}) => {
  const tree = await plant("Apple\nPear");
  await context.setOffline(true);
  await tree.drag("Pear", { before: "Apple" });
  const slug = `${tree.slug}-new`;
  await tree.send({ type: "configure", slug });
  await context.setOffline(false);
  await expect(page).toHaveURL(new RegExp(`/trees/${slug}`));
  await expect
    .poll(
      async () => (await (await page.request.get(`/api/v1/trees/${slug}/categories`)).json()).data[0].name,
    )
    .toBe("Pear");
});
