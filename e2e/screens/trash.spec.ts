import { numbered, press } from "../testing/editor";
import { button, expect, expectAccessible, shop, test } from "./testing/fixtures";

const rows = (page) => page.getByRole("treeitem");
const row = (page, name) => page.getByRole("treeitem", { name });
const branches = (page) => page.getByRole("list", { name: "Deleted branches" }).getByRole("listitem");

test("a viewer looks into a deleted branch with the keyboard", async ({ plant, signIn, addItem }) => {
  const tree = await plant(shop, { open: false });
  await addItem("Cider", tree, "Apple");
  await tree.send({ type: "update", id: await tree.id("Apple"), code: "A-1", visible: false });
  await tree.send({ type: "trash", ids: [await tree.id("Food")] });
  const { page } = await signIn("viewer");
  await page.goto(`/trees/${tree.slug}/trash`);

  await button(page, "Food from the top level").press("Enter");
  await expect(rows(page)).toHaveText([/Food/, /Fruit/, /Bread/]);
  await press(page, "Tab", "ArrowDown", "ArrowRight");
  await expect(rows(page)).toHaveText([/Food/, /Fruit/, /Apple.*A-1.*1 item/, /Pear/, /Bread/]);
  await press(page, "ArrowRight");
  await expect(row(page, "Apple, Code A-1, Hidden from the public, 1 item")).toBeFocused();
  await expectAccessible(page);

  await press(page, "ArrowDown", "ArrowLeft");
  await expect(row(page, "Fruit, 2 children")).toBeFocused();
  await press(page, "ArrowLeft", "End");
  await expect(rows(page)).toHaveCount(3);
  await expect(row(page, "Bread")).toBeFocused();
});

test("a long list of children is read in pages, and can be tried again", async ({ page, plant }) => {
  const tree = await plant(["Big", ...numbered(150, "Row", "  ")].join("\n"), { open: false });
  await tree.send({ type: "trash", ids: [await tree.id("Big")] });
  await page.goto(`/trees/${tree.slug}/trash`);
  await page.route("**/children*", (route) => route.abort());
  await button(page, "Big from the top level").click();
  await expect(row(page, "Try again")).toBeVisible();
  await page.unrouteAll();
  await row(page, "Try again").click();

  await expect(rows(page)).toHaveCount(102);
  await press(page, "End");
  await expect(row(page, "Show more (50 left)")).toBeFocused();
  await expectAccessible(page);
  await press(page, "Enter");
  await expect(rows(page)).toHaveCount(151);
  await press(page, "ArrowDown");
  await expect(rows(page).nth(101)).toBeFocused();
});

test("an address opens the trash at a category, however far down both lists it is", async ({
  page,
  plant,
}) => {
  const outline = ["Big", ...numbered(150, "Row", "  "), "    Needle", ...numbered(55, "Other")];
  const tree = await plant(outline.join("\n"), { open: false });
  const needle = await tree.id("Needle");
  const others = await Promise.all(numbered(55, "Other").map((name) => tree.id(name)));
  await tree.send({ type: "trash", ids: [await tree.id("Big")] });
  await tree.send({ type: "trash", ids: others });

  await page.goto(`/trees/${tree.slug}/trash?category=${needle}`);
  await expect(row(page, "Needle")).toBeFocused();
  await expect(row(page, "Needle")).toBeInViewport();
  await expect(branches(page)).toHaveCount(51);
  await expectAccessible(page);
  await row(page, "Show more").click();
  await expect(rows(page)).toHaveCount(152);
  await button(page, "Show more").click();
  await expect(branches(page)).toHaveCount(56);

  await button(page, "Restore Big").click();
  await expect(branches(page)).toHaveCount(55);
  await expect(rows(page)).toHaveCount(0);
  await page.reload();
  await expect(page.getByText("There is no such category in the trash")).toBeVisible();
});
