import { alertOf, numbered, press } from "../testing/editor";
import { button, details, expect, expectAccessible, shop, tab, test } from "./testing/fixtures";

const toastOf = (page, text) => page.getByRole("status").filter({ hasText: text });
const question = (page) => page.getByRole("dialog", { name: /^(Undo|Redo) “/ });
const entries = (page) => page.getByRole("list", { name: "Changes" }).getByRole("listitem");

async function rename(tree, from, to) {
  await tree.select(from);
  await press(tree.page, "F2");
  await tree.page.keyboard.type(`${to}\n`);
  await tree.saved();
}

test("a category's history asks before it undoes a colleague's change, and says what it undid", async ({
  page,
  plant,
}) => {
  const tree = await plant("Tea");
  await tree.send({ type: "update", id: await tree.id("Tea"), name: "Chai" });
  await tree.expectShown("Chai");
  await tree.select("Chai");
  const undo = button(entries(details(page)).filter({ hasText: "Renamed" }), "Undo");

  await undo.click();
  await expect(question(page)).toContainText("Undo “Renamed Tea to Chai”?Admin key made this change.");
  await expectAccessible(page);
  await expect(button(question(page), "Cancel")).toBeFocused();
  await press(page, "Enter");
  await tree.expect("Chai");

  await undo.click();
  await button(question(page), "Undo").click();
  await tree.expectStored("Tea");
  await button(toastOf(page, "Undone: Renamed Tea to Chai"), "Redo").click();
  await expect(toastOf(page, "Redone: Renamed Tea to Chai")).toBeVisible();
  await tree.expect("Chai");
});

test("on a phone, the question opens over the details and leaves them open", async ({ page, plant }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  const tree = await plant("Tea");
  await tree.send({ type: "update", id: await tree.id("Tea"), name: "Chai" });
  await tree.select("Chai");
  await tree.row("Chai").locator("[aria-label=Details], [title=Details]").click();
  const undo = button(entries(page).filter({ hasText: "Renamed" }), "Undo");
  await undo.click();
  await expect(button(question(page), "Cancel")).toBeFocused();
  await press(page, "Escape");
  await undo.click();
  await button(question(page), "Undo").click();
  await expect(entries(page).first()).toContainText("Undid “Renamed Tea to Chai”");
});

test("the keys and the toolbar ask before a large undo or redo, and its own toast does not", async ({
  page,
  plant,
}) => {
  const outline = ["Keep", "Big", ...numbered(120, "Row", "  ")].join("\n");
  const tree = await plant(outline);
  await tree.select("Big");
  await press(page, "Delete");
  await button(page, "Move to trash").click();
  await tree.expect("Keep");

  await press(page, "ControlOrMeta+z");
  await expect(question(page)).toContainText("You made this change. It touches 121 categories.");
  await tree.expectStored("Keep");
  await button(question(page), "Undo").click();
  await tree.expectStored(outline);
  await expect(tree.row("Big")).toBeFocused();

  await button(page.getByRole("main"), "Redo").first().click();
  await button(question(page), "Redo").click();
  await tree.expectStored("Keep");
  await button(toastOf(page, "Redone:"), "Undo").click();
  await tree.expectStored(outline);
});

test("Ctrl+Z steps past an emptied trash and a change that a colleague has built on", async ({
  page,
  plant,
}) => {
  const tree = await plant("Apple\nPear\nTea\nOld");
  await rename(tree, "Apple", "Quince");
  await rename(tree, "Pear", "Plum");
  await rename(tree, "Tea", "Chai");
  await tree.send({ type: "update", id: await tree.id("Chai"), name: "Mate" });
  await tree.send({ type: "trash", ids: [await tree.id("Old")] });
  await tab(page, "Trash").click();
  await button(page, "Empty trash…").click();
  await button(page, "Empty trash").click();
  await expect(page.getByText("The trash is empty")).toBeVisible();
  await tree.open();

  await tree.undo();
  await expect(alertOf(page, "It was final")).toBeVisible();
  await press(page, "F6", "Tab", "Tab");
  await expect(button(page, "Undo the one before")).toBeFocused();
  await press(page, "Enter");
  await button(alertOf(page, "Renamed Chai to Mate"), "Undo the one before").click();
  await expect(toastOf(page, "Undone: Renamed Pear to Plum")).toBeVisible();
  await tree.undo();
  await tree.expect("Apple\nPear\nMate");
});

test("the offer to step past a change ends with the next change", async ({ page, plant }) => {
  const tree = await plant("Apple\nTea");
  await rename(tree, "Tea", "Chai");
  await tree.send({ type: "update", id: await tree.id("Chai"), name: "Mate" });
  await tree.undo();
  await expect(button(page, "Undo the one before")).toBeVisible();
  await rename(tree, "Apple", "Quince");
  await expect(button(page, "Undo the one before")).toBeHidden({ timeout: 5_000 });
});

test("an empty trash shows what is kept for a redo, and erases it", async ({ page, plant, api }) => {
  const tree = await plant(shop, { open: false });
  await tree.send({ type: "undo" });
  await page.goto(`/trees/${tree.slug}/trash`);
  await expect(page.getByRole("main")).toContainText("6 categories whose creation was undone are kept");
  await button(page, "Empty trash…").click();
  await expect(page.getByRole("dialog")).toContainText("will be erased, and can then not be redone");
  await button(page, "Empty trash").click();
  await expect(page.getByText("The trash is empty")).toBeVisible();
  expect(await api.tree(tree.slug).undone()).toEqual({ categories: 0 });
});

test("pruning says what can then no longer be undone, and is for admins", async ({ page, plant, signIn }) => {
  const tree = await plant("Tea", { open: false });
  await tree.send({ type: "create", name: "Coffee" });
  await tree.send({ type: "undo" });
  const editor = await signIn("editor");
  await editor.page.goto(`/trees/${tree.slug}/history`);
  await expect(entries(editor.page)).toHaveCount(3);
  await expect(button(editor.page, "Prune…")).toHaveCount(0);

  await page.goto(`/trees/${tree.slug}/history`);
  await button(page, "Prune…").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("No change is that old");
  await expect(button(dialog, "Prune")).toBeDisabled();
  await dialog.getByLabel("Erase").selectOption("All changes until now");
  await expect(dialog).toContainText(
    /3 entries will be erased.*2 changes can then no longer.*1 category whose/,
  );
  await expectAccessible(page);
  await button(dialog, "Prune").click();
  await expect(entries(page)).toHaveCount(1);
  await expect(button(page, "Undo")).toHaveCount(0);
  await tree.expectStored("Tea");
});
