import { createClient } from "@/lib/client";
import { numbered } from "../testing/editor";
import { button, details, expect, expectAccessible, shop, test } from "./testing/fixtures";

const entries = (page) => page.getByRole("list", { name: "Changes" }).getByRole("listitem");
const chooser = (page, name) => page.getByRole("combobox", { name, exact: true });
const linksOf = (entry) =>
  entry
    .getByRole("link")
    .evaluateAll((links) => links.map((link) => [link.textContent, link.getAttribute("href")]));

test("the history is filtered by person and kind, which its address keeps", async ({
  page,
  plant,
  espalier,
}) => {
  const tree = await plant(shop, { open: false });
  await espalier.addKey("editor", { name: "Never used" });
  const key = await espalier.addKey("editor", { name: "Feed" });
  const feed = createClient({ server: espalier.url, key }).tree(tree.slug);
  const bread = await tree.id("Bread");
  for (let n = 1; n <= 55; n++) await feed.update(bread, { name: `Loaf ${n}` });
  await feed.create({ name: "Toys" });
  await feed.undo();
  await tree.send({ type: "update", id: await tree.id("Pear"), name: "Quince" });

  await page.goto(`/trees/${tree.slug}/history`);
  await expect(chooser(page, "Person").getByRole("option")).toHaveText(["Anyone", /Admin key/, /Feed/]);
  await expect(chooser(page, "Kind").getByRole("option")).toHaveText([
    "All kinds",
    "Added",
    "Edited",
    "Undo",
  ]);

  await chooser(page, "Kind").selectOption("Added");
  await expect(entries(page)).toHaveText([/^Added Toys/, /^Added/]);
  await chooser(page, "Person").selectOption("Feed (API key)");
  await expect(entries(page)).toHaveText([/^Added Toys/]);
  await chooser(page, "Kind").selectOption("Undo");
  await expect(entries(page)).toHaveText([/^Undid “Added Toys/]);
  await expectAccessible(page);

  await chooser(page, "Kind").selectOption("Edited");
  await expect(page).toHaveURL(/history\?actor=key:[\w-]+&kind=update$/);
  await page.reload();
  await expect(entries(page)).toHaveCount(50);
  await button(page, "Show more").click();
  await expect(entries(page)).toHaveCount(55);
  await expect(entries(page).last()).toContainText("Renamed Bread to Loaf 1");

  await chooser(page, "Person").selectOption("Admin key (API key)");
  await expect(entries(page)).toHaveText([/^Renamed Pear to Quince/]);
  await chooser(page, "Kind").selectOption("Undo");
  await expect(page.getByText("No changes match")).toBeVisible();
  await button(page, "Clear filters").click();
  await expect(entries(page)).toHaveCount(50);
  await expect(page).toHaveURL(/history$/);
});

test("one word finds all the commands that it stands for", async ({ page, plant }) => {
  const tree = await plant(shop, { open: false });
  const [apple, pear, bread] = await Promise.all(["Apple", "Pear", "Bread"].map((name) => tree.id(name)));
  await tree.send({ type: "update", id: apple, name: "Quince" });
  await tree.send({ type: "updateMany", edits: [{ ids: [apple, pear], visible: false }] });
  await tree.send({ type: "mergeMany", ids: [apple, pear], into: bread });
  await page.goto(`/trees/${tree.slug}/history?kind=replace`);
  await expect(chooser(page, "Kind").locator(":checked")).toHaveText("Edited");
  await expect(entries(page)).toHaveCount(2);
  await chooser(page, "Kind").selectOption("Merged");
  await expect(entries(page)).toHaveText([/^Merged/]);
});

test("an address may name a person or kind that the history lacks", async ({ page, plant }) => {
  const tree = await plant(shop, { open: false });
  await page.goto(`/trees/${tree.slug}/history?actor=person:0&kind=splitBranch`);
  await expect(page.getByText("No changes match")).toBeVisible();
  await expect(chooser(page, "Person").locator(":checked")).toHaveText("Someone with no changes");
  await expect(chooser(page, "Kind").locator(":checked")).toHaveText("Split branch");
  await expectAccessible(page);
});

test("an entry links to its categories, wherever they are now", async ({ page, plant }) => {
  const tree = await plant(shop, { open: false });
  const ids = await Promise.all(["Apple", "Pear", "Bread", "Fruit", "Drinks"].map((name) => tree.id(name)));
  const [apple, pear, bread, fruit, drinks] = ids;
  const at = `/trees/${tree.slug}`;
  await tree.send({ type: "move", ids: [apple, pear, bread], placement: { lastChildOf: drinks } });
  await tree.send({ type: "update", id: apple, name: "<b>Cider</b>" });
  await page.goto(`${at}/history?kind=move`);
  const links = () => linksOf(entries(page));
  await expect.poll(links).toEqual([
    ["<b>Cider</b>", `${at}?category=${apple}`],
    ["Pear", `${at}?category=${pear}`],
    ["Bread", `${at}?category=${bread}`],
    ["Show together", `${at}?ids=${apple},${pear},${bread}`],
  ]);

  await tree.send({ type: "merge", id: pear, into: fruit });
  await tree.send({ type: "trash", ids: [bread] });
  await tree.send({ type: "emptyTrash" });
  await tree.send({ type: "trash", ids: [drinks] });
  await expect(entries(page)).toContainText("(in the trash), Pear (gone) and 1 more");
  expect(await links()).toEqual([["<b>Cider</b> (in the trash)", `${at}/trash?category=${apple}`]]);
  await expectAccessible(page);

  await entries(page).getByRole("link").click();
  await expect(page.getByRole("treeitem", { name: "<b>Cider</b>" })).toBeFocused();
  await page.goBack();
  await expect(chooser(page, "Kind")).toHaveValue("move");
  await chooser(page, "Kind").selectOption("All kinds");
  await expect(entries(page)).toHaveCount(7);
  await expect(page.getByRole("main")).not.toContainText("Bread");
});

test("a large change links to its first categories, and the editor's list to none", async ({
  page,
  plant,
}) => {
  const tree = await plant(numbered(600, "Row").join("\n"), { open: false });
  await page.goto(`/trees/${tree.slug}/history`);
  await expect(entries(page).getByRole("link")).toHaveText([/Row/, /Row/, /Row/, "and 597 more"]);
  await expect(entries(page).getByRole("link").last()).toHaveAttribute("href", /\?ids=(\d+,){199}\d+$/);

  await entries(page).getByRole("link").first().click();
  await expect(entries(details(page))).toHaveCount(1);
  await expect(entries(details(page)).getByRole("link")).toHaveCount(0);
});
