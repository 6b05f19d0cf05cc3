import { expandAll, expectKept, fromMenu, listOf, numbered, press } from "../testing/editor";
import { button, choose, details, expect, expectAccessible, shop, summaries, test } from "./testing/fixtures";

const dialogOf = (page) => page.getByRole("dialog");
const selectUpTo = (tree, name) => tree.reveal(name).then((row) => row.click({ modifiers: ["Shift"] }));

test("thirty are hidden with one click, and shown again with one undo", async ({ plant, page, api }) => {
  const tree = await plant(numbered(40).join("\n"));
  const hidden = async () => (await api.tree(tree.slug).filter({ only: ["hidden"] })).data.length;
  await tree.select("Row 1");
  await selectUpTo(tree, "Row 30");
  await button(details(page), "Hide").click();
  await expect.poll(hidden).toBe(30);
  await expectAccessible(page);
  expect((await summaries(api, tree))[0]).toBe("Hid Row 1 and 29 more");
  await press(page, "ControlOrMeta+z");
  await expect.poll(hidden).toBe(0);
});

test("a field is set on fifty, and cleared again", async ({ plant, page, api }) => {
  const fields = [
    { key: "rate", label: "Rate", type: "number" },
    { key: "title", label: "Title", type: "text", translated: true },
  ];
  const tree = await plant(["Top", ...numbered(49, "Row", "  ")].join("\n"), {
    fields,
    locales: ["en", "de"],
  });
  const count = async (has, locale?) => (await api.tree(tree.slug).filter({ has, locale })).data.length;
  await page.getByRole("combobox", { name: "Language" }).selectOption("de");
  await expandAll(tree);
  await tree.select("Top");
  await press(page, "ControlOrMeta+a");
  await button(details(page), "Set a field…").click();
  await dialogOf(page).getByLabel("Value").fill("much");
  await press(page, "Enter");
  await expect(dialogOf(page)).toContainText("Rate must be a number");
  await expectAccessible(page);
  await dialogOf(page).getByRole("combobox", { name: "Field" }).selectOption("Title");
  await dialogOf(page).getByLabel("Value").fill("Neu");
  await press(page, "Enter");
  await expect.poll(() => count("title", "de")).toBe(50);
  expect(await count("title", "en")).toBe(0);

  await fromMenu(tree, "Row 3", "Change", "Set a field…");
  await dialogOf(page).getByRole("combobox", { name: "Field" }).selectOption("Title");
  await button(dialogOf(page), "Clear the field").click();
  await expect.poll(() => count("title", "de")).toBe(0);
});

test("several are merged, and their children of one name joined", async ({ plant, page }) => {
  const before = "Men\n  Shoes\n    Boots\nGents\n  shoes\n    Sandals\n  Ties\nGuys";
  const tree = await plant(before);
  await tree.select("Gents", "Men", "Guys");
  await button(details(page), "Merge into…").click();
  const join = dialogOf(page).getByRole("checkbox", { name: "Join children of the same name" });
  await expect(join).toHaveAccessibleDescription("Otherwise Men will have more than one shoes.");
  await join.check();
  await expectAccessible(page);
  await button(dialogOf(page), "Merge").click();
  await expectKept(tree, "Men\n  Shoes\n    Boots\n    Sandals\n  Ties");
  await tree.undo();
  await tree.expect(before);
});

test("find and replace shows what it will do, leaves out what is unticked, and is one undo", async ({
  plant,
  page,
}) => {
  const before = "Tea\n  Green tea\n  Steam pots\n  Tea cups\nIced tea";
  const tree = await plant(before);
  await press(page, "ControlOrMeta+h");
  await dialogOf(page).getByLabel("Find", { exact: true }).fill("tea");
  const preview = dialogOf(page).getByRole("region", { name: "Preview" });
  await expect(preview).toContainText("A name can't be empty");
  await expect(dialogOf(page).getByRole("button", { name: /^Replace/ })).toBeDisabled();
  await dialogOf(page).getByLabel("Replace with").fill("Chai");
  await expect(preview).toContainText("SChaim pots");
  await dialogOf(page).getByLabel("Whole words").check();
  await expect(preview).toContainText("4 texts in 4 categories would change");
  await preview.getByRole("checkbox", { name: "Replace in Tea cups" }).uncheck();
  await expectAccessible(page);
  await button(dialogOf(page), "Replace in 3 categories").click();
  await expectKept(tree, "Chai\n  Green Chai\n  Steam pots\n  Tea cups\nIced Chai");
  await tree.undo();
  await tree.expect(before);

  await fromMenu(tree, "Tea", "Change", "Find and replace here…");
  await page.keyboard.type("e");
  await expect(preview).toContainText("4 texts in 4 categories");
});

test("items are attached in the details, dragged onto a row, and moved all at once", async ({
  plant,
  page,
  api,
  addItem,
}) => {
  const tree = await plant(shop);
  const [juice, cider] = [
    await addItem("Juice", tree, "Apple", "Drinks"),
    await addItem(`Cider ${tree.slug}`, tree),
  ];
  const placesOf = async ({ id }) =>
    (await api.items.get(id)).links.map(({ name, main }) => name + (main ? "*" : ""));
  await expandAll(tree);
  await tree.select("Fruit");
  await button(details(page), "Attach items…").click();
  await page.keyboard.type(tree.slug);
  await dialogOf(page).getByRole("checkbox", { name: cider.title }).check();
  await expectAccessible(page);
  await button(dialogOf(page), "Attach 1 item").click();
  await expect.poll(() => placesOf(cider)).toEqual(["Fruit"]);
  await expect(details(page).getByRole("link", { name: /^Cider/ })).toBeVisible();

  await details(page)
    .getByRole("link", { name: /^Juice/ })
    .dragTo(tree.row("Bread"));
  await expect.poll(() => placesOf(juice)).toEqual(["Bread*", "Drinks"]);

  await details(page)
    .getByRole("checkbox", { name: `Select ${cider.title}` })
    .check();
  await expectAccessible(page);
  await button(details(page), "Move 1…").click();
  await choose(dialogOf(page).getByRole("combobox", { name: "Move to" }), "Bread");
  await button(dialogOf(page), "Move").click();
  await expect.poll(() => placesOf(cider)).toEqual(["Bread"]);

  await fromMenu(tree, "Bread", "Change", "Move items…");
  await expect(dialogOf(page)).toContainText("Move 2 items from Bread");
  await choose(dialogOf(page).getByRole("combobox", { name: "Move to" }), "Pear");
  await button(dialogOf(page), "Move").click();
  await expect.poll(() => placesOf(juice)).toEqual(["Pear*", "Drinks"]);
  await tree.undo();
  await expect.poll(() => placesOf(cider)).toEqual(["Bread"]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 560 }, hasTouch: true, isMobile: true });

  test("taps select several, and Delete is in sight", async ({ plant, page }) => {
    const tree = await plant(numbered(5).join("\n"));
    await tree.row("Row 2").tap();
    await button(tree.row("Row 2"), "More actions").tap();
    await expect(page.getByRole("menuitem", { name: "Delete" })).toBeInViewport({ ratio: 1 });
    await page.getByRole("menuitem", { name: "Select several" }).tap();
    for (const name of ["Row 3", "Row 5", "Row 3"]) await tree.row(name).tap();
    await expect(listOf(page).getByRole("treeitem", { selected: true })).toHaveCount(2);
    await expectAccessible(page);
    await button(page, "Actions").tap();
    await page.getByRole("menuitem", { name: "Delete" }).tap();
    await tree.expectStored("Row 1\nRow 3\nRow 4");
  });

  test("Back closes the details, and the drag's label stays on the screen", async ({ plant, page }) => {
    const long = "A very long name of a category, which does not fit";
    const tree = await plant(`${long}\nOther`);
    await tree.row(long).tap();
    for (const close of [() => page.goBack(), () => button(page, "Close").tap(), () => page.goBack()]) {
      await button(tree.row(long), "Details").tap();
      await expect(dialogOf(page)).toBeVisible();
      await close();
      await expect(dialogOf(page)).toHaveCount(0);
      await expect(page).toHaveURL(/\?category=\d+$/);
    }

    const session = await page.context().newCDPSession(page);
    const { y } = await tree.row(long).boundingBox();
    const touch = (type, x, down) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y: y + down }] });
    await touch("touchStart", 100, 20);
    await expect(listOf(page)).toHaveAttribute("data-dragging");
    await touch("touchMove", 340, 60);
    await expect(page.locator("[data-drag-label]")).toContainText("→ Other");
    await expect(page.locator("[data-drag-label]")).toBeInViewport({ ratio: 1 });
  });
});
