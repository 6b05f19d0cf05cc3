import { button, details, expect, shop, summaries, test } from "./screens/testing/fixtures";
import { expectKept, nameField, press } from "./testing/editor";

test("Add category goes after the selection, and Tab saves the name and keeps the focus", async ({
  plant,
  page,
}) => {
  const tree = await plant(shop);
  await tree.select("Apple");
  await button(page, "Add category").click();
  await page.keyboard.type("Fig");
  await press(page, "Tab");
  await expect(tree.row("Fig")).toBeFocused();
  await press(page, "Escape");
  await button(page, "Add category").click();
  await page.keyboard.type("Toys");
  await press(page, "Tab");
  await expectKept(tree, `${shop.replace("Apple", "Apple\n      Fig")}\n  Toys`);
});

test("adding and duplicating say when a sibling has the name", async ({ plant, page }) => {
  const tree = await plant(shop);
  await tree.select("Apple");
  await press(page, "Enter");
  await page.keyboard.type("pear");
  await expect(nameField(page)).toHaveAccessibleDescription("A sibling has this name already.");
  await press(page, "Tab");
  await expect(page.getByText("Fruit now has more than one category named pear")).toBeVisible();
  await tree.select("Drinks");
  await press(page, "ControlOrMeta+d");
  await expect(page.getByText("The top level now has more than one category named Drinks")).toBeVisible();
});

test("pasted paths and cells go through the categories that are there", async ({
  plant,
  page,
  context,
  api,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const tree = await plant(shop);
  await page.evaluate(() =>
    navigator.clipboard.writeText("Food > Fruit > Fig\nToys\tDolls\nfood\tCheese\nToys\tKites"),
  );
  await button(page, "Add category").click();
  await press(page, "ControlOrMeta+v");
  const grown = shop.replace("Pear", "Pear\n      Fig").replace("Bread", "Bread\n    Cheese");
  await expect(tree.row("Kites")).toBeVisible();
  await expectKept(tree, `${grown}\n  Toys\n    Dolls\n    Kites`);
  expect(await summaries(api, tree)).toHaveLength(2);
});

test("arrowing through a choice is one change", async ({ plant, page, api }) => {
  const tree = await plant(shop, {
    fields: [{ key: "kind", label: "Kind", type: "choice", choices: ["A", "B", "C"] }],
  });
  await tree.select("Food");
  await details(page).getByRole("combobox", { name: "Kind" }).focus();
  await press(page, "ArrowDown", "ArrowDown", "ArrowDown", "Tab");
  const food = await tree.id("Food");
  await expect.poll(async () => (await api.tree(tree.slug).category(food)).fields).toEqual({ kind: "C" });
  expect(await summaries(api, tree)).toHaveLength(2);
});

test("the Parent field's separator stands between Arabic names", async ({ plant, page }) => {
  const tree = await plant("ملابس\n  أحذية\n    صنادل");
  await tree.select("صنادل");
  const path = details(page).locator("[part=field] [part=path]");
  const [whole, name] = [await path.boundingBox(), await path.locator("bdi").boundingBox()];
  expect(name.x).toBeCloseTo(whole.x, 0);
  expect(name.x + name.width).toBeLessThan(whole.x + whole.width - 3);
});
