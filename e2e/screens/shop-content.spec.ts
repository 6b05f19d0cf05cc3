import { writeFile } from "node:fs/promises";
import { png } from "@/lib/images/testing/pictures";
import { shopFields } from "@/lib/model/shop-fields";
import { button, details, expect, expectAccessible, field, shop, tab, test } from "./testing/fixtures";

const tax = { key: "tax", label: "Tax class", type: "text", inherited: true };

/** A tree in English and German with these fields, open in the editor. */
async function shopWith(plant, api, fields) {
  const tree = await plant(shop);
  const client = api.tree(tree.slug);
  await client.configure({ locales: ["en", "de"], fields });
  await tree.open();
  return { tree, client, stored: async (name, locale?) => client.category(await tree.id(name), { locale }) };
}

const showGerman = (page) => page.getByRole("combobox", { name: "Language" }).selectOption("de");
const picture = (page) => details(page).getByRole("img", { name: "Image", exact: true });
const widthOf = (image) => expect.poll(() => image.evaluate((element) => element.naturalWidth));

async function chooseFile(page, opener, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), opener.press("Enter")]);
  await chooser.setFiles({ name: "picture.png", mimeType: "image/png", buffer: await buffer });
}

test("the shop fields come in one click, and a German SEO title leaves the English one alone", async ({
  page,
  plant,
  api,
}) => {
  const { tree, stored } = await shopWith(plant, api, [tax]);
  await tab(page, "Settings").click();
  await button(page, "Add shop fields").click();
  await expect(page.getByRole("list", { name: "Fields" }).getByRole("listitem")).toHaveCount(5);
  await tree.open();
  await tree.select("Fruit");
  await field(page, "SEO title").fill("Buy fruit");
  await showGerman(page);
  await expect(field(page, "SEO title")).toHaveAttribute("placeholder", "Buy fruit");
  await expect(details(page).getByText("Shown in English")).toHaveCount(3);
  await expect(details(page).getByText("All languages")).toHaveCount(2);
  await field(page, "SEO title").fill("Obst kaufen");
  await page.keyboard.press("Enter");
  await field(page, "SEO title").fill("Obst bestellen");
  await page.keyboard.press("Enter");
  await tree.saved();
  expect((await stored("Fruit")).fields).toEqual({ seo_title: "Buy fruit" });
  expect((await stored("Fruit", "de")).fields).toEqual({ seo_title: "Obst bestellen" });
  await expectAccessible(page);

  await tab(page, "History").click();
  const latest = page.getByRole("list", { name: "Changes" }).getByRole("listitem").first();
  await expect(latest.getByRole("deletion")).toHaveText("Obst kaufen");
  await expect(latest.getByRole("insertion")).toHaveText("Obst bestellen");
  await expectAccessible(page);
});

test("an inherited value follows a colleague's edit and a move, and can be overridden and given up", async ({
  page,
  plant,
  api,
}) => {
  const { tree, client, stored } = await shopWith(plant, api, [tax]);
  await tree.select("Apple");
  await client.update(await tree.id("Food"), { fields: { tax: "Reduced" } });
  await expect(field(page, "Tax class")).toHaveAttribute("placeholder", "Reduced");
  await expect(details(page).getByText("Inherited from Food")).toBeVisible();

  await client.update(await tree.id("Drinks"), { fields: { tax: "Standard" } });
  await client.move(await tree.id("Fruit"), { lastChildOf: await tree.id("Drinks") });
  await expect(details(page).getByText("Inherited from Drinks")).toBeVisible();
  await button(details(page), "Override: Tax class").click();
  await expect(field(page, "Tax class")).toHaveValue("Standard");
  await field(page, "Tax class").fill("Zero");
  await page.keyboard.press("Enter");
  await tree.saved();
  expect((await stored("Apple")).fields).toEqual({ tax: "Zero" });
  await expectAccessible(page);

  await button(details(page), "Inherit again: Tax class").click();
  await tree.saved();
  expect(await stored("Apple")).toMatchObject({
    fields: { tax: "Standard" },
    inherited: { tax: await tree.id("Drinks") },
  });
});

test("an image is chosen, pasted or dropped, gets an alt text, and comes back with undo", async ({
  page,
  plant,
  api,
  context,
}, info) => {
  const { tree, stored } = await shopWith(plant, api, shopFields);
  await tree.select("Fruit");
  await chooseFile(page, button(details(page), "Choose a file: Image"), Buffer.from("<svg />"));
  await expect(details(page).getByRole("alert")).toContainText("An SVG file can hold scripts");
  await chooseFile(page, button(details(page), "Choose a file: Image"), png("red", 30));
  await widthOf(picture(page)).toBe(30);
  await field(page, "Image alt text").fill("Red");
  await page.keyboard.press("Enter");

  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(
    (bytes) =>
      navigator.clipboard.write([
        new ClipboardItem({ "image/png": new Blob([new Uint8Array(bytes)], { type: "image/png" }) }),
      ]),
    [...(await png("green", 50))],
  );
  await page.keyboard.press("ControlOrMeta+V");
  await widthOf(picture(page)).toBe(50);

  const file = info.outputPath("blue.png");
  await writeFile(file, await png("blue", 70));
  await picture(page).scrollIntoViewIfNeeded();
  const { x, y } = await picture(page).boundingBox();
  const browser = await context.newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    const data = { items: [], files: [file], dragOperationsMask: 1 };
    await browser.send("Input.dispatchDragEvent", { type, x: x + 20, y: y + 20, data });
  }
  await widthOf(picture(page)).toBe(70);
  await expectAccessible(page);

  await button(details(page), "Remove: Image").click();
  await tree.saved();
  expect((await stored("Fruit")).fields).toEqual({});
  await tree.undo();
  await widthOf(picture(page)).toBe(70);
  await expect(field(page, "Image alt text")).toHaveValue("Red");
});

test("a slow upload lands on its own category, and asks before it replaces a colleague's image", async ({
  page,
  plant,
  api,
}) => {
  const { tree, client, stored } = await shopWith(plant, api, shopFields);
  const held = [];
  await page.route("**/images", (route) => held.push(route));
  const release = async () => {
    await expect.poll(() => held.length).toBe(1);
    await held.pop().continue();
  };
  await tree.select("Fruit");
  await chooseFile(page, button(details(page), "Choose a file: Image"), png("red", 30));
  await tree.select("Drinks");
  await expect(page.getByText("All changes saved")).toHaveCount(0);
  await release();
  await expect.poll(async () => (await stored("Fruit")).fields).toHaveProperty("image");

  await chooseFile(page, button(details(page), "Choose a file: Image"), png("green", 50));
  await client.update(await tree.id("Drinks"), {
    fields: { image: (await client.uploadImage(await png("blue", 70))).url },
  });
  await widthOf(picture(page)).toBe(70);
  await release();
  await expect(details(page).getByRole("alert")).toContainText("has just changed the “Image” of Drinks");
  await button(details(page), "Use mine").click();
  await release();
  await widthOf(picture(page)).toBe(50);
});

test("rich text is formatted by toolbar and keys, previewed safely, and saved as one change", async ({
  page,
  plant,
  api,
}) => {
  const { tree, client, stored } = await shopWith(plant, api, shopFields);
  await tree.select("Fruit");
  const { version } = await client.info();
  await expect(details(page).getByRole("toolbar")).toHaveAttribute("tabindex", "0");
  await field(page, "Long text").click();
  await page.keyboard.type("<img src=x> Ripe");
  for (let letter = 0; letter < 4; letter++) await page.keyboard.press("Shift+ArrowLeft");
  await page.keyboard.press("ControlOrMeta+B");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Shift+Tab");
  await expect(button(details(page), "Heading")).toBeFocused();
  await button(details(page), "List").click();
  await expect(field(page, "Long text")).toHaveValue("- <img src=x> **Ripe**");
  await button(details(page), "Preview").click();
  const preview = details(page).getByRole("region", { name: "Preview of Long text" });
  await expect(preview.getByRole("listitem")).toHaveText("<img src=x> Ripe");
  await expect(preview.getByRole("strong")).toHaveText("Ripe");
  await expectAccessible(page);
  await tree.saved();
  expect((await stored("Fruit")).fields).toEqual({ long_text: "- <img src=x> **Ripe**" });
  expect((await client.info()).version).toBe(version + 1);
});

test("the editor's search and the picker find a synonym, and say so", async ({ page, plant }) => {
  const tree = await plant(shop);
  await tree.select("Drinks");
  await field(page, "Synonyms").fill("Beverages, Refreshments");
  await tree.select("Bread");
  await tree.saved();
  await details(page).getByRole("combobox", { name: "Parent" }).fill("refresh");
  const hit = { name: "Drinks", description: /also Refreshments/ };
  await expect(page.getByRole("treeitem", hit)).toContainText("also Refreshments");
  await page.keyboard.press("Escape");
  await page.getByRole("searchbox").fill("bever");
  await expect(page.getByRole("tree", { name: "Categories" }).getByRole("treeitem")).toHaveText([
    /Drinks\s*also Beverages/,
  ]);
});

test("a JSON export brings its images back after their tree is deleted", async ({ plant, api }) => {
  const tree = await plant(shop);
  const client = api.tree(tree.slug);
  await client.configure({ fields: shopFields });
  const { url } = await client.uploadImage(await png("#123456", 400));
  await client.update(await tree.id("Fruit"), { fields: { image: url } });
  const file = await (await client.exportFile({ format: "json" })).blob();
  await client.delete((await client.info()).name);
  await expect(client.image(url)).rejects.toThrow("There is no such image");

  await client.importFile(file);
  expect((await client.byPath("food/fruit")).fields).toEqual({ image: url });
  expect((await client.image(url, { width: 160 })).headers.get("content-type")).toBe("image/webp");
});
