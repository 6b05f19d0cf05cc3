import { fromMenu, press } from "../testing/editor";
import { button, details, expect, tab, test } from "./testing/fixtures";

// Text that is typed into a picker never counts as "none", nor as the value before.

const wardrobe = "Clothes\n  Boots\nShoes\nHats";
const picker = (page, name) => page.getByRole("combobox", { name, exact: true });
const hit = (page, name) => page.locator("[part=popup] [data-paths]").getByRole("treeitem", { name });

/** A click on the button's lower edge, which a popup with one hit leaves free. */
async function pressButton(page, name) {
  const { x, y, width, height } = await button(page.getByRole("dialog"), name).boundingBox();
  await page.mouse.click(x + width / 2, y + height - 2);
}

test("Move goes to the highlighted hit whose name was typed", async ({ plant, page }) => {
  const tree = await plant(wardrobe);
  await fromMenu(tree, "Boots", "Move to…");
  await picker(page, "New parent").pressSequentially("shoes");
  await expect(hit(page, "Shoes")).toBeVisible();
  await pressButton(page, "Move");
  await tree.expect("Clothes\nShoes\n  Boots\nHats");
});

test("Move stops and asks with half a name, with no hit, and before the search has answered", async ({
  plant,
  page,
}) => {
  const tree = await plant(wardrobe);
  let answer;
  const held = new Promise((resolve) => (answer = resolve));
  await page.route(/q=Hats/, (route) => held.then(() => route.continue()));
  await fromMenu(tree, "Boots", "Move to…");
  const parent = picker(page, "New parent");
  for (const text of ["Sho", "Sandals", "Hats"]) {
    await parent.fill(text);
    if (text === "Sho") await expect(hit(page, "Shoes")).toBeVisible();
    await press(page, "Tab");
    await expect(page.getByRole("dialog").getByRole("alert")).toHaveText("Not chosen");
    await button(page, "Move").click();
    await expect(page.getByText("Choose a category from the list")).toBeVisible();
    await expect(parent).toBeFocused();
    await expect(parent).toHaveValue(text);
  }
  await press(page, "Enter", "Enter");
  await tree.expectStored(wardrobe);
  answer();
  await expect(hit(page, "Hats")).toBeVisible();
  await press(page, "Enter", "Enter");
  await tree.expect("Clothes\nShoes\nHats\n  Boots");
});

test("Delete does not strand the items over half a name, and Restore does not go to the top", async ({
  plant,
  page,
  addItem,
  api,
}) => {
  const tree = await plant(wardrobe);
  const { id } = await addItem("Wellington", tree, "Boots");
  await fromMenu(tree, "Boots", "Delete");
  await picker(page, "Move the items to").fill("Sho");
  await press(page, "Tab");
  await button(page, "Move to trash").click();
  await hit(page, "Shoes").click();
  await button(page, "Move to trash").click();
  await tree.expect("Clothes\nShoes\nHats");
  expect((await api.items.get(id)).links).toMatchObject([{ name: "Shoes" }]);

  await tree.send({ type: "trash", ids: [await tree.id("Clothes")] });
  await tab(page, "Trash").click();
  await page.getByRole("button", { name: /^Restore Boots/ }).click();
  await picker(page, "New parent").fill("Ha");
  await press(page, "Tab");
  await button(page.getByRole("dialog"), "Restore").click();
  await hit(page, "Hats").click();
  await button(page.getByRole("dialog"), "Restore").click();
  await tree.expectStored("Shoes\nHats\n  Boots");
});

test("half a parent's name is shown as unsaved, and does not go on to the next category", async ({
  plant,
  page,
}) => {
  const tree = await plant(wardrobe);
  const status = page.getByRole("status", { name: "Save status" });
  await tree.select("Hats");
  await expect(details(page).getByRole("heading", { name: "Hats" })).toBeAttached();
  await picker(page, "Parent").fill("Clo");
  await press(page, "Tab");
  await expect(details(page).getByRole("alert")).toHaveText("Not chosen");
  await expect(status).toHaveText("Unsaved text");
  await tree.select("Shoes");
  await expect(picker(page, "Parent")).toHaveValue("");
  await expect(status).toHaveText("All changes saved");

  await picker(page, "Parent").fill("Clothes");
  await expect(hit(page, "Clothes")).toBeVisible();
  await press(page, "Tab");
  await tree.expect("Clothes\n  Boots\n  Shoes\nHats");
});

test("an item is not saved with its old main category while another is typed", async ({
  plant,
  page,
  addItem,
  api,
}) => {
  const tree = await plant(wardrobe, { open: false, name: `Wardrobe ${Date.now()}` });
  const { id } = await addItem("Clog", tree, "Hats");
  await page.goto(`/items?item=${id}`);
  const { name } = await api.tree(tree.slug).info();
  const main = picker(page.getByRole("group", { name, exact: true }), "Main category");
  await expect(main).toHaveValue("Hats");
  await main.fill("Sho");
  await press(page, "Tab");
  await button(page, "Save").click();
  await hit(page, "Shoes").click();
  await button(page, "Save").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await api.items.get(id)).links).toMatchObject([{ name: "Shoes", main: true }]);
});

test("the whole tree is not exported in place of a branch that is half typed", async ({ plant, page }) => {
  const tree = await plant(wardrobe, { open: false });
  await page.goto(`/trees/${tree.slug}/import`);
  await picker(page, "Branch").click();
  await expect(page.getByRole("treeitem", { name: "Hats" })).toBeVisible();
  await page.keyboard.type("Clo");
  await press(page, "Tab");
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download" }).click();
  await hit(page, "Clothes").click();
  await page.getByRole("link", { name: "Download" }).click();
  expect((await download).url()).toContain(`branch=${await tree.id("Clothes")}`);
});
