import { expect, expectAccessible, row, test, tick, unfold } from "./testing/site";

const boxes = (attributes) =>
  `<label for="more">Categories</label><espalier-checkbox-tree id="more" name="more" ${attributes}></espalier-checkbox-tree>`;
const group = (page) => page.getByRole("group", { name: "Categories" });
const chips = (page) => group(page).getByRole("listitem");
const expectState = (page, name, state) =>
  expect(row(page, name)).toHaveAttribute("aria-checked", String(state));

test("ticking a branch that is not loaded downloads nothing", async ({ page, site }) => {
  const tree = await site.plant();
  await site.open(boxes(`${tree.at} cascade="topmost"`));
  await row(page, "Food").click();
  await expectState(page, "Food", true);
  expect(site.requests).toEqual(["?limit=100"]);
  expect(await site.values("more")).toEqual(await tree.ids("Food"));

  await unfold(page, "Food", "Fruit");
  await row(page, "Pear").click();
  await expect(chips(page)).toHaveText(["Vegetables", "Apple", "Citrus"]);
  await expectState(page, "Food", "mixed");
  await expectAccessible(page);
});

test("with a disabled child, the state does not depend on the order of clicks", async ({ page, site }) => {
  const tree = await site.plant();
  await site.open(boxes(`${tree.at} cascade="topmost" disabled-branches="${await tree.id("Pear")}"`));
  for (const clicks of [["Fruit"], ["Apple", "Citrus"], ["Citrus", "Fruit"], ["Fruit", "Apple", "Apple"]]) {
    await page.getByRole("button", { name: "Reset" }).click();
    await unfold(page, "Food", "Fruit");
    for (const name of clicks) await row(page, name).click();
    await expect(chips(page)).toHaveText(["Fruit"]);
    await expectState(page, "Pear", false);
  }
});

test("a tick during a search says what it chose unseen, and earlier ticks survive", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  await site.open(boxes(`${tree.at} cascade="leaves"`));
  await tick(group(page), "Tea");
  await page.getByRole("searchbox").fill("app");
  await expect(page.getByRole("treeitem")).toHaveText(["Food", "Fruit", "Apple"]);
  await row(page, "Fruit").click();
  await expect(page.getByText("All of Fruit is ticked, including what the search hides.")).toBeVisible();

  await page.getByRole("searchbox").press("Escape");
  await expectState(page, "Drinks", true);
  await expect(chips(page)).toHaveText(["Tea", "Apple", "Pear", "Key lime", "Kaffir lime"]);
});

test("once a ticked category has moved, its old parent is no longer partly ticked", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  const [pear, drinks] = [await tree.id("Pear"), await tree.id("Drinks")];
  await site.open(boxes(`${tree.at} cascade="topmost" value="${pear}"`));
  await expectState(page, "Food", "mixed");
  await tree.send({ type: "move", ids: [pear], placement: { lastChildOf: drinks } });
  await page.locator("#more").evaluate((element) => element.refresh());
  await expectState(page, "Drinks", "mixed");
  await expectState(page, "Food", false);
});

test("it works by keyboard, holds to its maximum, and its chips remove values", async ({ page, site }) => {
  const tree = await site.plant();
  await site.open(boxes(`${tree.at} max="2" value="999999,${await tree.id("Tea")}"`));
  await expect(chips(page)).toHaveText(["Unknown category (999999)", "Tea"]);
  await page.getByRole("searchbox").press("ArrowDown");
  await page.keyboard.press("Space");
  await expect(page.getByText("You can choose at most 2.")).toBeVisible();

  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Remove Tea" })).toBeFocused();
  await expect(chips(page)).toHaveText(["Tea"]);
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("d");
  await page.keyboard.press("Space");
  await expect(page.getByRole("tree")).toMatchAriaSnapshot(`
    - tree "Categories":
      - treeitem "Food" [checked=false]
      - treeitem "Drinks" [checked]`);
  expect(await site.values("more")).toEqual(await tree.ids("Tea", "Drinks"));
});

test("ticks that wait for the server apply in order, hold back the form, and can be retried", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  await site.open(boxes(`${tree.at} cascade="leaves"`));
  await unfold(page, "Food", "Fruit");
  await expect(row(page, "Pear")).toBeVisible();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/leaves=true/, (route) => held.then(() => route.continue()), { times: 1 });
  await row(page, "Fruit").click();
  await row(page, "Pear").click();
  expect(await page.locator("form").evaluate((form) => form.checkValidity())).toBe(false);
  release();
  await expect(chips(page)).toHaveText(["Apple", "Key lime", "Kaffir lime"]);

  await page.route(/leaves=true/, (route) => route.abort(), { times: 1 });
  await row(page, "Vegetables").click();
  await page.getByRole("button", { name: "Retry" }).click();
  await expect(chips(page)).toHaveText(["Apple", "Key lime", "Kaffir lime", "Carrot"]);
  expect(await site.submit()).toHaveLength(4);
});

test("a reset drops a tick that still waits for the server", async ({ page, site }) => {
  const tree = await site.plant();
  await site.open(boxes(`${tree.at} cascade="leaves"`));
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/leaves=true/, (route) => held.then(() => route.continue()), { times: 1 });
  await row(page, "Food").click();
  await page.getByRole("button", { name: "Reset" }).click();
  const answered = page.waitForResponse(/leaves=true/);
  release();
  await answered;
  await unfold(page, "Food", "Fruit");
  await row(page, "Pear").click();
  await expect(chips(page)).toHaveText(["Pear"]);
});
