import { createClient } from "../lib/client";
import { expect, test } from "../playwright";

const isRead = (request) => /\/api\/v1\/.*\/categories/.test(request.url());

test("the first rows come with the page as text, and stay where they are when the editor starts", async ({
  plant,
  page,
}) => {
  const tree = await plant("Food\n  Fruit\n<b>Drinks</b> & </script>", { open: false });
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/_next/static/**/*.js", (route) => held.then(() => route.fallback()));
  const reads = [];
  page.on("request", (request) => isRead(request) && reads.push(request.url()));

  await page.goto(`/trees/${tree.slug}`, { waitUntil: "commit" });
  const names = page.locator("[role=treeitem] [data-name]");
  await expect(names).toHaveText(["Food", "<b>Drinks</b> & </script>"]);
  await expect(names.last()).toBeVisible();
  const { x, y } = await names.last().boundingBox();
  // A test that finds rows by their role waits for rows that respond.
  await expect(page.getByRole("treeitem")).toHaveCount(0);

  release();
  await expect(page.getByRole("treeitem")).toHaveCount(2);
  expect(await names.last().boundingBox()).toMatchObject({ x, y });
  expect(reads).toEqual([]);
});

test("a change that is made while the page loads is shown", async ({ espalier, plant, page }) => {
  const tree = await plant("Food", { open: false });
  const api = createClient({ server: espalier.url, key: espalier.key }).tree(tree.slug);
  let created;
  await page.route("**/_next/static/**/*.js", async (route) => {
    await (created ??= api.create({ name: "Drinks" }));
    await route.fallback();
  });
  await page.goto(`/trees/${tree.slug}`);
  await expect(page.getByRole("treeitem")).toHaveText(["Food", "Drinks"]);
});

test("a link leads to the end of a long list, where the keys and the wheel work on", async ({
  espalier,
  plant,
  page,
}) => {
  const rows = Array.from({ length: 3_000 }, (_, n) => `  Row ${n + 1}`).join("\n");
  const tree = await plant(`Top\n${rows}`, { open: false });
  const api = createClient({ server: espalier.url, key: espalier.key }).tree(tree.slug);
  const [top] = await api.childIds(null);
  const ids = await api.childIds(top);

  await page.goto(`/trees/${tree.slug}?category=${ids.at(-1)}`);
  await expect(tree.row("Row 3000")).toHaveAttribute("aria-posinset", "3000");
  await expect(tree.row("Row 3000")).toBeFocused();
  await page.keyboard.press("Alt+ArrowUp");
  await expect.poll(async () => (await api.childIds(top)).slice(-2)).toEqual([ids.at(-1), ids.at(-2)]);

  await tree.row("Row 2999").hover();
  await page.mouse.wheel(0, -32 * 1_000);
  await expect(tree.row("Row 1990")).toHaveAttribute("aria-posinset", "1990");
});

test("a category that is added to a long top level is named and shown at its end", async ({
  plant,
  page,
}) => {
  const tree = await plant(Array.from({ length: 3_000 }, (_, n) => `Row ${n + 1}`).join("\n"), {
    open: false,
  });
  await page.goto(`/trees/${tree.slug}`);
  await page.getByRole("button", { name: "Add category" }).click();
  await expect(tree.row("Row 3000")).toBeInViewport();
  await expect(page.getByRole("treeitem").getByRole("textbox")).toBeInViewport();
  await page.keyboard.type("Last\n");
  await expect(page.getByRole("status", { name: "Save status" })).toHaveText("All changes saved");
  await expect(tree.row("Last")).toHaveAttribute("aria-posinset", "3001");
  await expect(tree.row("Last")).toBeInViewport();
});
