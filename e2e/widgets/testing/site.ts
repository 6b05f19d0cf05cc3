import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "../../../playwright";

export { choose, tick } from "../../../playwright";
export { expect };

export const food = `
  Food
    Fruit
      Apple
      Pear
      Citrus
        Limes
          Key lime
          Kaffir lime
    Vegetables
      Carrot
  Drinks
    Tea`;

export const row = (within, name) => within.getByRole("treeitem", { name, exact: true });

export const unfold = async (within, ...names) => {
  for (const name of names) await row(within, name).locator("[part=toggle]").click();
};

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join("\n")}`)).toEqual([]);
}

/** Someone else's site: another origin, with a strict content security policy that no test may offend. */
export const test = base.extend({
  async site({ page, espalier, plant }, provide) {
    const files = new Map();
    const policy = `default-src 'self'; script-src 'self' ${espalier.url}; connect-src ${espalier.url}; style-src 'self' 'nonce-site'`;
    const server = createServer(async (request, response) => {
      const file = files.get(request.url);
      if (request.method === "POST")
        response.setHeader("Content-Type", "text/plain").end(await text(request));
      else if (file) response.writeHead(200, file.headers).end(file.body);
      else response.writeHead(204).end();
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}`;

    const problems = [];
    const requests = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" && !message.text().startsWith("Failed to load"))
        problems.push(message.text());
    });
    page.on("request", (request) => {
      const { pathname, search } = new URL(request.url());
      if (pathname.startsWith("/api/")) requests.push(search);
    });

    const serve = (path, type, body, headers = { "Content-Security-Policy": policy }) =>
      files.set(path, { body, headers: { "Content-Type": `${type}; charset=utf-8`, ...headers } });

    await provide({
      url,
      serve,
      /** The query of each request to the API so far. */
      requests,
      /** A public tree, with `at`, the attributes that point an element at it. */
      async plant(outline = food, settings = {}) {
        const tree = await plant(outline, { public: true, open: false, ...settings });
        const ids = async (...names) => (await Promise.all(names.map((name) => tree.id(name)))).map(String);
        return Object.assign(tree, { at: `server="${espalier.url}" tree="${tree.slug}"`, ids });
      },
      /** Opens a page whose form holds these fields. */
      async open(fields, { css = "", dir = "ltr" } = {}) {
        serve("/site.css", "text/css", css);
        serve(
          "/",
          "text/html",
          `<!doctype html><html lang="en" dir="${dir}"><title>Shop</title><link rel="stylesheet" href="/site.css">
          <script src="${espalier.url}/embed.js" defer></script>
          <main><h1>Shop</h1><form method="post">
          <p><button type="reset">Reset</button> <button>Save</button></p>${fields}</form></main>`,
        );
        await page.goto(url);
      },
      /** What the form would send under this name. */
      values: (name) =>
        page
          .locator("form")
          .first()
          .evaluate((form, name) => new FormData(form).getAll(name), name),
      /** Sends the form, and gives the pairs that arrived. */
      async submit() {
        await page.getByRole("button", { name: "Save" }).click();
        return [...new URLSearchParams(await page.locator("body > pre").innerText())];
      },
    });
    server.closeAllConnections();
    server.close();
    expect(problems).toEqual([]);
  },
});
