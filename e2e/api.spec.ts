import AxeBuilder from "@axe-core/playwright";
import fc from "fast-check";
import { ApiError, createClient } from "../lib/client";
import { expect, test } from "../playwright";

test("eight clients moving at random leave a sound tree whose history is the acknowledged writes", async ({
  espalier,
  plant,
}) => {
  const outline = Array.from({ length: 24 }, (_, n) => `${"  ".repeat(n % 4)}Category ${n}`).join("\n");
  const { slug } = await plant(outline, { open: false });
  const api = createClient({ server: espalier.url, key: espalier.key }).tree(slug);
  const id = fc.constantFrom(...(await api.branch(null)).data.map((category) => category.id));
  const side = fc.constantFrom("before", "after", "firstChildOf", "lastChildOf");
  const scripts = fc.sample(fc.array(fc.tuple(id, side, id), { minLength: 25, maxLength: 25 }), {
    seed: 8,
    numRuns: 8,
    unbiased: true,
  });

  const acknowledged = [];
  const refusals = new Set();
  await Promise.all(
    scripts.map(async (script) => {
      for (const [moved, place, target] of script) {
        const command = { type: "move", ids: [moved], placement: { [place]: target } };
        try {
          const { change } = await api.batch([command]);
          if (change) acknowledged.push({ change, command });
        } catch (error) {
          if (!(error instanceof ApiError)) throw error;
          refusals.add(error.problem.code);
        }
      }
    }),
  );

  acknowledged.sort((a, b) => a.change.version - b.change.version);
  expect(acknowledged.length).toBeGreaterThan(100);
  expect([...refusals]).toEqual(["cycle"]);
  expect((await api.changes({ since: 1, limit: 1_000 })).data).toEqual(
    acknowledged.map(({ change }) => change),
  );
  await espalier.run(["check"]);

  // One after the other, the same moves give the same tree.
  const shape = async () => (await api.branch(null)).data.map(({ id, parentId }) => [id, parentId]);
  const raced = await shape();
  for (const { change } of acknowledged.toReversed()) await api.undo(change.version);
  await api.batch(acknowledged.map(({ command }) => command));
  expect(await shape()).toEqual(raced);
});

test("a session's cookie writes from the server's own pages, and from no other", async ({ plant, page }) => {
  const tree = await plant("Food", { open: false });
  const create = (name, headers) =>
    page.request.post(`/api/v1/trees/${tree.slug}/categories`, { data: { name }, headers });

  expect((await create("Drinks", { "sec-fetch-site": "same-origin" })).status()).toBe(201);
  expect((await create("Forged", { origin: "https://other.example" })).status()).toBe(401);
  await tree.expectStored(`
    Food
    Drinks`);
});

test("a browser hears of a change, and its cache never holds one back", async ({ plant, page }) => {
  const tree = await plant("Food", { open: false, public: true });
  await page.goto("/api/docs");
  const base = `/api/v1/trees/${tree.slug}`;
  const roots = () =>
    page.evaluate(async (url) => (await (await fetch(url)).json()).data.length, `${base}/categories`);
  expect(await roots()).toBe(1);

  const feed = await page.evaluateHandle(async (url) => {
    const source = new EventSource(url);
    const next = (type) =>
      new Promise((resolve) => source.addEventListener(type, ({ data }) => resolve(JSON.parse(data))));
    await next("ping");
    return { change: next("change") };
  }, `${base}/events`);
  const { change } = await tree.send({ type: "create", name: "Drinks" });
  expect(await feed.evaluate((heard) => heard.change)).toEqual(change);
  expect(await roots()).toBe(2);
});

test("caching headers and problems come through the server intact", async ({ espalier, plant }) => {
  const { slug } = await plant("Food", { open: false, public: true });
  const url = `${espalier.url}/api/v1/trees/${slug}/categories`;
  const { headers } = await fetch(url);
  expect(headers.get("cache-control")).toBe("public, max-age=0, s-maxage=30");
  expect(headers.get("vary")).toContain("Authorization, Cookie");
  expect((await fetch(url, { headers: { "if-none-match": headers.get("etag") } })).status).toBe(304);

  const authorization = `Bearer ${espalier.key}`;
  const oversized = await fetch(url, {
    method: "POST",
    headers: { authorization },
    body: " ".repeat(17 * 2 ** 20),
  });
  expect(await oversized.json()).toMatchObject({ status: 413, field: "body" });
  for (const path of ["%00", "%ff", "x/categories/%e0%a4"]) {
    expect([400, 404]).toContain((await fetch(`${espalier.url}/api/v1/trees/${path}`)).status);
  }
});

test("5,000 ids or codes fit in one address", async ({ espalier, plant }) => {
  const { slug } = await plant("Tea", { open: false });
  const api = createClient({ server: espalier.url, key: espalier.key }).tree(slug);
  const { id } = await api.create({ name: "Coffee", code: "Grün & Co" });
  const unknown = Array.from({ length: 4_999 }, (_, n) => 2_000_000_000 + n);
  for (const [name, known] of Object.entries({ ids: id, codes: "Grün & Co" })) {
    const query = new URLSearchParams([...unknown, known].map((value) => [name, String(value)]));
    const answer = await fetch(`${espalier.url}/api/v1/trees/${slug}/categories?${query}`, {
      headers: { authorization: `Bearer ${espalier.key}` },
    });
    expect(await answer.json()).toMatchObject({ data: [{ name: "Coffee" }] });
  }
});

test("the reference is open to anyone, and needs no other server", async ({ browser, espalier }) => {
  const page = await (await browser.newContext()).newPage();
  const origins = new Set();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(`${espalier.url}/api/docs`);
  await page.getByText("Move a category with its branch").click();

  await expect(page.locator("#moveCategory")).toContainText("lastChildOf");
  await page.locator("#moveCategory").getByRole("link", { name: "PlacedCategory" }).click();
  await expect(page.getByRole("heading", { name: "PlacedCategory" })).toBeInViewport();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect([...origins]).toEqual([espalier.url]);
  await page.context().close();
});
