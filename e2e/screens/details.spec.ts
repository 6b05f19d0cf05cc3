import { holdWrites } from "../testing/editor";
import { button, choose, details, expect, field, shop, test } from "./testing/fixtures";

const stored = async (api, tree, name, locale?) =>
  api.tree(tree.slug).category(await tree.id(name), { locale });

test("typed text is saved by Enter, by leaving the field, and by selecting another category", async ({
  page,
  plant,
  api,
}) => {
  const tree = await plant(shop);
  await tree.select("Fruit");
  await field(page, "Name").fill("Fresh fruit");
  await page.keyboard.press("Enter");
  await field(page, "Slug").fill("fresh");
  await field(page, "Code").fill("F-1");
  await field(page, "Description").fill("Picked today.\nSold today.");
  await tree.select("Drinks");
  await expect(field(page, "Description")).toHaveValue("");
  await tree.saved();

  expect(await stored(api, tree, "Fresh fruit")).toMatchObject({
    path: "food/fresh",
    code: "F-1",
    description: "Picked today.\nSold today.",
  });
});

test("the parent field moves a category, and a breadcrumb selects one", async ({ page, plant }) => {
  const tree = await plant(shop);
  const release = await holdWrites(page);
  await tree.select("Bread");
  await choose(details(page).getByRole("combobox", { name: "Parent" }), "Drinks");
  await expect(details(page).getByText("drinks/bread")).toBeVisible();
  await button(details(page).getByRole("navigation"), "Drinks").click();
  // The move's late answer must not take the selection back.
  release();
  await tree.saved();
  await expect(field(page, "Name")).toHaveValue("Drinks");
  await tree.expect(`
    Food
      Fruit
        Apple
        Pear
    Drinks
      Bread`);
});

test("of two people editing a field, the second sees the conflict and keeps their text", async ({
  page,
  plant,
  signIn,
  api,
}) => {
  const tree = await plant(shop);
  const other = await signIn("editor", { name: "Editor Two" });
  const theirs = tree.on(other.page);
  await theirs.open();
  await Promise.all([tree.select("Fruit"), theirs.select("Fruit")]);

  await field(page, "Description").fill("Mine");
  await field(other.page, "Description").fill("Theirs");
  await field(other.page, "Code").fill("F-2");
  await other.page.keyboard.press("Enter");
  await expect(field(page, "Code")).toHaveValue("F-2");
  await expect(field(page, "Description")).toHaveValue("Mine");

  await field(page, "Description").blur();
  await expect(details(page).getByRole("alert")).toHaveText(
    "Editor Two has just changed the description of Fruit",
  );
  await expect(details(page).getByText("Their versionTheirs")).toBeVisible();
  await expect(field(page, "Description")).toHaveValue("Mine");
  expect((await stored(api, tree, "Fruit")).description).toBe("Theirs");

  await button(page, "Keep mine").click();
  await expect(field(other.page, "Description")).toHaveValue("Mine");
});

test("refused text waits for its writer, also when its category is deleted", async ({ page, plant }) => {
  const tree = await plant(shop);
  await tree.send({ type: "update", id: await tree.id("Drinks"), code: "X" });
  await tree.select("Fruit");
  await field(page, "Code").fill("X");
  await tree.select("Bread");
  await expect(details(page).getByRole("alert")).toContainText("Code of Fruit was not saved");
  await button(page, "Go there").click();
  await expect(field(page, "Code")).toHaveValue("X");
  await field(page, "Code").press("Escape");
  await expect(field(page, "Code")).toHaveValue("");

  await field(page, "Description").fill("A long thought");
  await tree.send({ type: "trash", ids: [await tree.id("Fruit")] });
  await expect(details(page).getByRole("alert")).toContainText("Fruit has been moved to the trash");
  await expect(details(page).getByRole("alert")).toContainText("A long thought");
});

test("a missing translation is marked, and can be given and taken away", async ({ page, plant, api }) => {
  const tree = await plant(shop, { locales: ["en", "de"], open: false });
  await page.goto(`/trees/${tree.slug}?locale=de&category=${await tree.id("Fruit")}`);
  await expect(field(page, "Name")).toHaveAttribute("placeholder", "Fruit");
  await expect(details(page).getByText("Shown in English")).toHaveCount(2);

  await field(page, "Name").fill("Obst");
  await page.keyboard.press("Enter");
  await expect(details(page).getByText("food/obst")).toBeVisible();
  await expect(details(page).getByText("Shown in English")).toHaveCount(0);
  expect((await stored(api, tree, "Fruit")).name).toBe("Fruit");

  await field(page, "Name").fill("");
  await page.keyboard.press("Enter");
  await tree.saved();
  expect((await stored(api, tree, "Fruit", "de")).fallback).toContain("name");
});

test("the tree's own fields are checked and stored", async ({ page, plant, api }) => {
  const tree = await plant(shop, {
    fields: [
      { key: "tax", label: "Tax", type: "number" },
      { key: "banner", label: "Banner", type: "url" },
      { key: "sale", label: "On sale", type: "boolean" },
      { key: "season", label: "Season", type: "choice", choices: ["Summer", "Winter"] },
    ],
  });
  await tree.select("Fruit");
  await field(page, "Tax").fill("seven");
  await field(page, "Banner").fill("javascript:alert(1)");
  await page.keyboard.press("Enter");
  await expect(details(page).getByRole("alert")).toHaveText([
    /Tax must be a number/,
    /Banner must be an address/,
  ]);

  await field(page, "Tax").fill("7.5");
  await field(page, "Banner").fill("https://example.com/a.png");
  await page.keyboard.press("Enter");
  await details(page).getByLabel("On sale").selectOption("No");
  await details(page).getByLabel("Season").selectOption("Winter");
  await details(page).getByRole("switch", { name: "Visible" }).click();
  await tree.saved();
  expect(await stored(api, tree, "Fruit")).toMatchObject({
    visible: false,
    fields: { tax: 7.5, banner: "https://example.com/a.png", sale: false, season: "Winter" },
  });
});

test("an item in a parent and its child counts once, and no row waits for a count", async ({
  page,
  plant,
  addItem,
}) => {
  const tree = await plant("P\n  C", { open: false });
  await addItem("Both", tree, "P", "C");
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/items/count*", (route) => held.then(() => route.continue()));

  await tree.open();
  await tree.select("P");
  await expect(details(page).getByRole("link", { name: /^Both/ })).toHaveCount(1);
  release();
  await expect(button(page, "Here 1")).toBeVisible();
  await expect(button(page, "In branch 1")).toBeVisible();

  await page.getByRole("link", { name: "Open this list in Items" }).click();
  await expect(page.getByRole("rowheader")).toHaveText(["Both"]);
  await expect(page.getByText("1 item", { exact: true })).toBeVisible();
});
