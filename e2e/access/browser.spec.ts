import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { createClient } from "../../lib/client";
import { expect, test } from "../../playwright";
import { startServer } from "../../playwright/server";

async function listen(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}

test("no page breaks its own content security policy, and markup can't run script under it", async ({
  page,
  plant,
}) => {
  const violations = [];
  await page.exposeFunction("noteViolation", (text) => violations.push(text));
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) =>
      window.noteViolation(`${event.effectiveDirective} ${event.blockedURI} ${event.sourceFile}`),
    ),
  );
  const tree = await plant("Food\nDrinks");
  await tree.drag("Drinks", { inside: "Food" });
  await tree.expect("Food\n  Drinks");
  const ofTree = ["history", "trash", "import", "embed", "settings"].map(
    (end) => `/trees/${tree.slug}/${end}`,
  );
  for (const path of [...ofTree, "/", "/items", "/settings/people", "/settings/keys", "/api/docs"]) {
    await page.goto(path);
    await expect(async () => {
      await page.getByRole("button", { name: "Account", exact: true }).click();
      await expect(page.getByRole("menu")).toBeVisible({ timeout: 500 });
    }).toPass();
  }
  expect(violations).toEqual([]);

  await page.evaluate(() =>
    document.body.insertAdjacentHTML("beforeend", `<img src="data:," onerror="window.ran = true">`),
  );
  await expect.poll(() => violations).toEqual([expect.stringContaining("script-src")]);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("each page has a nonce of its own, and can't be framed", async ({ request }) => {
  const [first, second] = await Promise.all(
    [1, 2].map(async () => (await request.get("/sign-in")).headers()),
  );
  expect(first["content-security-policy"]).toContain("frame-ancestors 'none'");
  expect(first["content-security-policy"]).not.toBe(second["content-security-policy"]);
});

test("a page on another port can't use an admin's cookie", async ({ page, plant, espalier }) => {
  const tree = await plant("Food", { open: false });
  const categories = `${espalier.url}/api/v1/trees/${tree.slug}/categories`;
  // As plain text, this form's one field spells JSON.
  const form = `<form method="post" enctype="text/plain" action="${categories}">
    <input type="hidden" name='{"name":"Forged' value='"}'><button>Send</button></form>`;
  const site = await listen((_, response) => response.setHeader("content-type", "text/html").end(form));
  try {
    await page.goto(site.url);
    const answered = page.waitForResponse(categories);
    await page.getByRole("button").click();
    const response = await answered;
    expect(await response.request().headerValue("cookie")).toContain("session_token");
    expect(response.status()).toBe(401);
    await tree.expectStored("Food");
  } finally {
    site.close();
  }
});

test("a URL can't run script", async ({ plant, espalier }) => {
  const tree = await plant("Food", { fields: [{ key: "page", label: "Page", type: "url" }], open: false });
  const { items } = createClient({ server: espalier.url, key: espalier.key });
  const id = await tree.id("Food");
  const invalid = { problem: { code: "invalid" } };
  for (const url of [
    "javascript:alert(1)",
    " JavaScript:alert(1)",
    "java\tscript:alert(1)",
    "data:text/html,x",
  ]) {
    await expect(tree.send({ type: "update", id, fields: { page: url } })).rejects.toMatchObject(invalid);
    await expect(items.create({ title: "Apple", url })).rejects.toMatchObject(invalid);
  }
});

test("better-auth's own routes are not served", async ({ request }) => {
  const data = { name: "Stranger", email: "stranger@example.com", password: "correct horse" };
  expect((await request.post("/api/auth/sign-up/email", { data })).status()).toBe(404);
  expect((await request.get("/api/auth/get-session")).status()).toBe(404);
});

test("ESPALIER_URL is all that a proxy needs, even one that replaces the host", async ({ browser }) => {
  test.setTimeout(120_000);
  const proxy = await listen((request, response) => {
    const headers = { ...request.headers, host: new URL(server.url).host };
    const onward = forward(server.url + request.url, { method: request.method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward.on("error", () => response.destroy()));
  });
  const server = await startServer({ ESPALIER_URL: proxy.url });
  const page = await browser.newPage();
  try {
    const link = (await server.run(["user", "add", "admin@example.com", "--role", "admin"])).trim();
    expect(link).toContain(`${proxy.url}/join?token=`);
    await page.goto(link);
    await page.getByLabel("Password").fill("correct horse");
    await page.getByRole("button", { name: "Save and sign in" }).click();
    await expect(page).toHaveURL(`${proxy.url}/`);
    const created = await page.evaluate(async () => {
      const headers = { "content-type": "application/json" };
      return (await fetch("/api/v1/trees", { method: "POST", headers, body: '{"name":"Shop"}' })).status;
    });
    expect(created).toBe(201);
  } finally {
    await page.close();
    proxy.close();
    await server.stop();
  }
});
