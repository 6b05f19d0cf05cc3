import { choose, expect, expectAccessible, food, row, test, tick } from "./testing/site";

test("the Embed page shows a private tree in all four widgets", async ({ page, site }) => {
  const tree = await site.plant(food, { public: false });
  await page.goto(`/trees/${tree.slug}/embed`);
  await expect(page.getByText("This tree is private.")).toBeVisible();
  await expect(page.getByRole("navigation", { name: "Preview" })).toContainText("Key lime");
  await choose(page.getByRole("combobox", { name: "Category", exact: true }), "Pear");
  await tick(page.getByRole("group", { name: "Categories" }), "Tea");
  const select = page.getByRole("region", { name: "Select" });
  await select.getByLabel("Spacer", { exact: true }).fill("–");
  await expect(select.getByRole("option", { name: "–––Fruit", exact: true })).toBeAttached();
  await select.getByRole("button", { name: "React" }).click();
  await expect(select.locator("pre")).toContainText('spacer="–"');
  await expectAccessible(page);
});

test("its code, pasted into another site, gives the widget as it was set up", async ({ page, site }) => {
  const tree = await site.plant();
  await page.goto(`/trees/${tree.slug}/embed`);
  await expect(row(page, "Food")).toBeVisible();
  const section = page.getByRole("region", { name: "Checkbox tree" });
  await choose(page.getByRole("combobox", { name: "Start below" }), "Food");
  await choose(section.getByRole("combobox", { name: "Hidden branch" }), "Citrus");
  await section.getByLabel("A tick covers").selectOption("leaves");

  await site.open(await section.locator("pre").innerText());
  await expect(page.getByRole("treeitem")).toHaveText(["Fruit", "Vegetables"]);
  await tick(page.getByRole("group", { name: "Categories" }), "Fruit");
  expect(await site.values("categories")).toEqual(await tree.ids("Apple", "Pear"));
});
