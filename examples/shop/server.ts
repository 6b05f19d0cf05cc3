// A shop's category pages, fed by Espalier. See "A shop page" in docs/shop.md.
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { ApiError, createClient } from "espalier/client";
import { addressOf, page } from "./page.js";

const server = (process.env.ESPALIER_SERVER ?? "http://127.0.0.1:3000").replace(/\/$/, "");
const tree = createClient({ server }).tree(process.env.ESPALIER_TREE ?? "garden-shop");

/** Addresses are such as /de/pflanzen/obstbaeume. */
async function answer(url: string, response: ServerResponse) {
  const [locale = "", ...segments] = new URL(url, "http://shop").pathname
    .split("/")
    .slice(1)
    .map(decodeURIComponent);
  const { name, locales } = await tree.info();
  if (locale === "") return response.writeHead(302, { Location: `/${locales[0]}` }).end();
  if (!locales.includes(locale)) return response.writeHead(404).end("There is no such page");

  const path = segments.join("/");
  const category = path ? await tree.byPath(path, { locale, html: true }) : undefined;
  if (category === null) return response.writeHead(404).end("There is no such category");
  // A former address, or one in another language, finds the category too. Its `path` is the one to use now.
  if (category && category.path !== path)
    return response
      .writeHead(301, { Location: addressOf(locale, category.path), "Cache-Control": "no-cache" })
      .end();

  const [menu, children] = await Promise.all([
    tree.children(null, { locale }),
    tree.children(category?.id ?? null, { locale }),
  ]);
  const html = page({
    server,
    shop: name,
    locale,
    locales,
    category,
    menu: menu.data,
    children: children.data,
  });
  return response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(html);
}

const shop = createServer((request, response) => {
  answer(request.url ?? "/", response).catch((error: unknown) => {
    if (error instanceof URIError || (error instanceof ApiError && error.problem.code === "invalid"))
      return response.writeHead(400).end("This address is malformed");
    console.error(error);
    return response
      .writeHead(502)
      .end("The categories can't be read. Is Espalier running, and the tree public?");
  });
});
shop.listen(Number(process.env.PORT ?? 4000), "127.0.0.1", () => {
  console.log(`The shop is at http://127.0.0.1:${(shop.address() as AddressInfo).port}`);
});
