import {
  button,
  choose,
  details,
  expect,
  expectAccessible,
  field,
  shop,
  tab,
  test,
  tick,
} from "./testing/fixtures";

const titles = (page) => page.getByRole("rowheader");
const places = ({ links }) => links.map(({ name, main }) => name + (main ? "*" : ""));

test("an item is made with a main and further categories in two trees, edited and deleted", async ({
  plant,
  signIn,
  api,
}) => {
  const food = await plant(shop, { name: "Groceries", open: false });
  const seasons = await plant("Summer\nWinter", { name: "Seasons", open: false });
  const { page } = await signIn("editor", { trees: [food.slug, seasons.slug] });
  const sheet = page.getByRole("dialog");
  const [inFood, inSeasons] = ["Groceries", "Seasons"].map((name) =>
    sheet.getByRole("group", { name, exact: true }),
  );
  const item = async () => (await api.items.list({ keys: [food.slug] })).data[0];

  await page.goto(`/items?q=${food.slug}`);
  await button(page, "New item").click();
  await sheet.getByLabel("Title").fill("Crumble");
  await sheet.getByLabel("Key").fill(food.slug);
  await sheet.getByLabel("URL").fill("javascript:alert(1)");
  await choose(inFood.getByRole("combobox", { name: "Main category" }), "Apple");
  await tick(inFood.getByRole("group", { name: "Further categories" }), "Bread");
  await inSeasons.getByRole("button", { name: "Seasons" }).click();
  await tick(inSeasons.getByRole("group", { name: "Further categories" }), "Winter");
  await button(sheet, "Add item").click();
  await expect(sheet.getByRole("alert")).toContainText("must be an address");
  await sheet.getByLabel("URL").fill("");
  await button(sheet, "Add item").click();
  await expect(titles(page)).toHaveText(["Crumble"]);
  expect(places(await item())).toEqual(["Apple*", "Bread", "Winter"]);

  const untouched = (await api.tree(seasons.slug).info()).version;
  await button(page, "Crumble").click();
  await button(sheet, "Remove Bread").click();
  await button(sheet, "Cancel").click();
  await button(page, "Keep editing").click();
  await food.send({
    type: "link",
    attach: [{ itemId: (await item()).id, categoryId: await food.id("Pear") }],
  });
  await button(sheet, "Save").click();
  await expect(button(page, "Crumble")).toBeFocused();
  expect(places(await item())).toEqual(["Apple*", "Pear", "Winter"]);
  expect((await api.tree(seasons.slug).info()).version).toBe(untouched);

  await button(page, "Crumble").click();
  await button(sheet, "Delete…").click();
  await button(page, "Delete").click();
  await expect(page.getByText("No items match")).toBeVisible();
  expect(await item()).toBeUndefined();
});

test("a colleague's new title is not overwritten unseen", async ({ page, plant, addItem, api }) => {
  const { id } = await addItem("Jam", await plant(shop, { open: false }));
  await page.goto(`/items?item=${id}`);
  await page.getByLabel("Title", { exact: true }).fill("Jelly");
  await api.items.update(id, { title: "Plum jam" });
  await button(page, "Save").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Plum jam");
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue("Jelly");
  await button(page, "Save").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await api.items.get(id)).title).toBe("Jelly");
});

test("many are attached and detached at once, and found across trees", async ({ page, plant, addItem }) => {
  const food = await plant(shop, { open: false });
  const seasons = await plant("Summer\nWinter", { open: false });
  for (const [title, name] of [
    ["Cider", "Apple"],
    ["Perry", "Pear"],
    ["Salad", "Fruit"],
    ["Toast", "Bread"],
  ]) {
    await addItem(title, food, name);
  }
  const dialog = page.getByRole("dialog");
  async function chooseSummer() {
    await dialog.getByLabel("Tree", { exact: true }).selectOption(seasons.slug);
    await choose(dialog.getByRole("combobox", { name: "Category" }), "Summer");
  }

  await page.goto(`/items?in=${food.slug}:${await food.id("Food")}`);
  await page.getByLabel("Select Perry").click();
  await page.getByLabel("Select Toast").click({ modifiers: ["Shift"] });
  await button(page, "Attach…").click();
  await chooseSummer();
  await button(dialog, "Attach").click();
  await expect(page.getByText("Attached 3 items to Summer")).toBeVisible();

  await page.getByLabel("Show", { exact: true }).selectOption(seasons.slug);
  await expect(titles(page)).toHaveText(["Cider"]);
  await page.getByLabel("Show", { exact: true }).selectOption("All items");
  await button(page, "In category…").click();
  await chooseSummer();
  await button(dialog, "Add filter").click();
  await expect(titles(page)).toHaveText(["Perry", "Salad", "Toast"]);
  await page.getByLabel("Depth below Food").selectOption("1 level down");
  await page.reload();
  await expect(titles(page)).toHaveText(["Salad", "Toast"]);

  await page.getByLabel("Select all shown").click();
  await button(page, "Detach…").click();
  await expect(dialog.getByRole("option").first()).toContainText("Summer (2 items)");
  await button(dialog, "Detach").click();
  await expect(page.getByText("No items match")).toBeVisible();
  await button(page, "Undo").click();
  await expect(titles(page)).toHaveText(["Salad", "Toast"]);
});

test("every chooser starts on the tree that is filtered by", async ({ plant, signIn, addItem }) => {
  const food = await plant(shop, { name: "Groceries", open: false });
  const seasons = await plant("Year\n  Summer", { name: "Seasons", open: false });
  const [cider] = [await addItem("Cider", food, "Apple"), await addItem(food.slug, food, "Apple")];
  await seasons.send({
    type: "link",
    attach: [{ itemId: cider.id, categoryId: await seasons.id("Summer") }],
  });
  const { page } = await signIn("editor", { trees: [food.slug, seasons.slug] });
  const dialog = page.getByRole("dialog");
  async function expectStart(opener, label, text) {
    await button(page, opener).click();
    await expect(dialog.getByLabel(label, { exact: true }).locator(":checked")).toContainText(text);
    await expectAccessible(page);
    await button(dialog, "Cancel").click();
  }

  await page.goto(`/items?in=${seasons.slug}:${await seasons.id("Year")}`);
  await page.getByLabel("Select Cider").click();
  await expectStart("Attach…", "Tree", "Seasons");
  await expectStart("Detach…", "From", "Seasons: Year › Summer");
  await expectStart("In category…", "Tree", "Seasons");
  await button(page, "New item").click();
  await expect(dialog.getByRole("button", { expanded: true })).toHaveText([/Seasons/]);

  await page.goto(`/items?in=${food.slug}:${await food.id("Apple")}&unlinkedIn=${seasons.slug}`);
  await expect(titles(page)).toHaveText([food.slug]);
  await page.getByLabel("Select all shown").click();
  await expectStart("Attach…", "Tree", "Seasons");
});

test("items are moved to another category as one change, and keep their main marks", async ({
  page,
  plant,
  addItem,
  api,
}) => {
  const tree = await plant(shop, { open: false });
  const items = [
    await addItem("Cider", tree, "Apple", "Bread"),
    await addItem("Pie", tree, "Bread", "Pear"),
    await addItem("Sauce", tree, "Apple"),
  ];
  const stored = () => Promise.all(items.map(async ({ id }) => places(await api.items.get(id)).join(" ")));
  const dialog = page.getByRole("dialog");
  const from = dialog.getByLabel("From");
  await page.goto(`/items?in=${tree.slug}:${await tree.id("Fruit")}`);
  await page.getByLabel("Select Cider").click();
  await page.getByLabel("Select Pie").click();

  await button(page, "Move…").click();
  await expect(from.locator(":checked")).toHaveText("Anywhere in Fruit, as filtered");
  await button(dialog, "Move").click();
  await expect(dialog.getByRole("alert")).toHaveText("Choose a category");
  await expectAccessible(page);
  await choose(dialog.getByRole("combobox", { name: "To" }), "Drinks");
  await button(dialog, "Move").click();
  await expect(titles(page)).toHaveText(["Sauce"]);
  expect(await stored()).toEqual(["Drinks* Bread", "Bread* Drinks", "Apple*"]);

  await button(page, "Undo").click();
  await expect(titles(page)).toHaveCount(3);
  expect(await stored()).toEqual(["Apple* Bread", "Bread* Pear", "Apple*"]);

  await page.getByLabel("Select all shown").click();
  await button(page, "Move…").click();
  await from.selectOption(await from.getByRole("option", { name: "Apple (2 items)" }).getAttribute("value"));
  await choose(dialog.getByRole("combobox", { name: "To" }), "Bread");
  await button(dialog, "Move").click();
  await expect.poll(stored).toEqual(["Bread*", "Bread* Pear", "Bread*"]);

  await page.goto(`/trees/${tree.slug}/history?kind=link`);
  await expect(page.getByRole("list", { name: "Changes" }).getByRole("listitem").first()).toContainText(
    "Moved 2 items",
  );
});

test("all the items that match are moved, also those that are not shown", async ({ page, plant, api }) => {
  const tree = await plant(shop, { open: false });
  const [apple, pear] = [await tree.id("Apple"), await tree.id("Pear")];
  const { items } = await api.items.put(Array.from({ length: 60 }, (_, n) => ({ key: `${tree.slug}-${n}` })));
  await tree.send({ type: "link", attach: items.map(({ id }) => ({ itemId: id, categoryId: apple })) });
  await page.goto(`/items?in=${tree.slug}:${apple}`);
  await page.getByLabel("Select all shown").click();
  await button(page, "Select all").click();
  await expect(page.getByText("60 selected")).toBeVisible();
  await button(page, "Move…").click();
  await choose(page.getByRole("combobox", { name: "To" }), "Pear");
  await button(page, "Move").click();
  await expect(page.getByText("No items match")).toBeVisible();
  expect(await api.items.count({ in: [`${tree.slug}:${pear}`] })).toBe(60);
});

test("numbers in titles sort by their values, across pages", async ({ page, plant, api }) => {
  const { slug } = await plant(shop, { open: false });
  const pots = Array.from({ length: 101 }, (_, n) => `Pot ${n + 1}`);
  await api.items.put(pots.toReversed().map((title, n) => ({ key: `${slug}-${n}`, title })));
  await page.goto(`/items?q=${slug}`);
  await button(page, "Show more").click();
  await expect(titles(page)).toHaveText(pots.slice(0, 100));
  await expectAccessible(page);
});

test("a long list is searched and paged, and items with no category are found", async ({
  page,
  plant,
  api,
}) => {
  const tree = await plant(shop, { open: false });
  await api.items.put(
    Array.from({ length: 60 }, (_, n) => ({ key: `${tree.slug}-${n}`, title: `Seed ${100 + n}` })),
  );
  await page.goto("/items");
  await page.getByRole("searchbox").fill(tree.slug);
  await expect(page.getByText("60 items", { exact: true })).toBeVisible();
  await expect(titles(page)).toHaveCount(50);

  await page.getByLabel("Select Seed 100").click();
  await button(page, "Select all").click();
  await expect(page.getByText("60 selected")).toBeVisible();
  await page.getByLabel("Select Seed 101").click();
  await button(page, "Show more").click();
  await expect(titles(page)).toHaveCount(60);

  await button(page, "Attach…").click();
  await page.getByLabel("Tree", { exact: true }).selectOption(tree.slug);
  await choose(page.getByRole("combobox", { name: "Category" }), "Bread");
  await button(page, "Attach").click();
  await expect(page.getByText("Attached 59 items to Bread")).toBeVisible();
  await page.getByLabel("Show", { exact: true }).selectOption("With no category");
  await expect(titles(page)).toHaveText(["Seed 101"]);
  await expect(page).toHaveURL(/unlinked=true/);
});

test("no bulk action reaches an item that has left the list", async ({ page, plant, api }) => {
  const { slug } = await plant(shop, { open: false });
  await api.items.put(
    ["Jam", "Jelly", "Juice"].map((title, n) => ({ key: `${slug}-${n}`, title: `Red ${title}` })),
  );
  await page.goto(`/items?q=${slug}+red`);
  await page.getByLabel("Select Red Jam").click();

  // An answer to "Select all" that comes after the filter has changed.
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/limit=5000/, (route) => held.then(() => route.continue()));
  await button(page, "Select all").click();
  await page.getByRole("searchbox").fill(`${slug} red m`);
  await expect(titles(page)).toHaveText(["Red Jam"]);
  await page.getByLabel("Select Red Jam").click();
  const answered = page.waitForEvent("requestfinished", (request) => request.url().includes("limit=5000"));
  release();
  await answered;
  await button(page, "Red Jam").click();
  await expect(page.getByText("1 selected of 1 item")).toBeAttached();

  await page.getByLabel("Title", { exact: true }).fill("Blue Jam");
  await button(page, "Save").click();
  await expect(page.getByText("No items match")).toBeVisible();
  await expect(button(page, "Delete…")).toHaveCount(0);
});

test("a viewer is offered nothing that would be refused", async ({ plant, signIn, addItem }) => {
  const tree = await plant(shop, { open: false });
  const { key } = await addItem("Pie", tree, "Apple");
  await tree.send({ type: "trash", ids: [await tree.id("Bread")] });
  const { page } = await signIn("viewer", { trees: [tree.slug] });
  const actions = page.getByRole("button", {
    name: /^(New|Actions for|Undo|Restore|Erase|Empty|Save|Delete)/,
  });
  await expect(page.getByRole("link", { name: "Test tree" })).toHaveCount(1);
  await expect(actions).toHaveCount(0);

  await page.goto(`/trees/${tree.slug}?category=${await tree.id("Apple")}`);
  await expect(details(page).getByRole("list", { name: "Changes" })).toBeVisible();
  for (const name of ["Name", "Description", "Parent", "Slug", "Code"])
    await expect(field(page, name)).not.toBeEditable();
  await expect(actions).toHaveCount(0);
  await expect(tab(page, "Settings")).toHaveCount(0);

  for (const [name, text] of [
    ["History", "Moved Bread to the trash"],
    ["Trash", "from Food"],
  ]) {
    await tab(page, name).click();
    await expect(page.getByText(text)).toBeVisible();
    await expect(actions).toHaveCount(0);
  }

  await page.goto(`/items?q=${key}`);
  await expect(titles(page)).toHaveText(["Pie"]);
  await expect(page.getByRole("checkbox").or(actions)).toHaveCount(0);
  await button(page, "Pie").click();
  await expect(page.getByRole("link", { name: "Food › Fruit › Apple" })).toBeVisible();
  await expect(page.getByRole("textbox").or(actions)).toHaveCount(0);
});
