import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { caller } from "../testing/caller";

const { db } = await testDatabase();
const { call, client } = await caller(db, "viewer");
const tree = await plant(db, "Food\n  Fruit\n    Apple\nDrinks\n  Tea");
const api = client.tree(tree.slug);

test("a viewer reads sizes and findings through the client", async () => {
  const [fruit, tea] = [await tree.id("Fruit"), await tree.id("Tea")];
  expect(await api.sizes(fruit)).toMatchObject({ size: 2, branches: [{ name: "Apple" }] });
  expect(await api.findings("only-child", { dismissed: [fruit, tea] })).toMatchObject({
    count: 1,
    first: [{ names: ["Food", "Fruit", "Apple"] }],
    dismissed: [{ id: fruit }, { id: tea }],
  });
  const { data, next } = await api.finding("deep", { threshold: 1, limit: 1 });
  expect(data).toMatchObject([{ path: "food/fruit", ancestors: [{ name: "Food" }] }]);
  expect(await api.finding("deep", { threshold: 1, cursor: next })).toMatchObject({
    data: [{ name: "Tea" }],
  });
});

test.each([
  ["findings", "kind"],
  ["findings?kind=odd", "kind"],
  ["findings?kind=wide&threshold=0", "threshold"],
  ["findings?kind=only-child&threshold=3", "threshold"],
  ["findings/categories?kind=only-child&threshold=3", "threshold"],
  ["findings/categories?kind=wide&cursor=!", "cursor"],
  ["sizes?by=weight", "by"],
  ["sizes?skip=-1", "skip"],
])("%s is refused for its %s", async (address, field) => {
  expect(await call(`GET /trees/${tree.slug}/${address}`)).toMatchObject({ code: "invalid", field });
});
