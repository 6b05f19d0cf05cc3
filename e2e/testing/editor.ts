import { expect } from "../../playwright";

export const groceries = `
  Food
    Fruit
      Apple
      Citrus
        Lemon
    Vegetables
  Drinks
    Tea`;

export const numbered = (count, name = "Row", indent = "") =>
  Array.from({ length: count }, (_, n) => `${indent}${name} ${n + 1}`);

export const listOf = (page) => page.getByRole("tree", { name: "Categories" });
export const nameField = (page) => listOf(page).getByRole("textbox", { name: "Name" });
export const alertOf = (page, text) => page.getByRole("alert").filter({ hasText: text });

export async function expandAll(tree) {
  await tree.page.getByRole("button", { name: "Tree actions" }).click();
  await tree.page.getByRole("menuitem", { name: "Expand all" }).click();
  await tree.saved();
}

export async function fromMenu(tree, name, ...items) {
  await (await tree.reveal(name)).click({ button: "right" });
  for (const item of items) await tree.page.getByRole("menuitem", { name: item, exact: true }).click();
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Expects the outline now, and again after a reload. */
export async function expectKept(tree, outline) {
  await tree.expect(outline);
  await tree.page.reload();
  await tree.expect(outline);
}

/** A point of a row: `down` is the share of its height, and `right` the pixels from the start of its name. */
export async function pointAt(tree, name, down = 0.5, right = 10) {
  const row = await tree.row(name).boundingBox();
  const label = await tree.row(name).locator("[data-name]").boundingBox();
  return { x: label.x + right, y: row.y + row.height * down };
}

export async function hoverAt(tree, name, down, right) {
  const { x, y } = await pointAt(tree, name, down, right);
  await tree.page.mouse.move(x, y, { steps: 2 });
}

export async function pickUp(tree, name) {
  await hoverAt(tree, name);
  await tree.page.mouse.down();
  await hoverAt(tree, name, 0.5, 30);
  await expect(listOf(tree.page)).toHaveAttribute("data-dragging");
}

/** Keeps the page's changes from reaching the server until the returned function is called. */
export async function holdWrites(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/trees/**", async (route) => {
    if (route.request().headers()["next-action"]) await released;
    await route.fallback();
  });
  return release;
}

/** Keeps the page from hearing of other people's changes. Call it before the editor opens. */
export const deafen = (page) => page.route("**/events?*", () => {});
