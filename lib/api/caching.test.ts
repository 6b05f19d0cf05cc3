import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { caller } from "./testing/caller";

const { db } = await testDatabase();
const [admin, visitor] = [await caller(db, "admin"), await caller(db, null)];

test("an answer is not sent again until the tree changes", async () => {
  const tree = await plant(db, shop);
  const roots = (etag) =>
    admin.call(`GET /trees/${tree.slug}/categories`, undefined, { "if-none-match": etag });
  const { etag } = (await roots('"none"')).headers;

  expect(await roots(etag)).toMatchObject({
    status: 304,
    headers: { etag, "cache-control": "private, no-cache" },
  });
  expect((await roots(`"other", W/${etag}`)).status).toBe(304);
  await tree.update("Lemon", { name: "Citron" });
  expect((await roots(etag)).status).toBe(200);
});

test("only a visitor's answer may be shared, and it never passes for a member's", async () => {
  const tree = await plant(db, shop, { public: true });
  const line = `GET /trees/${tree.slug}/categories`;
  const { headers } = await visitor.call(line);
  expect(headers).toMatchObject({
    "cache-control": "public, max-age=0, s-maxage=30",
    vary: "Authorization, Cookie, Accept-Encoding",
    "access-control-allow-origin": "*",
  });
  expect((await admin.call(line, undefined, { "if-none-match": headers.etag })).status).toBe(200);
  const missing = await visitor.call(`${line}/999999`);
  expect(missing.headers["cache-control"]).toBe("private, no-store");
  expect(missing.headers.etag).toBeUndefined();
});

test("a new tree at an old address has new tags", async () => {
  await admin.client.createTree({ name: "Twice" });
  const { etag } = (await admin.call("GET /trees/twice")).headers;
  await admin.client.tree("twice").delete("Twice");
  await admin.client.createTree({ name: "Twice" });

  expect((await admin.call("GET /trees/twice", undefined, { "if-none-match": etag })).status).toBe(200);
  const write = await admin.call("POST /trees/twice/categories", { name: "A" }, { "if-match": etag });
  expect(write).toMatchObject({ status: 412, code: "stale" });
});

test("to a visitor, a private tree is like none, whatever tag they hold", async () => {
  const tree = await plant(db, shop, { public: true });
  const { etag } = (await visitor.call(`GET /trees/${tree.slug}`)).headers;
  await tree.run({ type: "configure", public: false });
  expect(await visitor.call(`GET /trees/${tree.slug}`, undefined, { "if-none-match": etag })).toEqual(
    await visitor.call("GET /trees/none"),
  );
});

test("a page of another origin may send a key", async () => {
  const asked = { "access-control-request-headers": "authorization,if-match" };
  expect(await visitor.call("OPTIONS /trees/any/categories", undefined, asked)).toMatchObject({
    status: 204,
    headers: {
      "access-control-allow-origin": "*",
      "access-control-allow-methods": "GET, POST",
      "access-control-allow-headers": "authorization,if-match",
    },
  });
});

test("HEAD gives the tag without the data", async () => {
  const tree = await plant(db, shop);
  const { headers } = await admin.call(`GET /trees/${tree.slug}`);
  expect(await admin.call(`HEAD /trees/${tree.slug}`)).toEqual({ status: 200, headers });
});
