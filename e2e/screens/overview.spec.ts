import { button, expect, expectAccessible, shop, test } from "./testing/fixtures";

const picture = (page) => page.getByRole("list", { name: "Treemap" });
const link = (scope, name) => scope.getByRole("link", { name, exact: true });
const zoomed = (page) => page.getByRole("navigation", { name: "Zoom" }).locator("[aria-current]");
const finding = (page, name) => page.getByRole("region", { name, exact: true });
const count = (page, name) => finding(page, name).getByRole("status");
const entries = (page, name) => finding(page, name).getByRole("list", { name: "Found" }).getByRole("link");
const openAll = (page, name) => finding(page, name).getByRole("link", { name: "Open all" });

const untidy = `
  Food
    Fruit
      Apple
      APPLE
      Pear
    Bread
      food
  Drinks
    Tea`;

test("the picture zooms in, Back zooms out, and the table says the same", async ({ page, plant }) => {
  const tree = await plant(shop, { open: false });
  const editor = async (name) => `/trees/${tree.slug}?category=${await tree.id(name)}`;
  await page.goto(`/trees/${tree.slug}/overview`);
  await expect(zoomed(page)).toHaveText("Whole tree 6 categories");
  await expect(link(picture(page), "Open Fruit in the editor")).toHaveAttribute(
    "href",
    await editor("Fruit"),
  );
  await expectAccessible(page);

  await link(picture(page), "Fruit in Food, 3 categories").click({ position: { x: 20, y: 10 } });
  await expect(picture(page).getByRole("link")).toHaveText(["Apple", "Pear"]);
  await page.reload();
  await expect(zoomed(page)).toHaveText("Fruit 3 categories");
  await page.goBack();
  await expect(zoomed(page)).toHaveText("Whole tree 6 categories");

  await link(page, "Table").click();
  await expect(page.getByRole("table").getByRole("row")).toHaveText([
    /Share/,
    "Food2583.3%",
    "Drinks0116.7%",
  ]);
  await expectAccessible(page);
  await link(page, "Food").click();
  await expect(page.getByRole("rowheader")).toHaveText(["Fruit", "Bread"]);
  await link(page, "Open Bread in the editor").click();
  await expect(page.getByRole("treeitem", { selected: true })).toContainText("Bread");
});

test("the picture is one stop for Tab, and keeps the focus through a zoom", async ({ page, plant }) => {
  const tree = await plant(shop, { open: false });
  await page.goto(`/trees/${tree.slug}/overview`);
  await expect(picture(page).getByRole("link").first()).toBeVisible();
  await link(page, "Open in the editor").focus();
  for (const [key, name] of [
    ["Tab", "Food, 5 categories"],
    ["ArrowDown", "Drinks, 1 category. Open in the editor"],
    ["Home", "Food, 5 categories"],
    ["ArrowRight", "Fruit in Food, 3 categories"],
    ["Tab", "Open Fruit in the editor"],
    ["Shift+Tab", "Fruit in Food, 3 categories"],
  ]) {
    await page.keyboard.press(key);
    await expect(link(picture(page), name)).toBeFocused();
  }
  await page.keyboard.press("Enter");
  await expect(link(picture(page), "Apple, 1 category. Open in the editor")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("treeitem", { selected: true })).toContainText("Apple");
});

test("by items, each counts once, and those without a category lead to the Items page", async ({
  page,
  plant,
  addItem,
}) => {
  const tree = await plant(shop, { open: false });
  await page.goto(`/trees/${tree.slug}/overview?by=items`);
  await expect(page.getByText("No items to draw")).toBeVisible();
  await expect(finding(page, "Empty leaves")).toContainText("This tree has no items");

  await addItem("Salad", tree, "Apple", "Pear");
  await addItem("Juice", tree, "Apple", "Drinks");
  const stray = await addItem("!A stray", tree);
  await page.reload();
  await expect(link(picture(page), "Food, 2 items")).toBeVisible();
  await expect(entries(page, "Empty leaves")).toHaveText(["Food › Bread"]);

  const strays = "Items with no category";
  await expect(openAll(page, strays)).toHaveAttribute("href", `/items?unlinkedIn=${tree.slug}`);
  await expect(entries(page, strays).first()).toHaveAttribute(
    "href",
    `/items?unlinkedIn=${tree.slug}&item=${stray.id}`,
  );
  const before = Number((await count(page, strays).innerText()).replace(",", ""));
  await button(page, "Dismiss !A stray").first().click();
  await page.reload();
  await expect(count(page, strays)).toHaveText((before - 1).toLocaleString("en"));
  await expectAccessible(page);
});

test("each finding leads a viewer to its rows, in the language shown", async ({ plant, api, signIn }) => {
  const tree = await plant(untidy, { open: false, locales: ["en", "de"] });
  const editor = `/trees/${tree.slug}`;
  const [apple, twin, food] = [await tree.id("Apple"), await tree.id("APPLE"), await tree.id("Food")];
  await api.tree(tree.slug).update(food, { locale: "de", name: "Essen" });
  const { page } = await signIn("viewer");
  await page.goto(`${editor}/overview`);

  const twins = "Siblings of one name";
  await expect(entries(page, twins)).toHaveText(["Food › Fruit › Apple 2 siblings"]);
  await expect(entries(page, twins)).toHaveAttribute("href", `${editor}?ids=${apple},${twin}`);
  await expect(openAll(page, twins)).toHaveAttribute("href", `${editor}?finding=same-name`);
  await expect(entries(page, "Named as an ancestor")).toHaveText(["Food › Bread › food"]);
  await expect(entries(page, "Only children")).toHaveText(["Food › Bread › food", "Drinks › Tea"]);

  const german = "Missing translations: German";
  await expect(count(page, german)).toHaveText("8");
  await expect(openAll(page, german)).toHaveAttribute("href", `${editor}?locale=de&only=untranslated`);
  await button(finding(page, german), "Show more").click();
  await expect(entries(page, german)).toHaveCount(8);
  await expectAccessible(page);

  await page.getByRole("combobox", { name: "Language" }).selectOption("de");
  await expect(link(picture(page), "Essen, 7 categories")).toBeVisible();
  await expect(count(page, "Named as an ancestor")).toHaveText("None");
  await expect(entries(page, twins)).toHaveAttribute("href", `${editor}?ids=${apple},${twin}&locale=de`);
  await expect(openAll(page, twins)).toHaveAttribute("href", `${editor}?finding=same-name&locale=de`);
});

test("thresholds and dismissals outlast a reload, and can be taken back", async ({ page, plant }) => {
  const tree = await plant(untidy, { open: false });
  await page.goto(`/trees/${tree.slug}/overview`);
  await expect(count(page, "More than 100 children")).toHaveText("None");
  await page.getByLabel("Most children").fill("2");
  await expect(entries(page, "More than 2 children")).toHaveText(["Food › Fruit 3 children"]);
  await button(finding(page, "Only children"), "Dismiss food").click();
  await expect(button(page, "Dismiss Tea")).toBeFocused();
  await button(page, "Dismiss “Siblings of one name”").click();

  await page.reload();
  await expect(openAll(page, "More than 2 children")).toHaveAttribute(
    "href",
    `/trees/${tree.slug}?finding=wide&threshold=2`,
  );
  await expect(count(page, "Only children")).toHaveText("1");
  await expect(count(page, "Siblings of one name")).toHaveText("Dismissed");
  await button(page, "1 dismissed").click();
  await expectAccessible(page);

  await button(page, "Bring back food").click();
  await button(page, "Bring back “Siblings of one name”").click();
  await expect(count(page, "Only children")).toHaveText("2");
  await expect(count(page, "Siblings of one name")).toHaveText("1");
});

test("a colleague's changes arrive, even one that deletes what is zoomed into", async ({
  page,
  plant,
  api,
}) => {
  const tree = await plant(shop, { open: false });
  const fruit = await tree.id("Fruit");
  await page.goto(`/trees/${tree.slug}/overview?category=${fruit}`);
  await expect(count(page, "Siblings of one name")).toHaveText("None");
  await api.tree(tree.slug).create({ name: "pear", placement: { lastChildOf: fruit } });
  await expect(zoomed(page)).toHaveText("Fruit 4 categories");
  await expect(count(page, "Siblings of one name")).toHaveText("1");

  await api.tree(tree.slug).batch([{ type: "trash", ids: [fruit] }]);
  await link(page, "Show the whole tree").click();
  await expect(zoomed(page)).toHaveText("Whole tree 3 categories");
});

test("a kind that is slow or fails holds up nothing, and changes don't restart it", async ({
  page,
  plant,
  api,
}) => {
  const tree = await plant(untidy, { open: false });
  const held = [];
  await page.route(/kind=same-name/, (route) => void held.push(route));
  await page.route(/kind=only-child/, (route) => route.abort());
  await page.goto(`/trees/${tree.slug}/overview`);
  await expect(count(page, "Named as an ancestor")).toHaveText("1");
  await expect(finding(page, "Only children")).toContainText("Couldn’t look for these");
  await page.unroute(/kind=only-child/);
  await button(page, "Try again").click();
  await expect(count(page, "Only children")).toHaveText("2");

  for (const name of ["Toys", "toys"]) await api.tree(tree.slug).create({ name });
  await expect(zoomed(page)).toHaveText("Whole tree 11 categories");
  expect(held).toHaveLength(1);
  await held[0].continue();
  await expect(count(page, "Siblings of one name")).toHaveText("2");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("a finger gets through a wide list, and no name widens the page", async ({ page, plant }) => {
    const crowd = Array.from({ length: 120 }, (_, index) => `  Size ${index}`).join("\n");
    const tree = await plant(`${"W".repeat(255)}\n  <b>أثاث المنزل</b>\nCrowd\n${crowd}`, { open: false });
    await page.goto(`/trees/${tree.slug}/overview`);
    await expect(entries(page, "Only children")).toContainText("<b>أثاث المنزل</b>");
    await expectAccessible(page);
    expect(await page.getByRole("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);

    await link(picture(page), "Crowd, 121 categories").tap({ position: { x: 20, y: 10 } });
    const more = picture(page).getByRole("link", { name: /^\d+ more$/ });
    await expect(zoomed(page)).toHaveText("Crowd 121 categories");
    const passed = 120 - Number.parseInt(await more.innerText());
    await more.tap();
    await expect(picture(page).getByRole("link").first()).toHaveText(`Size ${passed}`);
  });
});
