import AxeBuilder from "@axe-core/playwright";
import { choose, expect, test } from "../playwright";
import { expandAll, expectKept, fromMenu, groceries, listOf, nameField, press } from "./testing/editor";

const button = (page, name) => page.getByRole("button", { name, exact: true });

test("the selection is in the address, and what is open survives a reload", async ({ plant, page }) => {
  const tree = await plant(groceries);
  await tree.reveal("Tea");
  await page.goto(`/trees/${tree.slug}?category=${await tree.id("Lemon")}`);
  await expect(tree.row("Lemon")).toBeFocused();
  await page.getByRole("complementary", { name: "Details" }).getByRole("button", { name: "Fruit" }).click();
  await expect(page).toHaveURL(new RegExp(`category=${await tree.id("Fruit")}$`));
  await page.reload();
  await expect(tree.row("Fruit")).toHaveAttribute("aria-selected", "true");
  await tree.expectShown(groceries);
});

test("with a mouse but no dragging, every move is possible, and the focus stays", async ({ plant, page }) => {
  const tree = await plant(groceries);
  await fromMenu(tree, "Tea", "Move to…");
  await choose(page.getByRole("combobox", { name: "New parent" }), "Citrus");
  await button(page, "Move").click();
  await expect(tree.row("Tea")).toBeFocused();
  await fromMenu(tree, "Tea", "Move", "Move to top");
  await expect(tree.row("Tea")).toBeFocused();
  await fromMenu(tree, "Apple", "Move to…");
  await button(page, "Move").click();
  await fromMenu(tree, "Vegetables", "Cut");
  await fromMenu(tree, "Drinks", "Paste", "Paste before");
  await expect(tree.row("Vegetables")).toBeFocused();
  await expectKept(
    tree,
    `
    Food
      Fruit
        Citrus
          Tea
          Lemon
    Vegetables
    Drinks
    Apple`,
  );
});

test("delete counts what it touches, and can trash the branch, lift the children or make them roots", async ({
  plant,
  page,
}) => {
  const tree = await plant(groceries);
  const outcomes = {
    "Trash the whole branch": ["4 categories", "Food\n  Vegetables\nDrinks\n  Tea"],
    "Lift the children": ["1 category", "Food\n  Apple\n  Citrus\n    Lemon\n  Vegetables\nDrinks\n  Tea"],
    "Make the children top-level": [
      "1 category",
      "Food\n  Vegetables\nDrinks\n  Tea\nApple\nCitrus\n  Lemon",
    ],
  };
  for (const [choice, [count, outline]] of Object.entries(outcomes)) {
    await fromMenu(tree, "Fruit", "Delete");
    await page.getByRole("radio", { name: choice }).check();
    await expect(page.getByRole("dialog")).toContainText(`${count} and no items`);
    await button(page, "Move to trash").click();
    await expectKept(tree, outline);
    await tree.undo();
    await tree.expect(groceries);
  }

  await tree.send({ type: "configure", restrictDelete: true });
  await fromMenu(tree, "Fruit", "Delete");
  await expect(page.getByRole("dialog")).toContainText("refuse deleting a category that has children");
  await expect(button(page, "Move to trash")).toHaveCount(0);
});

test("the items of a deleted category can go elsewhere, and a merge takes them along", async ({
  plant,
  page,
  espalier,
}) => {
  const tree = await plant(groceries);
  const created = await page.request.post("/api/v1/items", {
    headers: { Authorization: `Bearer ${espalier.key}` },
    data: { key: `sencha-${tree.slug}`, title: "Sencha" },
  });
  const itemId = (await created.json()).data.id;
  await tree.send({ type: "link", attach: [{ itemId, categoryId: await tree.id("Tea") }] });
  const places = async () => {
    const { data } = await (await page.request.get(`/api/v1/items/${itemId}`)).json();
    return data.links.map((link) => link.name);
  };

  await fromMenu(tree, "Tea", "Delete");
  await expect(page.getByRole("dialog")).toContainText("1 category and 1 item");
  await choose(page.getByRole("combobox", { name: "Move the items to" }), "Citrus");
  await button(page, "Move to trash").click();
  await tree.saved();

  await fromMenu(tree, "Citrus", "Merge into…");
  await choose(page.getByRole("combobox", { name: "Merge into" }), "Drinks");
  await expect(page.getByRole("region", { name: "Preview" })).toContainText(
    "1 child will move to Drinks.1 item will move",
  );
  await button(page, "Merge").click();
  await expect(tree.row("Drinks")).toBeFocused();
  await expectKept(tree, "Food\n  Fruit\n    Apple\n  Vegetables\nDrinks\n  Lemon");
  expect(await places()).toEqual(["Drinks"]);
  await tree.undo();
  await tree.expect("Food\n  Fruit\n    Apple\n    Citrus\n      Lemon\n  Vegetables\nDrinks");
  expect(await places()).toEqual(["Citrus"]);
});

test("search shows hits within their ancestors, and they can be moved from there", async ({
  plant,
  page,
}) => {
  const tree = await plant(`${groceries}\n    Lemonade`);
  await press(page, "/");
  await page.keyboard.type("lemon\n");
  await tree.expectShown("Food\n  Fruit\n    Citrus\n      Lemon\nDrinks\n  Lemonade");
  await expect(tree.row("Lemon")).toBeFocused();
  await tree.drag("Lemon", { inside: "Drinks" });
  await tree.saved();
  await tree.expectShown("Drinks\n  Lemon\n  Lemonade");

  await press(page, "Escape");
  await expect(page.getByRole("searchbox")).toHaveValue("");
  await tree.expectShown("Food\nDrinks\n  Tea\n  Lemonade\n  Lemon");
  await expect(tree.row("Lemon")).toBeFocused();
  await expectKept(
    tree,
    "Food\n  Fruit\n    Apple\n    Citrus\n  Vegetables\nDrinks\n  Tea\n  Lemonade\n  Lemon",
  );
});

test("untranslated names are listed, translated one after the other, and sorted by their language", async ({
  plant,
  page,
}) => {
  const tree = await plant("Fruit\n  Apples\n  Lemons", { locales: ["en", "sv"] });
  await tree.send({ type: "update", id: await tree.id("Fruit"), locale: "sv", name: "Frukt" });
  await page.getByRole("combobox", { name: "Language" }).selectOption("sv");
  await button(page, "Show untranslated").click();
  await expect(page.getByText("2 untranslated names")).toBeVisible();
  await expect(tree.row("Apples")).toHaveAccessibleDescription("Not translated");

  await tree.row("Apples").locator("[data-name]").dblclick();
  await page.keyboard.type("Äpplen\nCitroner\n");
  await expect(page.getByText("Every name is translated")).toBeVisible();
  await button(page, "Show whole tree").click();
  await fromMenu(tree, "Frukt", "Sort children A to Z");
  await tree.saved();
  await page.reload();
  await tree.expectShown("Frukt\n  Citroner\n  Äpplen");
  await tree.expectStored("Fruit\n  Lemons\n  Apples");
});

test("a viewer is offered nothing that would be refused", async ({ plant, signIn }) => {
  const { page } = await signIn("viewer");
  const tree = (await plant(groceries, { open: false })).on(page);
  const writes = [];
  page.on("request", (request) => request.method() !== "GET" && writes.push(request.url()));
  await tree.open();
  await tree.select("Fruit");
  await expect(page.getByRole("button", { name: /Add|Undo|Redo|Delete|Rename|Move/ })).toHaveCount(0);
  await press(
    page,
    "F2",
    "Enter",
    "Delete",
    "Alt+ArrowDown",
    "ControlOrMeta+d",
    "ControlOrMeta+z",
    "ControlOrMeta+c",
    "ControlOrMeta+v",
  );
  await tree.row("Fruit").dragTo(tree.row("Drinks"));
  await expect(nameField(page)).toHaveCount(0);
  await tree.row("Fruit").click({ button: "right" });
  await expect(page.getByRole("menuitem")).toHaveText([/Copy/, /Expand branch/, /Collapse branch/]);
  await press(page, "Escape");
  await tree.expect(groceries);
  expect(writes).toEqual([]);
});

test("axe finds nothing in the editor, its menu and its dialogs", async ({ plant, page }) => {
  const tree = await plant(groceries, { locales: ["en", "de"] });
  const expectClean = async (part) => {
    const axe = new AxeBuilder({ page });
    const { violations } = await (part ? axe.include(part) : axe).analyze();
    expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
  };
  await expandAll(tree);
  await tree.select("Fruit");
  await expectClean();

  await page.emulateMedia({ colorScheme: "dark" });
  await page.getByRole("searchbox", { name: "Search categories" }).fill("fru");
  await expect(listOf(page).getByRole("treeitem")).toHaveCount(2);
  await fromMenu(tree, "Fruit", "Rename");
  await expectClean();
  await press(page, "Escape", "Shift+F10");
  await expectClean("[role=menu]");
  await press(page, "Escape");

  for (const open of [
    () => press(page, "?"),
    ...["Delete", "Move to…", "Merge into…"].map((item) => () => fromMenu(tree, "Fruit", item)),
  ]) {
    await expect(tree.row("Fruit")).toBeFocused();
    await open();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectClean("[role=dialog]");
    await press(page, "Escape");
  }
});
