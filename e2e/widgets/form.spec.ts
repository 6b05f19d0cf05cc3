import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { choose, expect, expectAccessible, food, row, test, tick } from "./testing/site";

const fields = (shared, { select = "", picker = "", boxes = "" } = {}) => `
  <label for="parent">Parent</label><espalier-select id="parent" name="parent" ${shared} ${select}></espalier-select>
  <label>Main <espalier-picker name="main" ${shared} ${picker}></espalier-picker></label>
  <espalier-checkbox-tree aria-labelledby="title" name="more" ${shared} ${boxes}></espalier-checkbox-tree><p id="title">More</p>`;
const parent = (page) => page.getByRole("combobox", { name: "Parent" });
const main = (page) => page.getByRole("combobox", { name: "Main" });
const more = (page) => page.getByRole("group", { name: "More" });

test("the script is at most 40 kB gzipped", async ({ request }) => {
  const response = await request.get("/embed.js");
  expect(response.headers()["content-type"]).toContain("text/javascript");
  expect(gzipSync(await response.body()).length).toBeLessThanOrEqual(40_000);
});

test("the example page, on another origin, sends the chosen ids", async ({ page, site, espalier }) => {
  const tree = await site.plant();
  const example = (await readFile("examples/html/index.html", "utf8"))
    .replaceAll("http://127.0.0.1:3000", espalier.url)
    .replaceAll("garden-shop", tree.slug)
    .replace("<form", '<form method="post"');
  site.serve("/", "text/html", example, {});
  await page.goto(site.url);
  const [drinks, lime, pear, vegetables] = await tree.ids("Drinks", "Key lime", "Pear", "Vegetables");
  await page.getByRole("combobox", { name: "Department" }).selectOption(drinks);
  await choose(page.getByRole("combobox", { name: "Main category" }), "Key lime");
  await tick(page.getByRole("group", { name: "Further categories" }), "Pear");
  await tick(page.getByRole("group", { name: "Further categories" }), "Vegetables");
  await expect(page.getByRole("link", { name: "Citrus" })).toHaveAttribute("href", "/shop/food/fruit/citrus");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  expect(await site.submit()).toEqual([
    ["department", drinks],
    ["main", lime],
    ["further", pear],
    ["further", vegetables],
  ]);
});

test("codes serve as values, and names come in the language asked for", async ({ page, site }) => {
  const tree = await site.plant(food, { locales: ["en", "de"] });
  await tree.send(
    { type: "update", id: await tree.id("Pear"), code: "pear, green" },
    { type: "update", id: await tree.id("Tea"), code: "tea" },
    { type: "update", id: await tree.id("Tea"), locale: "de", name: "Tee" },
  );
  await site.open(
    fields(`${tree.at} value-by="code" locale="de" texts='{"remove":"{name} entfernen"}'`, {
      select: 'value="tea"',
      boxes: `value='["pear, green"]'`,
    }),
  );
  await choose(main(page), "Pear");
  await tick(more(page), "Tee");
  await expect(page.getByRole("button", { name: "Tee entfernen" })).toBeVisible();
  await expect(row(more(page), "Food")).toBeDisabled();
  expect(await site.submit()).toEqual([
    ["parent", "tea"],
    ["main", "pear, green"],
    ["more", "pear, green"],
    ["more", "tea"],
  ]);
});

test("required fields hold back the form, changes are announced, and a reset brings back the defaults", async ({
  page,
  site,
}) => {
  const tree = await site.plant();
  const [tea, pear] = await tree.ids("Tea", "Pear");
  await site.open(fields(`${tree.at} required`, { select: `value="${tea}"` }));
  const heard = await page.evaluateHandle(() => {
    const events = [];
    for (const type of ["input", "change"]) {
      document.forms[0].addEventListener(type, ({ target }) =>
        events.push(`${type} ${target.name}=${target.value}`),
      );
    }
    return events;
  });
  await page.getByRole("button", { name: "Save" }).click();
  await expect(main(page)).toBeFocused();
  await expect(page.locator("form > :invalid, label > :invalid")).toHaveCount(2);

  await parent(page).selectOption(pear);
  await choose(main(page), "Pear");
  await tick(more(page), "Pear");
  await expect(page.locator("form")).toHaveJSProperty("elements.more.validity.valid", true);
  expect(await heard.jsonValue()).toEqual(
    ["parent", "main", "more"].flatMap((name) => [`input ${name}=${pear}`, `change ${name}=${pear}`]),
  );

  await page.getByRole("button", { name: "Reset" }).click();
  expect([await site.values("parent"), await site.values("main"), await site.values("more")]).toEqual([
    [tea],
    [""],
    [],
  ]);
  await expect(parent(page)).toHaveValue(tea);
  await expect(main(page)).toHaveValue("");
  await expect(page.locator("espalier-picker")).toHaveJSProperty("validity.valueMissing", true);
});

test("in a disabled fieldset the fields are neither used nor sent", async ({ page, site }) => {
  const tree = await site.plant();
  const [tea] = await tree.ids("Tea");
  await site.open(`<fieldset disabled>${fields(`${tree.at} value="${tea}"`)}</fieldset>`);
  for (const control of [
    parent(page),
    main(page),
    row(page, "Food"),
    page.getByRole("button", { name: "Remove Tea" }),
  ]) {
    await expect(control).toBeDisabled();
  }
  await expectAccessible(page);
  expect(await site.values("more")).toEqual([]);
  await page.locator("fieldset").evaluate((fieldset) => (fieldset.disabled = false));
  await expect(main(page)).toBeEnabled();
  expect(await site.submit()).toEqual([
    ["parent", tea],
    ["main", tea],
    ["more", tea],
  ]);
});

test("going back to the form restores its values", async ({ page, site }) => {
  const tree = await site.plant();
  await site.open(fields(tree.at));
  await choose(main(page), "Pear");
  await tick(more(page), "Tea");
  await site.submit();
  await page.goBack();
  await expect(main(page)).toHaveValue("Pear");
  expect(await site.values("more")).toEqual(await tree.ids("Tea"));
});

test("the elements take rows and values from a script, before or after they are defined", async ({
  page,
  site,
}) => {
  site.serve(
    "/early.js",
    "text/javascript",
    `for (const field of document.querySelectorAll("[name]")) {
      field.categories = [{ id: "f", name: "<b>Food</b>", children: [{ id: "p", name: "Pear" }] }];
      field.value = "p";
    }`,
  );
  await site.open(`${fields("")}<script src="/early.js"></script>`);
  await expect(main(page)).toHaveAccessibleDescription("<b>Food</b> ›");
  await page.locator("espalier-checkbox-tree").evaluate((field) => {
    field.value = ["f", "p"];
    field.form.prepend(field);
  });
  await expect(row(page, "<b>Food</b>")).toBeChecked();
  expect(await site.submit()).toEqual([
    ["more", "f"],
    ["more", "p"],
    ["parent", "p"],
    ["main", "p"],
  ]);
  expect(site.requests).toEqual([]);
});

test("long breadcrumbs fold their middle, and unfold on request", async ({ page, site }) => {
  const tree = await site.plant();
  await site.open(
    `<espalier-breadcrumbs ${tree.at} value="${await tree.id("Key lime")}" href="/c/{path}" home-label="Home" max-items="3"></espalier-breadcrumbs>`,
  );
  await expect(page.getByRole("link")).toHaveText(["Home", "Limes", "Key lime"]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Show the whole path" }).click();
  await expect(page.getByRole("link")).toHaveCount(6);
  await expect(page.getByRole("link", { name: "Food" })).toBeFocused();
  const data = JSON.parse(await page.locator("script[type='application/ld+json']").textContent());
  expect(data.itemListElement[2]).toMatchObject({
    position: 3,
    name: "Fruit",
    item: `${site.url}/c/food/fruit`,
  });
});

test("a select reads its options once, and past its limit points to the picker", async ({ page, site }) => {
  const tree = await site.plant();
  const [fruit, tea] = await tree.ids("Fruit", "Tea");
  await site.open(
    `<espalier-select aria-label="Parent" name="parent" ${tree.at} value="${tea}" limit="5"
      hidden-branches="${fruit}" spacer="–" spacer-width="1" empty-label="No parent"></espalier-select>`,
  );
  await expect(page.getByRole("option")).toHaveText([
    "No parent",
    "Food",
    "–Vegetables",
    "––Carrot",
    "Drinks",
    "–Tea",
  ]);
  expect(site.requests.filter((query) => query.includes("branch="))).toHaveLength(1);

  await page.locator("espalier-select").evaluate((select) => select.removeAttribute("hidden-branches"));
  await expect(page.getByRole("status")).toContainText("Use the picker instead.");
  await expect(parent(page)).toHaveValue(tea);
  expect(await site.submit()).toEqual([["parent", tea]]);
});
