import { fromMenu, press } from "../testing/editor";
import { button, expect, test } from "./testing/fixtures";

const origin = { key: "origin", label: "Origin", type: "text" };

/** Tea is closed on screen, and holds a hidden category with a description, a translation and a field. */
async function teaShop(plant, options) {
  const tree = await plant("Tea\n  Secret", {
    name: "Tea shop",
    locales: ["en", "de"],
    fields: [origin],
    open: false,
    ...options,
  });
  const id = await tree.id("Secret");
  await tree.send(
    { type: "update", id, visible: false, description: "Not yet", fields: { origin: "Assam" } },
    { type: "update", id, locale: "de", name: "Geheim" },
  );
  return tree;
}

const secretIn = async (api, tree, locale) =>
  (await api.tree(tree.slug).branch(null, { locale })).data.find(({ depth }) => depth === 2);

test("a branch pasted in another tree keeps its texts, fields and visibility", async ({
  page,
  plant,
  api,
}) => {
  const source = await teaShop(plant);
  await source.open();
  await source.select("Tea");
  await press(page, "ControlOrMeta+c");
  const target = await plant("Drinks");
  await target.select("Drinks");
  await press(page, "ControlOrMeta+v");
  await target.expectStored("Drinks\n  Tea\n    Secret");
  expect(await secretIn(api, target)).toMatchObject({
    visible: false,
    description: "Not yet",
    fields: { origin: "Assam" },
  });
  expect(await secretIn(api, target, "de")).toMatchObject({ name: "Geheim" });
});

test("a cut is copied to a tree in another tab, and an editor is asked about what has no place", async ({
  plant,
  api,
  signIn,
}) => {
  const { page } = await signIn("editor");
  const source = (await teaShop(plant)).on(page);
  const target = (await plant("Drinks", { open: false })).on(await page.context().newPage());
  await target.open();
  await source.open();
  await source.select("Tea");
  await press(page, "ControlOrMeta+x");

  await fromMenu(target, "Drinks", "Paste", "Paste inside");
  const question = target.page.getByRole("dialog");
  await expect(question).toContainText(/German/);
  await expect(question).toContainText(/Origin/);
  await button(question, "Paste without them").click();
  await expect(target.page.getByText("The original stays in Tea shop")).toBeVisible();
  await target.expect("Drinks\n  Tea\n    Secret");
  expect(await secretIn(api, target)).toMatchObject({ visible: false, description: "Not yet" });
  await source.expect("Tea\n  Secret");
});

test("a cut is moved in another tab of its tree, though its row has not been read there", async ({
  page,
  plant,
  context,
}) => {
  const tree = await plant("Tea\n  Green\nSale");
  const other = tree.on(await context.newPage());
  await other.open();
  await tree.select("Green");
  await press(page, "ControlOrMeta+x");
  await other.select("Sale");
  await press(other.page, "ControlOrMeta+v");
  await other.expect("Tea\nSale\n  Green");
});

test("text that is copied later is pasted as text", async ({ page, plant, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const source = await plant("Tea");
  await source.select("Tea");
  await press(page, "ControlOrMeta+c");
  const target = await plant("Drinks");
  await target.select("Drinks");
  await page.evaluate(() => navigator.clipboard.writeText("Coffee\n  Filter"));
  await press(page, "ControlOrMeta+v");
  await target.expect("Drinks\n  Coffee\n    Filter");
});

test("the export form says which formats would show hidden categories", async ({ page, plant }) => {
  const tree = await plant("Tea", { open: false });
  await page.goto(`/trees/${tree.slug}/import`);
  const warning = page.getByText("importing it elsewhere would show them");
  await page.getByLabel("Format").selectOption("Outline");
  await expect(warning).toBeVisible();
  for (const format of ["JSON", "SKOS"]) {
    await page.getByLabel("Format").selectOption(format);
    await expect(warning).toBeHidden();
  }
});
