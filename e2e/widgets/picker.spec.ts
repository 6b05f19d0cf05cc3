import { choose, expect, expectAccessible, food, row, test, unfold } from "./testing/site";

const picker = (attributes) =>
  `<label for="main">Category</label><espalier-picker id="main" name="main" ${attributes}></espalier-picker>`;
const field = (page) => page.getByRole("combobox", { name: "Category" });
const expectActive = (page, name) =>
  expect.poll(() => field(page).evaluate((input) => input.ariaActiveDescendantElement?.ariaLabel)).toBe(name);

test("a category whose branch was never opened is found, shown with its path, and can be opened", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  await site.open(picker(tree.at));
  await field(page).pressSequentially("ITRU");
  await expect(row(page, "Citrus")).toHaveText("CitrusFood › Fruit");
  await unfold(page, "Citrus", "Limes");
  await expect(row(page, "Key lime")).toBeVisible();
  await expectAccessible(page);
  await row(page, "Key lime").click();

  await expect(field(page)).toHaveValue("Key lime");
  await expect(field(page)).toHaveAccessibleDescription("Food › Fruit › Citrus › Limes ›");
  expect(await site.values("main")).toEqual(await tree.ids("Key lime"));
  expect(site.requests.filter((query) => query.includes("ids="))).toEqual([]);
});

test("a value five levels down is named after one request, and the tree opens at its place", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  await site.open(picker(`${tree.at} value="${await tree.id("Kaffir lime")}"`));
  await expect(field(page)).toHaveValue("Kaffir lime");
  expect(site.requests).toHaveLength(1);

  await field(page).click();
  await expect(page.getByRole("tree")).toHaveAttribute("aria-busy", "false");
  await expectActive(page, "Kaffir lime");
  await expect(page.getByRole("treeitem", { selected: true })).toBeInViewport({ ratio: 0.9 });
  await expect(row(page, "Kaffir lime")).toHaveAttribute("aria-level", "5");

  await page.keyboard.type("tea");
  await expect(field(page)).toHaveValue("tea");
  await page.keyboard.press("Escape");
  await expect(field(page)).toHaveValue("Kaffir lime");
});

for (const [dir, inwards, outwards] of [
  ["ltr", "ArrowRight", "ArrowLeft"],
  ["rtl", "ArrowLeft", "ArrowRight"],
]) {
  test(`arrowing through it gives name, level and position (${dir})`, async ({ page, site }) => {
    const tree = await site.plant();
    await site.open(picker(tree.at), { dir });
    await page.getByText("Category", { exact: true }).click();
    await expect(field(page)).toBeFocused();
    await page.keyboard.press("ArrowDown");
    await expectActive(page, "Food");
    await page.keyboard.press(inwards);
    await expect(row(page, "Fruit")).toBeVisible();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowDown");
    await expectActive(page, "Vegetables");
    await expect(page.getByRole("tree")).toMatchAriaSnapshot(`
      - tree "Category":
        - treeitem "Food" [expanded] [level=1]
        - treeitem "Fruit" [expanded=false] [level=2]
        - treeitem "Vegetables" [expanded=false] [level=2]
        - treeitem "Drinks" [expanded=false] [level=1]`);
    await expect(row(page, "Vegetables")).toHaveAttribute("aria-posinset", "2");
    await expect(row(page, "Vegetables")).toHaveAttribute("aria-setsize", "2");
    const start = async (name) => (await row(page, name).locator("[part=toggle]").boundingBox()).x;
    expect((await start("Fruit")) > (await start("Food"))).toBe(dir === "ltr");

    await page.keyboard.press(outwards);
    await page.keyboard.press("Enter");
    await expect(field(page)).toHaveValue("Food");
    await page.keyboard.press("Enter");
    await expect(page.locator("body > pre")).toHaveText(`main=${await tree.id("Food")}`);
  });
}

test("opening reads a page and draws a screenful, however large the tree", async ({ page, site }) => {
  const children = Array.from({ length: 3_000 }, (_, index) => `  Part ${index}`);
  const tree = await site.plant(["Parts", ...children].join("\n"));
  const value = await tree.id("Part 2900");
  await site.open(picker(`${tree.at} value="${value}"`));
  await expect(field(page)).toHaveValue("Part 2900");
  await field(page).click();
  await expect(row(page, "Part 0")).toBeVisible();
  await expectActive(page, "Part 2900");
  expect(site.requests).toEqual([
    `?ids=${value}&cursor=0&limit=1`,
    "?limit=100",
    `?limit=100&parent=${await tree.id("Parts")}`,
  ]);

  await page.getByRole("tree").hover();
  await expect(async () => {
    await page.mouse.wheel(0, 250);
    await expect(row(page, "Part 110")).toBeVisible({ timeout: 50 });
  }).toPass({ intervals: [0] });
  expect(await page.getByRole("treeitem").count()).toBeLessThan(30);
  expect(site.requests).toHaveLength(4);
});

test("it offers only the leaves below its root, outside hidden and disabled branches, and clears", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  const [root, hidden, disabled] = await tree.ids("Fruit", "Pear", "Apple");
  await site.open(
    picker(
      `${tree.at} leaves-only root="${root}" hidden-branches="${hidden}" disabled-branches="${disabled}"`,
    ),
  );
  await field(page).click();
  await expect(page.getByRole("treeitem")).toHaveText(["Apple", "Citrus"]);
  await row(page, "Apple").click({ force: true });
  await row(page, "Citrus").click();
  await expect(row(page, "Limes")).toBeVisible();
  expect(await site.values("main")).toEqual([""]);

  await field(page).fill("ea");
  await expect(page.getByRole("status")).toHaveText("Nothing matches “ea”");
  await choose(field(page), "Key lime");
  await expect(field(page)).toHaveAccessibleDescription("Citrus › Limes ›");
  await page.getByRole("button", { name: "Clear" }).click();
  await expect(field(page)).toBeFocused();
  expect(await site.values("main")).toEqual([""]);
});

test("a failed request offers a retry and keeps the value", async ({ page, site }) => {
  const tree = await site.plant();
  const [pear] = await tree.ids("Pear");
  await page.route("**/api/**", (route) => route.abort());
  await site.open(picker(`${tree.at} value="${pear}"`));
  await expect(page.getByRole("alert")).toContainText("Couldn’t load the categories.");
  expect(await site.values("main")).toEqual([pear]);
  await field(page).click();
  await expect(page.locator("[part=popup]").getByRole("alert")).toBeVisible();
  await expectAccessible(page);

  await page.unrouteAll();
  await page.getByRole("button", { name: "Retry" }).click();
  await expect(field(page)).toHaveValue("Pear");
  await expect(row(page, "Apple")).toBeVisible();
});

test("a private tree says why it can't be read, even to someone who is signed in to it", async ({
  page,
  site,
}) => {
  const tree = await site.plant(food, { public: false });
  await site.open(picker(`${tree.at} value="${await tree.id("Pear")}"`));
  await expect(page.getByRole("alert")).toContainText(/Couldn’t load the categories\. \w{3,}/);
});

test("in a small scrolling dialog the popup is whole, and Escape closes it before the dialog", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  await site.open(`<dialog>${picker(tree.at)}</dialog>`, {
    css: "dialog { height: 60px; overflow: auto; scale: 1 }",
  });
  await page.locator("dialog").evaluate((dialog) => dialog.showModal());
  await field(page).click();
  await unfold(page, "Food");
  await expect(row(page, "Fruit")).toBeVisible();
  const { x, y } = await row(page, "Drinks").boundingBox();
  await page.mouse.click(x + 60, y + 10);
  await expect(field(page)).toHaveValue("Drinks");

  await field(page).click();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tree")).toBeHidden();
  await expect(page.locator("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.locator("dialog")).toBeHidden();
});

for (const validating of [true, false]) {
  test(`text that was not chosen holds back a form that ${validating ? "validates" : "has novalidate"}`, async ({
    page,
    site,
  }) => {
    const tree = await site.plant(`${food}\n    Apple`);
    await site.open(picker(`${tree.at} value="${await tree.id("Tea")}"`));
    await page.locator("form").evaluate((form, off) => (form.noValidate = off), !validating);
    await expect(field(page)).toHaveValue("Tea");
    // Half a name, and a name that two categories have.
    for (const [text, hit] of [
      ["Carr", "Carrot"],
      ["Apple", "Apple"],
    ]) {
      await field(page).fill(text);
      await expect(row(page, hit).first()).toBeVisible();
      await page.getByRole("button", { name: "Save" }).click();
      await expect(field(page)).toBeFocused();
      await expect(field(page)).toHaveValue(text);
      await expect(page.getByRole("alert")).toHaveText("Not chosen");
    }
    await expectAccessible(page);

    await field(page).fill("pear");
    await expect(row(page, "Pear")).toBeVisible();
    expect(await site.submit()).toEqual([["main", ...(await tree.ids("Pear"))]]);
  });
}

test("a field that was emptied by hand sends no value", async ({ page, site }) => {
  const tree = await site.plant();
  await site.open(picker(`${tree.at} value="${await tree.id("Tea")}"`));
  await expect(field(page)).toHaveValue("Tea");
  await field(page).click();
  await page.keyboard.press("Backspace");
  await expect(field(page)).toHaveValue("");
  expect(await site.submit()).toEqual([["main", ""]]);
});
