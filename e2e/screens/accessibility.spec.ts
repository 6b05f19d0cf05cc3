import { button, details, expect, expectAccessible, shop, test } from "./testing/fixtures";

async function furnished(plant, addItem) {
  const fields = [{ key: "sale", label: "On sale", type: "boolean" }];
  const tree = await plant(shop, { locales: ["en", "de"], fields, public: true, open: false });
  const item = await addItem("Pie", tree, "Apple", "Pear");
  await tree.send({ type: "trash", ids: [await tree.id("Bread")] });
  return { tree, item, at: `/trees/${tree.slug}` };
}

test("axe finds nothing on the pages of a tree", async ({ page, plant, addItem }) => {
  const { tree, at } = await furnished(plant, addItem);
  await page.goto(`${at}?locale=de&category=${await tree.id("Apple")}`);
  await expect(details(page).getByRole("list", { name: "Changes" })).toBeVisible();
  await expectAccessible(page);
  for (const path of ["history", "settings", "trash"]) {
    await page.goto(`${at}/${path}`);
    await expectAccessible(page);
  }
  await button(page, "Restore Bread").click();
  await expect(button(page, "Undo")).toBeVisible();
  await expectAccessible(page);
});

test("axe finds nothing on the home page, the items and a missing page", async ({ page, plant, addItem }) => {
  const { item } = await furnished(plant, addItem);
  await page.goto("/nowhere");
  await expectAccessible(page);

  await page.goto("/");
  await expectAccessible(page);
  await button(page, "New tree").click();
  await expectAccessible(page);

  await page.goto(`/items?in=${item.links[0].tree}:${item.links[0].categoryId}`);
  await page.getByLabel("Select Pie").click();
  await expectAccessible(page);
  await button(page, "Pie").click();
  await expect(button(page, "Remove Pear")).toBeVisible();
  await expectAccessible(page);
});

test("no page scrolls sideways on a phone", async ({ page, plant, addItem }) => {
  const { tree, item, at } = await furnished(plant, addItem);
  const long = "Long".repeat(60);
  await tree.send({ type: "configure", name: long });
  await addItem(long, tree, "Apple");
  await page.setViewportSize({ width: 360, height: 700 });
  const items = `/items?in=${tree.slug}:${item.links[0].categoryId}`;
  for (const path of ["/", items, `${at}/history`, `${at}/trash`, `${at}/settings`]) {
    await page.goto(path);
    await expect(page.getByRole("listitem").first()).toBeVisible();
    await expect(page.getByText(/^Loading/)).toHaveCount(0);
    const overflow = await page
      .locator("html, main")
      .evaluateAll((all) => all.map((box) => box.scrollWidth - box.clientWidth));
    expect(overflow, path).toEqual([0, 0]);
  }
});
