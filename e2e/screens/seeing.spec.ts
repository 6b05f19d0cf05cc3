import { expandAll, listOf, numbered, press } from "../testing/editor";
import { button, details, expect, expectAccessible, shop, tab, test } from "./testing/fixtures";

const searchOf = (page) => page.getByRole("searchbox", { name: "Search categories" });
async function filterBy(page, name) {
  await button(page, "Filter").click();
  await page.getByRole("menu").getByText(name, { exact: true }).click();
}

test("the search takes ancestors' words and pasted paths, and offers near spellings", async ({
  plant,
  page,
}) => {
  const tree = await plant("Clothing\n  Dresses\n  Shirts & Tops\nToys\n  Dresses");
  for (const text of ["clothing dresses", "Clothing > Dresses"]) {
    await searchOf(page).fill(text);
    await expect(page).toHaveURL(new RegExp(text.slice(0, 8)));
    await tree.expectShown("Clothing\n  Dresses");
  }
  await searchOf(page).fill("shirts and tpos");
  await tree.expectShown("Clothing\n  Shirts & Tops");
  await expect(page.getByText("Nothing matches. 1 near spelling")).toBeVisible();

  await searchOf(page).fill("");
  await tree.select("Toys");
  await details(page).getByRole("combobox", { name: "Parent" }).fill("clohting");
  await expect(details(page).getByRole("treeitem")).toHaveText(["Clothing"]);
});

test("filters combine with each other and with the search", async ({ plant, page, addItem }) => {
  const fields = [
    { key: "kind", label: "Kind", type: "choice", choices: ["Fresh", "Tinned"], inherited: true },
  ];
  const tree = await plant(shop, { fields, locales: ["en", "de"] });
  await addItem("Bramley", tree, "Apple");
  await tree.send(
    { type: "update", id: await tree.id("Fruit"), visible: false, fields: { kind: "Fresh" } },
    { type: "update", id: await tree.id("Drinks"), locale: "de", name: "Getränke" },
  );
  await filterBy(page, "Hidden");
  await tree.expectShown("Food\n  Fruit");
  await button(page, "Remove the filter Hidden").click();

  await filterBy(page, "Empty");
  await tree.expectShown("Food\n  Fruit\n    Pear\n  Bread\nDrinks");
  await expect(tree.row("Pear")).toHaveAccessibleDescription("Inside a hidden branch");
  await filterBy(page, "By a field…");
  await expectAccessible(page);
  await button(page.getByRole("dialog"), "Filter").click();
  await tree.expectShown("Food\n  Bread\nDrinks");
  await filterBy(page, "Untranslated");
  await tree.expectShown("Food\n  Bread");
  await expectAccessible(page);

  await button(page, "Show whole tree").click();
  await filterBy(page, "By a field…");
  await page.getByRole("radio", { name: "Have the value…" }).check();
  await page.getByRole("combobox", { name: "Value" }).selectOption("Fresh");
  await button(page.getByRole("dialog"), "Filter").click();
  await searchOf(page).fill("ea");
  await tree.expectShown("Food\n  Fruit\n    Pear");
});

test("item counts come after the rows, and follow changes", async ({ plant, page, addItem }) => {
  const tree = await plant(shop);
  await addItem("Juice", tree, "Apple", "Pear");
  await button(page, "Tree actions").click();
  await page.getByRole("menuitemcheckbox", { name: "Show item counts" }).click();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/item-counts?*", (route) => released.then(() => route.fallback()));
  await page.reload();
  await tree.expect(shop);
  release();
  await expect(tree.row("Fruit")).toHaveAccessibleDescription("1 item in the branch, 0 here");
  await addItem("Jam", tree, "Fruit");
  await expect(tree.row("Fruit")).toHaveAccessibleDescription("2 items in the branch, 1 here");
  await expectAccessible(page);
});

test("ancestors stay in view, and never cover the row that has the focus", async ({ plant, page }) => {
  const tree = await plant(["Food", "  Fruit", ...numbered(80, "Row", "    "), "Drinks"].join("\n"));
  await expandAll(tree);
  const pinned = page.getByRole("navigation", { name: "Ancestors of the rows in view" });
  await expect(pinned).toHaveCount(0);
  await tree.select("Row 60");
  await expect(pinned.getByRole("button")).toHaveText(["Food", "Fruit"]);
  await expectAccessible(page);
  await press(page, ...Array(20).fill("ArrowUp"));
  const [cover, row] = [await pinned.boundingBox(), await tree.row("Row 40").boundingBox()];
  expect(row.y).toBeGreaterThanOrEqual(cover.y + cover.height - 1);
  await button(pinned, "Fruit").click();
  await expect(tree.row("Fruit")).toBeFocused();
  await expect(tree.row("Fruit")).toBeInViewport();
});

test("Back, a reload and the tab all return to the search, the language and the selection", async ({
  plant,
  page,
}) => {
  const tree = await plant(shop, { locales: ["en", "de"] });
  await page.getByRole("combobox", { name: "Language" }).selectOption("de");
  await searchOf(page).fill("ea");
  await tree.row("Bread").click();
  await tree.row("Pear").click();
  for (const goBack of [() => page.goBack(), () => tab(page, "Categories").click()]) {
    await tab(page, "History").click();
    await expect(page.getByRole("heading", { name: "History", level: 1 })).toBeVisible();
    await goBack();
    for (let reloads = 0; reloads < 2; reloads++) {
      await expect(tree.row("Pear")).toHaveAttribute("aria-selected", "true");
      await expect(searchOf(page)).toHaveValue("ea");
      await expect(listOf(page)).toHaveAttribute("lang", "de");
      await expect(tree.row("Drinks")).toHaveCount(0);
      await expect(page).toHaveURL(/category=\d+/);
      await page.reload();
    }
  }
});

test("links from the history and the overview open the editor on their rows", async ({ plant, page }) => {
  const tree = await plant("Food\n  Tea\n  Bread\n  tea\nDrinks\n  Juice");
  await tab(page, "Overview").click();
  await page.locator("a[href*='ids=']").first().click();
  await tree.expectShown("Food\n  Tea\n  tea");
  await page.goto(`/trees/${tree.slug}?finding=only-child`);
  await tree.expectShown("Drinks\n  Juice");
  await button(page, "Remove the filter Only children").click();
  await expect(tree.row("Food")).toBeVisible();

  const ids = [await tree.id("Bread"), await tree.id("Juice")];
  await tree.send({ type: "updateMany", edits: [{ ids, visible: false }] });
  await page.goto(`/trees/${tree.slug}?ids=${ids.join()},999999999&only=nonsense&has=nothing`);
  await tree.expectShown("Food\n  Bread\nDrinks\n  Juice");
});
