import { expect, test, vi } from "vitest";
import { testDatabase } from "@/db/testing";
import { operations } from "@/lib/api/operations";
import { caller } from "@/lib/api/testing/caller";
import { png } from "@/lib/images/testing/pictures";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { ApiError, createClient } from ".";

const { db } = await testDatabase();
const { fetch, server, key, client } = await caller(db, "admin");
const names = (list) => (list.data ?? list).map(({ name }) => name);

test("a tree's whole life, which calls every operation and gets answers of the declared shapes", async () => {
  const called = new Set();
  const client = createClient({
    server,
    key,
    async fetch(url, init) {
      const response = await fetch(url, init);
      const route = new URL(url).pathname
        .replace("/api/v1", "")
        .replace("/life", "/{slug}")
        .replace(/[\da-f]{64}/, "{digest}")
        .replace(/\d+/, "{id}");
      const { id, answer } = operations.find(
        ({ method, path }) => method === (init.method ?? "GET") && path === route,
      );
      called.add(id);
      if (response.ok && answer.parse && !response.headers.get("content-type").includes("ndjson")) {
        const body = await response.clone().json();
        expect(answer.parse(body), id).toEqual(body);
      }
      return response;
    },
  });
  await client.createTree({ name: "Life" });
  const tree = client.tree("life");
  const outline = async () =>
    (await tree.branch(null)).data.map(({ name, depth }) => "-".repeat(depth) + name);
  expect(await tree.configure({ locales: ["en", "de"] })).toMatchObject({
    locales: ["en", "de"],
    version: 1,
  });

  const food = await tree.create({ name: "Food", code: "F" });
  const lines = ["Pear", "Apple"].map((name) => ({ name, depth: 0 }));
  const [pear, apple] = (await tree.plant({ lines, placement: { lastChildOf: food.id } })).created;
  const [fruit] = (await tree.wrap({ ids: [pear, apple], name: "Fruit" })).created;
  await tree.sort({ parentId: fruit });
  const copy = await tree.copy(apple, { lastChildOf: null });
  expect(await tree.update(copy.id, { name: "Cider" })).toMatchObject({ path: "cider" });
  expect(await tree.move(copy.id, { before: fruit })).toMatchObject({ path: "food/cider" });
  await tree.batch([{ type: "update", id: food.id, locale: "de", name: "Essen" }]);
  expect(await outline()).toEqual(["Food", "-Cider", "-Fruit", "--Apple", "--Pear"]);

  expect(names(await tree.children(fruit))).toEqual(["Apple", "Pear"]);
  expect(names(await tree.search("e", { root: fruit, leaves: true }))).toEqual(["Pear", "Apple"]);
  expect(names((await tree.category(pear, { locale: "de" })).ancestors)).toEqual(["Essen", "Fruit"]);
  expect(names(await tree.byCodes(["F"]))).toEqual(["Food"]);
  expect(await tree.sizes(fruit)).toMatchObject({ size: 3, childrenCount: 2 });
  expect((await tree.findings("wide", { threshold: 1 })).count).toBe(2);
  expect(names(await tree.finding("deep", { threshold: 2 }))).toEqual(["Apple", "Pear"]);
  expect(names(await tree.untranslated("de", { limit: 1 }))).toEqual(["Cider"]);
  expect(await tree.byPath("nowhere")).toBeNull();

  const item = await client.items.create({ title: "Bramley", links: [{ tree: "life", categoryId: apple }] });
  const { items } = await client.items.put([{ key: "comice" }, { key: "spare" }]);
  await tree.link({ attach: [{ itemId: items[0].id, categoryId: pear }] });
  await client.items.update(item.id, { type: "Cooker" });
  expect(await client.items.get(item.id)).toMatchObject({ type: "Cooker", links: [{ name: "Apple" }] });
  expect((await client.items.list({ unlinked: true })).data).toMatchObject([{ key: "spare" }]);
  expect(await client.items.count({ in: [`life:${food.id}`] })).toBe(2);
  expect(await tree.childIds(fruit)).toEqual((await tree.children(fruit)).data.map(({ id }) => id));
  expect(await tree.impact([fruit])).toEqual({ categories: 3, children: 2, itemsHere: 0, itemsInBranch: 2 });
  await tree.moveItems({ from: [pear], to: apple });
  expect(await tree.itemCounts([apple])).toEqual([{ id: apple, here: 2, inBranch: 2 }]);
  await tree.updateMany([{ ids: [pear, apple], visible: false }]);
  expect(names(await tree.filter({ only: ["hidden", "empty"] }))).toEqual(["Pear"]);
  const plural = { find: "pear", replacement: "Pears" };
  expect(await tree.previewReplace(plural)).toMatchObject({ categories: 1, first: [{ to: "Pears" }] });
  await tree.replace(plural);
  await tree.undo();
  expect(await tree.previewMerge({ ids: [fruit], into: food.id })).toEqual({ count: 0, names: [] });
  await tree.mergeMany({ ids: [pear, apple], into: fruit });
  await tree.undo();
  await client.items.delete(item.id);
  await client.items.delete(items.map(({ id }) => id));

  await tree.merge(copy.id, apple);
  expect(await tree.byPath("food/cider")).toMatchObject({ id: apple });
  await tree.trash(fruit, { children: "adopt" });
  await tree.undo();
  await tree.redo();
  await tree.trash(pear);
  expect(names(await tree.trashed())).toEqual(["Pear", "Fruit"]);
  expect(names(await tree.trashedPath(pear))).toEqual(["Pear"]);
  expect(await tree.trashedChildren(pear)).toEqual({ data: [] });
  expect((await tree.changeFacets()).kinds).toContainEqual({ kind: "trash", direction: "redo" });
  const [trashing] = (await tree.changes({ kind: "trash", direction: "do", categories: true })).data;
  expect(trashing.categories.first).toEqual([{ id: pear, name: "Pear", zone: "trash" }]);
  await tree.erase(fruit);
  await tree.restore(pear);
  await tree.create({ name: "Mistake" });
  await tree.undo();
  expect(await tree.undone()).toEqual({ categories: 1 });
  await tree.emptyTrash();
  await tree.configure({ fields: [{ key: "rate", label: "Rate", type: "text" }] });
  await tree.update(pear, { fields: { rate: "low" } });
  expect(await tree.fieldImpact({ fields: [] })).toEqual([
    { key: "rate", converted: 0, cleared: 1, choices: [] },
  ]);
  const { changes } = await tree.prunable("2999-01-01");
  expect((await tree.prune("2999-01-01")).change.summary).toBe(`Pruned ${changes} changes from the history`);
  expect(await outline()).toEqual(["Food", "-Apple", "-Pear"]);

  const { url } = await tree.uploadImage(await png("red"));
  expect((await tree.image(url, { width: 160 })).headers.get("content-type")).toBe("image/png");

  expect(await tree.importFile("Food > Plum", { dryRun: true })).toMatchObject({ created: 1 });
  expect(await (await tree.exportFile({ format: "outline" })).text()).toBe("Food\n\tApple\n\tPear\n");

  const since = (await tree.info()).version - 1;
  const [last] = (await tree.changes({ since })).data;
  for await (const event of tree.events({ since })) {
    if (event.type !== "change") continue;
    expect(event.data).toEqual(last);
    await tree.delete("Life");
  }
  expect(await client.trees()).toEqual([]);
  expect(operations.map(({ id }) => id).filter((id) => !called.has(id))).toEqual(["getOpenApi"]);
});

test("a long lookup is split, so that no address is too long", async () => {
  const tree = await plant(db, shop);
  const spy = vi.fn(fetch);
  const unknown = Array.from({ length: 3_000 }, (_, index) => 1_000_000 + index);
  const ids = [await tree.id("Tea"), ...unknown, await tree.id("Food")];
  expect(names(await createClient({ server, key, fetch: spy }).tree(tree.slug).byIds(ids))).toEqual([
    "Tea",
    "Food",
  ]);
  expect(Math.max(...spy.mock.calls.map(([url]) => url.length))).toBeLessThan(8_000);
});

test("a refusal is thrown with its problem, and so is a proxy's error page", async () => {
  const refusal = await client
    .tree("none")
    .info()
    .catch((error) => error);
  expect(refusal).toBeInstanceOf(ApiError);
  expect(refusal).toMatchObject({
    message: "There is no such tree",
    problem: { status: 404, code: "not_found" },
  });

  const proxied = createClient({ fetch: async () => new Response("<h1>Bad gateway</h1>", { status: 502 }) });
  await expect(proxied.trees()).rejects.toMatchObject({ problem: { status: 502, code: "unavailable" } });
});

test("the feed goes on where it was after its connection drops in the middle of an event", async () => {
  const streams = [
    'event: ping\nid: 4\ndata: {"version":4}\n\nevent: change\nid: 5\ndata: {"ver',
    "event: gone\ndata: {}\n\n",
  ];
  const dropping = vi.fn(async () => new Response(streams.shift()));
  const seen = [];
  for await (const { type } of createClient({ fetch: dropping }).tree("shop").events()) seen.push(type);
  expect(seen).toEqual(["ping", "gone"]);
  expect(dropping.mock.lastCall[0]).toBe("/api/v1/trees/shop/events?since=4");
});
