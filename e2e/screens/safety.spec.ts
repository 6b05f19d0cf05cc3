import { button, choose, expect, shop, tab, test } from "./testing/fixtures";

const entries = (page) => page.getByRole("list", { name: "Changes" }).getByRole("listitem");

test("history shows changes as they come, and undoes any of them or says what is in the way", async ({
  page,
  plant,
}) => {
  const tree = await plant(shop, { open: false });
  const [bread, drinks] = [await tree.id("Bread"), await tree.id("Drinks")];
  await page.goto(`/trees/${tree.slug}/history`);
  await expect(entries(page)).toHaveCount(1);

  await tree.send({ type: "move", ids: [bread], placement: { lastChildOf: drinks } });
  await tree.send({ type: "update", id: drinks, name: "Juice" });
  await tree.send({ type: "update", id: drinks, name: "Water" });
  await expect(entries(page).first()).toContainText("Renamed Juice to WaterAdmin key · just now");

  await button(entries(page).filter({ hasText: "Renamed Drinks" }), "Undo").click();
  await expect(page.getByRole("alert").filter({ hasText: "is in the way" })).toContainText(
    "Renamed Juice to Water",
  );

  await button(entries(page).filter({ hasText: "Moved Bread" }), "Undo").press("Enter");
  await button(page.getByRole("dialog"), "Undo").click();
  await expect(entries(page).first()).toContainText("Undid “Moved Bread");
  await expect(entries(page).filter({ hasText: "Undone" })).toBeFocused();
  await tree.expectStored(shop.replace("Drinks", "Water"));
});

test("history follows a tree whose address changed while the page was offline", async ({
  page,
  plant,
  context,
}) => {
  const tree = await plant(shop, { open: false });
  await page.goto(`/trees/${tree.slug}/history`);
  await expect(entries(page)).toHaveCount(1);
  await context.setOffline(true);
  await tree.send({ type: "configure", slug: `${tree.slug}-new` });
  await context.setOffline(false);
  await expect(page).toHaveURL(`/trees/${tree.slug}-new/history`);
  await expect(entries(page)).toHaveCount(2);
});

test("deleting a category in use says how many items, and a restore brings back place, order and links", async ({
  page,
  plant,
  addItem,
  api,
}) => {
  const tree = await plant(shop);
  const pie = await addItem("Pie", tree, "Apple", "Pear");
  await addItem("Basket", tree, "Fruit");
  await tree.select("Fruit");
  await page.keyboard.press("Delete");
  await expect(page.getByRole("dialog")).toContainText("3 categories and 2 items");
  await button(page, "Move to trash").click();
  await tree.saved();
  expect((await api.items.get(pie.id)).links).toEqual([]);

  await tab(page, "Trash").click();
  await expect(page.getByRole("main")).toContainText("Fruit from Food3 categories, 2 items · Admin");
  await button(page, "Restore Fruit").click();
  await expect(page.getByText("The trash is empty")).toBeVisible();
  await tab(page, "Categories").click();
  await tree.expect(shop);
  expect((await api.items.get(pie.id)).links).toEqual(pie.links);
});

test("the items of a deleted category can be moved elsewhere", async ({ page, plant, addItem, api }) => {
  const tree = await plant(shop);
  const { id } = await addItem("Loaf", tree, "Bread");
  await tree.select("Bread");
  await page.keyboard.press("Delete");
  await choose(page.getByRole("combobox", { name: "Move the items to" }), "Food");
  await button(page, "Move to trash").click();
  await tree.saved();
  expect((await api.items.get(id)).links).toMatchObject([{ name: "Food", main: true }]);
});

test("a restore asks for a new place when the parent is gone, and emptying asks first", async ({
  page,
  plant,
  api,
}) => {
  const tree = await plant(shop, { open: false });
  await page.goto(`/trees/${tree.slug}/trash`);
  for (const name of ["Apple", "Fruit"]) await tree.send({ type: "trash", ids: [await tree.id(name)] });

  await button(page, "Restore Apple").click();
  await choose(page.getByRole("combobox", { name: "New parent" }), "Drinks");
  await button(page.getByRole("dialog"), "Restore").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await tree.expectStored(`
    Food
      Bread
    Drinks
      Apple`);

  await button(page, "Empty trash…").click();
  await expect(page.getByRole("dialog")).toContainText("2 categories will be erased");
  expect((await api.tree(tree.slug).trashed()).data).toHaveLength(1);
  await button(page, "Empty trash").click();
  await expect(page.getByText("The trash is empty")).toBeVisible();
});

test("a list that fails to load says so, and can be tried again", async ({ page, plant }) => {
  const tree = await plant(shop, { open: false });
  await page.route("**/changes*", (route) => route.abort());
  await page.goto(`/trees/${tree.slug}/history`);
  await expect(page.getByText("Couldn't load the history")).toBeVisible();
  await page.unrouteAll();
  await button(page, "Try again").click();
  await expect(entries(page)).toHaveCount(1);
});
