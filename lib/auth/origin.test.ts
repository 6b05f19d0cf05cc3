import { afterEach, expect, test, vi } from "vitest";
import { isCrossSite, localPath, publicUrl } from "./origin";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["a script that is no browser", {}, false],
  ["the page itself", { "sec-fetch-site": "same-origin", origin: "https://trees.example.com" }, false],
  ["the page itself, over plain HTTP", { origin: "http://localhost:3000" }, false],
  ["a typed address", { "sec-fetch-site": "none" }, false],
  ["a link on another site", { "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate" }, false],
  ["an image on another site", { "sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors" }, true],
  [
    "a form on a sister site",
    { "sec-fetch-site": "same-site", "sec-fetch-mode": "navigate", origin: "https://a.b" },
    true,
  ],
  ["another port", { origin: "http://localhost:8080" }, true],
  ["a sandboxed frame", { origin: "null" }, true],
])("a request from %s", (_, headers, crossSite) => {
  expect(isCrossSite(new Headers({ host: "localhost:3000", ...headers }))).toBe(crossSite);
});

test("ESPALIER_URL is our own origin, whatever host a proxy sends", () => {
  const headers = new Headers({ host: "127.0.0.1:3000", origin: "https://trees.example.com" });
  expect(isCrossSite(headers)).toBe(true);
  vi.stubEnv("ESPALIER_URL", "https://trees.example.com/");
  expect(isCrossSite(headers)).toBe(false);
});

test.each(["trees.example.com", "ftp://example.com", "https://example.com/trees"])(
  "ESPALIER_URL=%s is refused",
  (url) => {
    vi.stubEnv("ESPALIER_URL", url);
    expect(publicUrl).toThrow("ESPALIER_URL must be");
  },
);

test("signing in leads back to a page of this site, and nowhere else", () => {
  expect(localPath("/trees/shop?category=7")).toBe("/trees/shop?category=7");
  const elsewhere = [
    "//a.example",
    "/\\a.example",
    "/\t/a.example",
    "/.//a.example",
    "https://a.example",
    "javascript:1",
  ];
  for (const wanted of [...elsewhere, "", null, ["/a", "/b"]]) expect(localPath(wanted)).toBe("/");
});
