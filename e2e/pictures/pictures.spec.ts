import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { createClient } from "@/lib/client";
import { test as base, choose, expect, tick } from "../../playwright";
import { TreeDriver } from "../../playwright/driver";

const root = join(import.meta.dirname, "../..");
const slug = "garden-shop";

const test = base.extend({
  /** The sample tree, which every new server has. */
  shop: ({ page, espalier: { url, key } }, provide) =>
    provide(new TreeDriver(page, slug, { url, client: createClient({ server: url, key }) })),
});
test.describe.configure({ mode: "serial" });

/** With `height`, only the top of the window. */
async function take(page, name, height = undefined) {
  await expect(page.getByText(/^Loading/)).toHaveCount(0);
  await page.evaluate(() => document.fonts.ready);
  const clip = height && { x: 0, y: 0, width: page.viewportSize().width, height };
  await page.screenshot({ path: join(root, `docs/pictures/${name}.png`), animations: "disabled", clip });
}

test("editor", async ({ page, shop }) => {
  await shop.open();
  await shop.reveal("Pears");
  await shop.select("Grapevines");
  await shop.reveal("Plants");
  await expect(page.getByText("plants/climbers/grapevines")).toBeVisible();
  const [from, to] = [await shop.row("Grapevines").boundingBox(), await shop.row("Pears").boundingBox()];
  await page.mouse.move(from.x + 100, from.y + from.height / 2);
  await page.mouse.down();
  await page.mouse.move(to.x + 210, to.y + to.height - 3, { steps: 10 });
  await expect(page.getByText("→ Fruit trees")).toBeVisible();
  await take(page, "editor");
});

test("search", async ({ page, shop }) => {
  await shop.open();
  await page.getByRole("searchbox").fill("pe");
  await expect(shop.row("Beans & peas")).toBeVisible();
  await take(page, "search");
});

test("table", async ({ page, shop }) => {
  await page.setViewportSize({ width: 1400, height: 640 });
  await shop.open();
  await shop.reveal("Pears");
  await page.getByRole("button", { name: "Table view" }).click();
  await page.getByRole("button", { name: "Columns" }).click();
  for (const name of ["Slug", "Light"])
    await page.getByRole("menuitemcheckbox", { name, exact: true }).click();
  await page.keyboard.press("Escape");
  await page.getByRole("row", { name: "Apples" }).getByRole("gridcell").first().click();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight"]) await page.keyboard.press(`Shift+${key}`);
  await expect(page.getByTitle(/items in the branch/).first()).toBeVisible();
  await take(page, "table");
});

test("overview", async ({ page }) => {
  await page.setViewportSize({ width: 1120, height: 1100 });
  await page.goto(`/trees/${slug}/overview`, { waitUntil: "networkidle" });
  await take(page, "overview");
});

test("settings", async ({ page }) => {
  await page.setViewportSize({ width: 1120, height: 1230 });
  await page.goto(`/trees/${slug}/settings`);
  await expect(page.getByText("On the front page")).toBeVisible();
  await take(page, "settings");
});

test("shop content", async ({ page, shop }) => {
  await page.setViewportSize({ width: 1120, height: 760 });
  await shop.open();
  await shop.select("Fruit trees");
  await page.getByRole("combobox", { name: "Language" }).selectOption("de");
  await expect(page.getByLabel("SEO title")).toHaveValue(/Obstbäume/);
  await page.getByRole("button", { name: "Preview" }).click();
  await expect(page.getByRole("heading", { name: "Welche Form?" })).toBeVisible();
  await page.getByLabel("Synonyms").evaluate((field) => field.scrollIntoView());
  await expect(page.getByRole("img", { name: "Image" })).toHaveJSProperty("complete", true);
  await take(page, "shop-content");
});

test("items", async ({ page }) => {
  await page.goto("/items");
  await expect(page.getByRole("row").nth(3)).toBeVisible();
  await take(page, "items");
});

test("import", async ({ page }) => {
  await page.setViewportSize({ width: 1120, height: 920 });
  await page.goto(`/trees/${slug}/import`, { waitUntil: "networkidle" });
  const csv = `path,description
Plants > Herbs,For the kitchen and the border.
Plants > Herbs > Basil,
Plants > Herbs > Thyme,
Tools > Gloves,`;
  await page
    .getByLabel("Choose a file")
    .setInputFiles({ name: "spring.csv", mimeType: "", buffer: Buffer.from(csv) });
  await expect(page.getByRole("treeitem", { name: /Thyme/ })).toBeVisible();
  await take(page, "import");
});

test("import choices", async ({ page }) => {
  await page.setViewportSize({ width: 1120, height: 890 });
  await page.goto(`/trees/${slug}/import`, { waitUntil: "networkidle" });
  const records = (top, ...children) =>
    [top, ...children].map((name, i) => ({ id: i + 1, name, parent: i === 0 ? null : 1 }));
  const seasons = {
    spring: records("Bulbs", "Tulips", "Daffodils", "Alliums"),
    autumn: records("Hedging", "Beech", "Holly", "Yew"),
  };
  await page
    .getByLabel("Choose a file")
    .setInputFiles({ name: "seasons.json", mimeType: "", buffer: Buffer.from(JSON.stringify(seasons)) });
  await expect(page.getByRole("list", { name: "Possible trees" })).toBeVisible();
  await take(page, "import-choices");
});

test("widgets", async ({ page, espalier }) => {
  await espalier.run(["tree", "set", slug, "--public"]);
  const example = await readFile(join(root, "examples/html/index.html"), "utf8");
  const body = example.replaceAll("http://127.0.0.1:3000", espalier.url);
  await page.route("/example", (route) => route.fulfill({ body, contentType: "text/html" }));
  await page.context().clearCookies();
  await page.setViewportSize({ width: 720, height: 760 });
  await page.goto("/example");
  await page.getByRole("combobox", { name: "Department" }).selectOption({ index: 1 });
  await choose(page.getByRole("combobox", { name: "Main category" }), "Plums");
  await tick(page.getByRole("group", { name: "Further categories" }), "Trellises & wires");
  await take(page, "widgets");
});

test("history, trash and people", async ({ page, shop, signIn }) => {
  await signIn("viewer", { name: "Front desk", trees: [slug] });
  const theirs = shop.on((await signIn("editor", { name: "Buyer" })).page);
  for (const [tree, moved, inside, deleted] of [
    [theirs, "Grapevines", "Fruit trees", "Wildlife"],
    [shop, "Watering", "Pots & supports", "Houseplants"],
  ]) {
    await tree.open();
    await tree.drag(moved, { inside });
    await tree.select(deleted);
    await tree.page.keyboard.press("Delete");
    await tree.page
      .getByRole("dialog")
      .getByRole("button", { name: /trash|Delete/ })
      .click();
    await tree.saved();
  }
  for (const [name, path, text] of [
    ["history", `/trees/${slug}/history`, "Grapevines"],
    ["trash", `/trees/${slug}/trash`, "Houseplants"],
    ["people", "/settings/people", "Front desk"],
  ]) {
    await page.goto(path);
    await expect(page.getByText(text).first()).toBeVisible();
    await take(page, name, 428);
  }
});

test("api", async ({ page }) => {
  await page.goto("/api/docs");
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
  await take(page, "api");
});
