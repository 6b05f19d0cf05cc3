import { expect, test } from "../playwright";
import {
  alertOf,
  deafen,
  expandAll,
  expectKept,
  groceries,
  holdWrites,
  hoverAt,
  listOf,
  numbered,
  pickUp,
  pointAt,
} from "./testing/editor";

const line = (page) => page.locator("[data-drop=line]");

test("a row drops before, after and inside another, and a selection drops as one change", async ({
  plant,
  page,
}) => {
  const tree = await plant(groceries);
  await tree.drag("Tea", { before: "Apple" });
  await tree.drag("Lemon", { after: "Tea" });
  await tree.drag("Citrus", { inside: "Vegetables" });
  const moved = `
    Food
      Fruit
        Tea
        Lemon
        Apple
      Vegetables
        Citrus
    Drinks`;
  await tree.expect(moved);
  await expect(page.getByRole("status").filter({ hasText: "Moved Citrus into Vegetables" })).toBeVisible();

  await tree.select("Citrus", "Vegetables", "Tea");
  await tree.drag("Vegetables", { inside: "Drinks" });
  await tree.expect(`
    Food
      Fruit
        Lemon
        Apple
    Drinks
      Tea
      Vegetables
        Citrus`);
  await page.getByRole("status").getByRole("button", { name: "Undo" }).click();
  await expectKept(tree, moved);
});

test("where a branch ends, the pointer's sideways position picks the depth", async ({ plant, page }) => {
  const tree = await plant(groceries);
  await expandAll(tree);
  await pickUp(tree, "Tea");
  for (const [right, sibling] of [
    [5, "Lemon"],
    [-15, "Citrus"],
    [-70, "Fruit"],
    [-10, "Citrus"],
  ]) {
    await hoverAt(tree, "Lemon", 0.9, right);
    const { x } = await pointAt(tree, sibling, 0, 0);
    await expect.poll(async () => (await line(page).boundingBox())?.x).toBe(x);
  }
  await page.mouse.up();
  await expectKept(
    tree,
    `
    Food
      Fruit
        Apple
        Citrus
          Lemon
        Tea
      Vegetables
    Drinks`,
  );
});

test("one of 12 siblings lands where the line showed, down and then up", async ({ plant, page }) => {
  const rows = numbered(12);
  const tree = await plant(rows.join("\n"));
  for (const [target, down, index] of [
    ["Row 9", 0.9, 8],
    ["Row 4", 0.1, 2],
  ]) {
    await pickUp(tree, "Row 2");
    await hoverAt(tree, target, down);
    const { y } = await pointAt(tree, target, Math.round(down));
    await expect.poll(async () => (await line(page).boundingBox())?.y).toBe(y - 1);
    await page.mouse.up();
    await expectKept(tree, rows.toSpliced(1, 1).toSpliced(index, 0, "Row 2").join("\n"));
  }
});

test("resting opens a branch, a branch is not its own target, and Escape cancels", async ({
  plant,
  page,
}) => {
  const tree = await plant(groceries);
  await tree.reveal("Apple");
  await pickUp(tree, "Fruit");
  await hoverAt(tree, "Drinks");
  await expect(tree.row("Tea")).toBeVisible();
  await hoverAt(tree, "Apple");
  await expect(page.locator("[data-drop]")).toHaveCount(0);
  await hoverAt(tree, "Tea", 0.9);
  await expect(line(page)).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(line(page)).toHaveCount(0);
  await page.mouse.up();
  await expect(tree.row("Fruit")).toBeFocused();
  await expectKept(tree, groceries);
});

test("the edge scrolls far down a list that is still being read, and the drop lands there", async ({
  plant,
  page,
}) => {
  const rows = numbered(260);
  const tree = await plant(rows.join("\n"));
  await pickUp(tree, "Row 1");
  const list = await listOf(page).boundingBox();
  await page.mouse.move(200, list.y + list.height - 1, { steps: 3 });
  await expect(tree.row("Row 260")).toBeInViewport({ timeout: 30_000 });
  await page.mouse.move(200, list.y + list.height / 2);
  await hoverAt(tree, "Row 250", 0.9);
  await page.mouse.up();
  await tree.expectStored(rows.slice(1).toSpliced(249, 0, "Row 1").join("\n"));
  await page.reload();
  await expect(tree.row("Row 1")).toBeInViewport();
  await expect(tree.row("Row 1")).toHaveAttribute("aria-posinset", "250");
});

test("quick drags on a slow connection show at once and are stored in order, and a refused one goes back", async ({
  plant,
  page,
}) => {
  await deafen(page);
  const tree = await plant("Apple\nPear\nPlum\nTea");
  const release = await holdWrites(page);
  await tree.drag("Apple", { after: "Plum" });
  await tree.drag("Pear", { inside: "Apple" });
  await tree.drag("Plum", { inside: "Tea" });
  await tree.expectShown("Apple\n  Pear\nTea\n  Plum");
  await tree.send({ type: "trash", ids: [await tree.id("Tea")] });
  release();
  await expect(alertOf(page, /Tea.*(trash|deleted)/)).toBeVisible();
  await expectKept(tree, "Plum\nApple\n  Pear");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("a swipe scrolls, a long press drags, and the details are a sheet", async ({ plant, page }) => {
    const rows = numbered(24);
    const tree = await plant(rows.join("\n"));
    const session = await page.context().newCDPSession(page);
    const touch = (type, point) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: point ? [point] : [] });

    await touch("touchStart", await pointAt(tree, "Row 2"));
    await expect(listOf(page)).toHaveAttribute("data-dragging");
    for (const name of ["Row 3", "Row 4", "Row 5"]) await touch("touchMove", await pointAt(tree, name, 0.9));
    await expect(line(page)).toBeVisible();
    await touch("touchEnd");

    await tree.row("Row 8").tap();
    await tree.row("Row 8").getByRole("button", { name: "Details" }).tap();
    await expect(page.getByRole("dialog", { name: "Details" })).toContainText("Row 8");
    await page.getByRole("button", { name: "Close" }).tap();
    await expect(page.getByRole("dialog")).toHaveCount(0);

    const { x, y } = await pointAt(tree, "Row 9");
    await touch("touchStart", { x, y });
    for (const up of [30, 60, 90, 120, 150]) await touch("touchMove", { x, y: y - up });
    await touch("touchEnd");
    await expect.poll(() => listOf(page).evaluate((list) => list.scrollTop)).toBeGreaterThan(50);
    await expectKept(tree, rows.toSpliced(1, 1).toSpliced(4, 0, "Row 2").join("\n"));
  });
});
