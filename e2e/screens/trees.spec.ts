import { randomUUID } from "node:crypto";
import { button, expect, shop, test } from "./testing/fixtures";

test("a tree is created, renamed, and deleted only by its name", async ({ page }) => {
  const name = `Recipes ${randomUUID().slice(0, 6)}`;
  await page.goto("/");
  await button(page, "New tree").click();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText("A tree's name can't be empty");
  await page.getByLabel("Name").fill(name);
  await page.getByRole("radio", { name: "From a file" }).check();
  await button(page, "Create tree").click();
  await expect(page).toHaveURL(/\/trees\/recipes-\w+\/import$/);

  await page.goBack();
  await button(page, `Actions for ${name}`).click();
  await page.getByRole("menuitem", { name: "Rename…" }).click();
  await expect(page.getByLabel("Name", { exact: true })).toBeFocused();
  await page.keyboard.type(`Old ${name}\n`);

  await button(page, `Actions for Old ${name}`).click();
  await page.getByRole("menuitem", { name: "Delete…" }).click();
  await page.getByLabel("Type the tree's name").fill(name);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("give its name");
  await page.getByLabel("Type the tree's name").fill(`Old ${name}`);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.getByRole("link", { name })).toHaveCount(0);
});

test("settings are stored as they are made", async ({ page, plant, api }) => {
  const tree = await plant(shop, { open: false });
  const dialog = page.getByRole("dialog");
  await page.goto(`/trees/${tree.slug}/settings`);
  await page.getByRole("switch", { name: "Public" }).click();
  await page.getByRole("switch", { name: "Refuse to delete" }).click();

  await button(page, "Add language").click();
  await dialog.getByLabel("Language").fill("German");
  await button(dialog, "Add").click();
  await button(page, "Make default").click();
  await expect(page.getByText("German can't be the default: 6 categories have no name in it")).toBeVisible();

  await button(page, "Add field").click();
  await dialog.getByLabel("Label").fill("Tax class");
  await dialog.getByLabel("Type").selectOption("Choice");
  await button(dialog, "Add").click();
  await expect(dialog.getByRole("alert")).toHaveText("A choice field needs at least one choice");
  await dialog.getByLabel("Choices").fill("Full\nReduced\n");
  await button(dialog, "Add").click();

  await button(page, "Remove Tax class").click();
  await expect(page.getByText("No fields yet")).toBeVisible();
  await button(page, "Undo").click();
  await expect(button(page, "Edit Tax class")).toBeVisible();

  const slug = `${tree.slug}-new`;
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("Grocer");
  await page.getByRole("textbox", { name: "Address" }).fill(slug);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`/trees/${slug}/settings`);
  await expect(page.getByRole("banner")).toContainText("Grocer");
  expect(await api.tree(slug).info()).toMatchObject({
    public: true,
    restrictDelete: true,
    locales: ["en", "de"],
    fields: [{ key: "tax_class", label: "Tax class", type: "choice", choices: ["Full", "Reduced"] }],
  });
});

test("deleting a tree says how much it touches, and keeps the items", async ({
  page,
  plant,
  addItem,
  api,
}) => {
  const tree = await plant(shop, { name: "Doomed", open: false });
  const { id } = await addItem("Pie", tree, "Apple", "Pear");
  await page.goto(`/trees/${tree.slug}/settings`);
  await button(page, "Delete tree…").click();
  await expect(page.getByRole("dialog")).toContainText(/6 categories.*1 item will be kept/);
  await page.getByLabel("Type the tree's name").fill("Doomed");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Trees" })).toBeVisible();
  expect((await api.items.get(id)).links).toEqual([]);

  await page.goto(`/trees/${tree.slug}`);
  await expect(page.getByRole("heading")).toHaveText("There is no such page");
});

test("a chosen theme outlasts a reload", async ({ page }) => {
  const background = () => page.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("/");
  const dark = await background();
  await page.emulateMedia({ colorScheme: "light" });
  expect(await background()).not.toBe(dark);

  await button(page, "Theme").click();
  await page.getByRole("menuitemradio", { name: "Dark" }).click();
  await page.reload();
  expect(await background()).toBe(dark);
});
