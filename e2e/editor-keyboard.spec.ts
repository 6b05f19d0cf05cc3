import { expect, test } from "../playwright";
import { alertOf, expectKept, groceries, holdWrites, nameField, numbered, press } from "./testing/editor";

test("a whole reorganisation by keyboard alone", async ({ plant, page }) => {
  const tree = await plant(groceries);
  const type = (text) => page.keyboard.type(text);

  await press(page, "ArrowDown", "Shift+ArrowRight");
  await type("veg");
  await expect(tree.row("Vegetables")).toBeFocused();
  await press(page, "Alt+ArrowUp");
  await expect(page.getByText("Moved Vegetables to position 1 of 2 in Food")).toBeAttached();
  await expect(tree.row("Vegetables")).toBeFocused();

  await press(page, "Shift+Enter");
  await type("Leek\nKale\n\n");
  await expect(tree.row("Kale")).toBeFocused();
  await press(page, "Shift+ArrowUp", "ControlOrMeta+g");
  await type("Greens\n");

  await type("lem");
  await press(page, "Alt+ArrowLeft", "Alt+Shift+ArrowUp", "F2");
  await type("Lime\n");
  await press(page, "ArrowDown", "ControlOrMeta+x", "End", "ControlOrMeta+v");
  await expect(tree.row("Apple")).toBeFocused();
  await press(page, "Alt+ArrowRight", "ControlOrMeta+d");
  await expect(tree.row("Apple").nth(1)).toBeFocused();
  await press(page, "F2");
  await type("Mint\n");

  await type("cit");
  await press(page, "Delete");
  await expect(tree.row("Lime")).toBeFocused();
  await press(page, "ControlOrMeta+Shift+m");
  await expect(page.getByRole("combobox", { name: "New parent" })).toBeFocused();
  await type("Drinks");
  await expect(page.getByRole("dialog").getByRole("treeitem")).toHaveCount(1);
  await press(page, "Enter", "Enter");
  await expect(tree.row("Lime")).toBeFocused();

  await press(page, "ArrowLeft", "Shift+F10");
  await expect(page.getByRole("menu")).toBeVisible();
  await type("sort");
  await press(page, "Enter");
  await expect(tree.row("Drinks")).toBeFocused();

  await expectKept(
    tree,
    `
    Food
      Vegetables
        Greens
          Leek
          Kale
      Fruit
    Drinks
      Lime
      Tea
        Apple
        Mint`,
  );
});

test("undo and redo work after a reload", async ({ plant, page }) => {
  const tree = await plant("Apple\nPear");
  await tree.select("Pear");
  await press(page, "Alt+ArrowRight");
  await expectKept(tree, "Apple\n  Pear");
  await tree.undo();
  await expectKept(tree, "Apple\nPear");
  await tree.redo();
  await expectKept(tree, "Apple\n  Pear");
});

test("a new category keeps its focus and its sibling's half-typed name when it gets its id", async ({
  plant,
  page,
}) => {
  const tree = await plant("");
  const release = await holdWrites(page);
  await page.getByRole("button", { name: "Add category" }).click();
  await page.keyboard.type("Tea\nCofee");
  await press(page, "ArrowLeft", "ArrowLeft");
  release();
  await tree.saved();
  await page.keyboard.type("f\n");
  await press(page, "Escape", "Alt+ArrowRight");
  await expectKept(tree, "Tea\n  Coffee");
});

test("Delete right after adding a child takes the child, not its parent", async ({ plant, page }) => {
  const tree = await plant("Tea\nCoffee");
  await tree.select("Tea");
  const release = await holdWrites(page);
  await press(page, "Shift+Enter");
  await page.keyboard.type("Green\n");
  await press(page, "Escape", "Delete");
  await expect(tree.row("Tea")).toBeFocused();
  release();
  await expectKept(tree, "Tea\nCoffee");
  await tree.undo();
  await tree.expect("Tea\n  Green\nCoffee");
});

test("pasting indented lines creates a branch, and a copied branch pastes whole", async ({
  plant,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const tree = await plant("Drinks\nShop");
  await tree.select("Drinks");
  await page.evaluate(() => navigator.clipboard.writeText("- Tea\n  - Green\n- Coffee"));
  await press(page, "ControlOrMeta+v");
  await tree.expectShown("Drinks\n  Tea\n    Green\n  Coffee\nShop");

  await tree.select("Tea");
  await press(page, "ControlOrMeta+c", "End", "ControlOrMeta+v");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("Tea\n\tGreen\n");
  await expectKept(tree, "Drinks\n  Tea\n    Green\n  Coffee\nShop\n  Tea\n    Green");
});

test("a branch can't be pasted into itself, and a refused name stays in its field", async ({
  plant,
  page,
}) => {
  const tree = await plant(groceries);
  await tree.reveal("Citrus");
  await tree.select("Fruit");
  await press(page, "ControlOrMeta+x", "c", "ControlOrMeta+v");
  await expect(alertOf(page, "Fruit can't go inside Citrus, which is part of it")).toBeVisible();

  await press(page, "F2");
  await nameField(page).fill("x".repeat(256));
  await press(page, "Enter");
  await expect(alertOf(page, "at most 255 characters")).toBeVisible();
  await expect(nameField(page)).toHaveValue("x".repeat(256));
  await press(page, "Escape");
  await expectKept(tree, groceries);
});

test("1,200 categories, most of them not read yet, are deleted as one change with one undo", async ({
  plant,
  page,
}) => {
  const outline = ["Keep", ...numbered(1_200, "Row", "  ")].join("\n");
  const tree = await plant(outline);
  await tree.select("Row 1");
  await press(page, "Shift+End");
  await expect(tree.row("Row 1200")).toBeFocused();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(150);
  await press(page, "Delete");
  await expectKept(tree, "Keep");
  await tree.undo();
  await tree.expectStored(outline);
});
