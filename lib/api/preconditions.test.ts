import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { caller } from "./testing/caller";

const { db } = await testDatabase();
const { call, client } = await caller(db, "admin");
const statusOf = async (line, headers, body?) => (await call(line, body, headers)).status;

async function shop() {
  const tree = await plant(db, "Food\nTea");
  const path = `/trees/${tree.slug}`;
  const { etag } = (await call(`GET ${path}`)).headers;
  return { tree, path, etag, food: `${path}/categories/${await tree.id("Food")}` };
}

test.for(["GET", "HEAD"])("a %s is not modified only if it would have succeeded", async (method) => {
  const { path, etag, food } = await shop();
  for (const tags of [etag, "*", `"a,b", W/${etag}`]) {
    const ask = (address) => statusOf(`${method} ${address}`, { "if-none-match": tags });
    expect([await ask(path), await ask(food), await ask(`${path}/categories?q=tea`)]).toEqual([
      304, 304, 304,
    ]);
    for (const missing of ["/999999", "?parent=999999", "?branch=999999", "?q=a&root=999999"])
      expect(await ask(`${path}/categories${missing}`), missing).toBe(404);
    for (const wrong of ["?cursor=nonsense", "?untranslated=fr", "?limit=0"])
      expect(await ask(`${path}/categories${wrong}`), wrong).toBe(400);
  }
  for (const tags of ["1", "yesterday"])
    expect(await statusOf(`${method} ${food}`, { "if-none-match": tags })).toBe(200);
});

test("every read honours If-Match, which comes before If-None-Match", async () => {
  const { tree, path, etag, food } = await shop();
  const reads = [path, food, `${path}/changes`, `${path}/trash`, `${path}/export?format=json`];
  for (const read of reads) {
    expect(await statusOf(`GET ${read}`, { "if-match": etag }), read).toBe(200);
    expect(await statusOf(`GET ${read}`, { "if-none-match": "*" }), read).toBe(304);
  }
  await tree.add("Coffee");
  for (const read of reads)
    expect(await statusOf(`GET ${read}`, { "if-match": etag, "if-none-match": "*" }), read).toBe(412);
  expect(await statusOf(`GET ${path}/categories/999999`, { "if-match": etag })).toBe(404);
});

test("a write takes *, lists and versions in If-Match", async () => {
  const { tree, etag, food } = await shop();
  const rename = (name, tags) => statusOf(`PATCH ${food}`, { "if-match": tags }, { name });
  expect(await rename("Second", `"other", "99", ${etag}`)).toBe(200);
  expect(await rename("Third", "2")).toBe(200);
  expect(await rename("Fourth", '"1",,"3"')).toBe(200);
  expect(await rename("Fifth", "*")).toBe(200);
  for (const tags of ['"other"', `${etag}, "4"`, "2147483647", "99999999999", '"*"'])
    expect(await rename("Lost", tags), tags).toBe(412);
  for (const tags of ['*, "5"', '"5', '"4" "5"', ""]) expect(await rename("Lost", tags), tags).toBe(400);
  await tree.expect("Fifth\nTea");
});

test("If-None-Match refuses a write when it matches", async () => {
  const { tree, path, etag, food } = await shop();
  for (const tags of ["*", `"other", ${etag}`]) {
    const headers = { "if-none-match": tags };
    expect(await call(`PATCH ${food}`, { name: "Lost" }, headers)).toMatchObject({
      status: 412,
      field: "If-None-Match",
    });
    expect(await statusOf(`DELETE ${path}?name=Shop`, headers)).toBe(412);
    expect(await statusOf(`POST ${path}/import`, headers, "Lost")).toBe(412);
  }
  expect(await statusOf(`PATCH ${food}`, { "if-none-match": '"other"' }, { name: "Meals" })).toBe(200);
  await tree.expect("Meals\nTea");
});

test("what is missing or forbidden is refused as such, whatever the tag", async () => {
  const { path } = await shop();
  const stale = { "if-match": '"0"' };
  expect(await statusOf(`PATCH ${path}/categories/999999`, stale, { name: "A" })).toBe(404);
  expect(await statusOf(`DELETE ${path}/trash/999999`, stale)).toBe(404);
  expect(await statusOf("DELETE /items/999999", stale)).toBe(404);
  expect(await statusOf(`DELETE ${path}?name=Wrong`, stale)).toBe(400);
  const editor = await caller(db, "editor");
  expect((await editor.call(`PATCH ${path}`, { name: "Mine" }, stale)).status).toBe(403);
  expect((await editor.call("POST /trees", { name: "Mine" }, stale)).status).toBe(403);
});

test("an import can ask that its tree exists, or that it does not, in a dry run too", async () => {
  const load = (headers, query = "") => statusOf(`POST /trees/fresh/import${query}`, headers, "Tea");
  expect(await load({ "if-match": "*" })).toBe(412);
  expect((await call("GET /trees/fresh")).status).toBe(404);
  expect(await load({ "if-none-match": "*" })).toBe(200);
  expect(await load({ "if-none-match": "*" })).toBe(412);
  expect(await load({ "if-match": "0" }, "?dryRun")).toBe(412);
  expect(await load({ "if-match": "*" })).toBe(200);
});

test("an item has a tag, which guards its values and its links", async () => {
  const { tree } = await shop();
  const id = await tree.item("Assam", "Tea");
  const item = `/items/${id}`;
  const read = (await call(`GET ${item}`)).headers.etag;
  expect(await statusOf(`GET ${item}`, { "if-none-match": read })).toBe(304);

  // A new name for its category changes the answer, but not the item.
  await tree.update("Tea", { name: "Teas" });
  expect(await statusOf(`GET ${item}`, { "if-none-match": read })).toBe(200);
  const written = await call(`PATCH ${item}`, { title: "Darjeeling" }, { "if-match": read });
  expect(written.status).toBe(200);
  expect(await statusOf(`PATCH ${item}`, { "if-match": read }, { title: "Lost" })).toBe(412);
  expect(await statusOf(`PATCH ${item}`, { "if-none-match": "*" }, { title: "Lost" })).toBe(412);

  await tree.run({ type: "link", attach: [{ itemId: id, categoryId: "Food" }] });
  expect(await statusOf(`DELETE ${item}`, { "if-match": written.headers.etag })).toBe(412);
  const last = await call(`GET ${item}`);
  expect(last.data.title).toBe("Darjeeling");
  expect(await statusOf(`DELETE ${item}`, { "if-match": last.headers.etag })).toBe(200);
});

test("of writers who hold the same tag of an item, one wins", async () => {
  const { data, headers } = await call("POST /items", { title: "Contested" });
  const rename = (title) => statusOf(`PATCH /items/${data.id}`, { "if-match": headers.etag }, { title });
  expect((await Promise.all(["A", "B", "C"].map(rename))).sort()).toEqual([200, 412, 412]);
});

test("a write to an address without a tag is refused, not made unguarded", async () => {
  const { id } = await client.items.create({ title: "Kept", key: "kept" });
  const writes = {
    "POST /items": { title: "Lost" },
    "PUT /items": { items: [{ key: "kept", title: "Lost" }] },
    "POST /items/delete": { ids: [id] },
    "POST /trees": { name: "Lost" },
  };
  for (const [line, body] of Object.entries(writes))
    for (const headers of [{ "if-match": '"1"' }, { "if-none-match": "*" }])
      expect(await statusOf(line, headers, body), line).toBe(412);
  expect(await client.items.count({ q: "Lost" })).toBe(0);
  expect(await statusOf("POST /items/delete", { "if-match": "*" }, { ids: [id] })).toBe(200);
});
