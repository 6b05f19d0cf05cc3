import { sql } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { countItems } from "./count";
import { fewRows } from "./filter";
import { listItems } from "./list";
import { putItems } from "./put";

const { db } = await testDatabase();
const admin = { db, actor: commandLine };

beforeEach(() => db.execute(sql`truncate links, items`));

const scope = async (tree, name, depth?) => [tree.slug, await tree.id(name), depth ?? []].flat().join(":");

/** Every page of the list. The count must agree with it. */
async function titles(filter, limit = 2) {
  const found = [];
  for (let cursor; ;) {
    const page = await listItems(admin, { ...filter, cursor, limit });
    found.push(...page.data.map(({ title }) => title));
    if (!(cursor = page.next)) break;
  }
  expect(await countItems(admin, filter)).toBe(found.length);
  return found;
}

test("an item linked to a parent and its child counts once", async () => {
  const tree = await plant(db, "P\n  C");
  await tree.item("Both", "P", "C");
  expect(await titles({ in: [await scope(tree, "P", 0)] })).toEqual(["Both"]);
  expect(await titles({ in: [await scope(tree, "P")] })).toEqual(["Both"]);
});

test("a branch gives its items to any depth, and follows moves and the trash", async () => {
  const tree = await plant(db, shop);
  for (const name of ["Food", "Fruit", "Citrus", "Lemon", "Tea"]) await tree.item(`In ${name}`, name);
  const inFood = async (depth?) => titles({ in: [await scope(tree, "Food", depth)] });

  expect(await inFood(0)).toEqual(["In Food"]);
  expect(await inFood(2)).toEqual(["In Citrus", "In Food", "In Fruit"]);
  expect(await inFood()).toEqual(["In Citrus", "In Food", "In Fruit", "In Lemon"]);

  await tree.move("Drinks", { lastChildOf: "Food" });
  await tree.trash("Citrus");
  expect(await inFood()).toEqual(["In Food", "In Fruit", "In Tea"]);
  expect(await titles({ unlinked: true })).toEqual(["In Citrus", "In Lemon"]);
});

test("filters hold together, across trees", async () => {
  const [clothes, seasons] = [await plant(db, "Shoes\n  Sandals\nHats"), await plant(db, "Summer")];
  const summery = [await clothes.item("Flip-flops", "Sandals"), await clothes.item("Straw hat", "Hats")];
  await clothes.item("Boots", "Shoes");
  await seasons.run({ type: "link", attach: summery.map((itemId) => ({ itemId, categoryId: "Summer" })) });

  expect(await titles({ in: [await scope(clothes, "Shoes"), await scope(seasons, "Summer")] })).toEqual([
    "Flip-flops",
  ]);
  expect(await titles({ in: [await scope(clothes, "Shoes")], unlinkedIn: seasons.slug })).toEqual(["Boots"]);
  expect(await titles({ unlinked: true })).toEqual([]);
});

test("search ignores case, accents and word order, and takes wildcards as text", async () => {
  const names = ["Crème Brûlée", "Straße", "Чай зелёный", "100% cotton", "a_b", "a\\b", "axb", "Cœur d’or"];
  await putItems(
    admin,
    names.map((title, n) => ({ key: `SKU-${n}`, title, type: n ? "Other" : "Dessert" })),
  );

  expect(await titles({ q: "BRULEE crem" })).toEqual(["Crème Brûlée"]);
  expect(await titles({ q: "coeur d'or" })).toEqual(["Cœur d’or"]);
  expect(await titles({ q: "strasse" })).toEqual(["Straße"]);
  expect(await titles({ q: "чай" })).toEqual(["Чай зелёный"]);
  expect(await titles({ q: "sku-1" })).toEqual(["Straße"]);
  for (const q of ["%", "％"]) expect(await titles({ q })).toEqual(["100% cotton"]);
  expect(await titles({ q: "_" })).toEqual(["a_b"]);
  expect(await titles({ q: "\\" })).toEqual(["a\\b"]);
  expect(await titles({ type: "Dessert" })).toEqual(["Crème Brûlée"]);
});

test("pages lose and repeat nothing among long, equal titles", async () => {
  await putItems(
    admin,
    [1, 2, 3, 4, 5].map((n) => ({ key: `k${n}`, title: "ﷺ".repeat(254) + n })),
  );
  expect((await titles({})).map((title) => title.at(-1))).toEqual(["1", "2", "3", "4", "5"]);
});

test("numbers sort by their values", async () => {
  const ordered = [
    "0",
    "1",
    "2",
    "10",
    "100",
    "9".repeat(200),
    `1${"0".repeat(253)}1`,
    `1${"0".repeat(253)}2`,
    "Item",
    "Item (old)",
    "Item 2",
    "item 2 part 9",
    "Item 02 part 10",
    "Item 2b",
    "Item 007",
    "Item ８",
    "Ítem 10",
    "Item 18446744073709551616",
    "Item A",
    "v1.9.12",
    "v1.10.2",
  ];
  await putItems(
    admin,
    ordered.toReversed().map((title, n) => ({ key: `k${n}`, title })),
  );
  expect(await titles({})).toEqual(ordered);
});

test("equal titles sort by their keys, and a new title takes its new place", async () => {
  const keys = async () => (await listItems(admin)).data.map(({ key }) => key);
  await putItems(
    admin,
    ["P-10", "P-9", "P-100"].map((key) => ({ key, title: "Pot 5" })),
  );
  expect(await keys()).toEqual(["P-9", "P-10", "P-100"]);
  await putItems(admin, [{ key: "P-9", title: "Pot 40" }]);
  expect(await keys()).toEqual(["P-10", "P-100", "P-9"]);
});

test("a list that release 0.2 began is finished in that release's order", async () => {
  const { ids } = await putItems(
    admin,
    ["1", "10", "100", "2", "20", "3"].map((key) => ({ key })),
  );
  const cursor = Buffer.from(JSON.stringify(["10\n10", ids.get("10")])).toString("base64url");
  const first = await listItems(admin, { cursor, limit: 2 });
  const second = await listItems(admin, { cursor: first.next, limit: 2 });
  expect([...first.data, ...second.data].map(({ title }) => title)).toEqual(["100", "2", "20", "3"]);
  expect(second.next).toBeUndefined();
});

test.each(["", "nonsense", "YQ.99999999999", "YQ.", "YQ.1.2"])(
  "the cursor “%s” is refused",
  async (cursor) => {
    await expect(listItems(admin, { cursor })).rejects.toThrow("not a cursor of this list");
  },
);

test("links are named in the asked language, a segment at a time", async () => {
  const tree = await plant(db, shop, { locales: ["en", "de"] });
  await tree.update("Fruit", { locale: "de", name: "Obst" });
  await tree.item("Pie", "Apple");
  const { data } = await listItems(admin, { locale: "de" });
  expect(data[0].links).toMatchObject([{ ancestors: ["Food", "Obst"], name: "Apple" }]);
});

test("a branch too large to read whole gives the same answers", async () => {
  const tree = await plant(db, shop);
  const numbered = Array.from({ length: fewRows + 1 }, (_, n) => `B${String(n).padStart(5, "0")}`);
  const { ids } = await putItems(
    admin,
    numbered.map((key) => ({ key })),
  );
  const categoryId = await tree.id("Lemon");
  await tree.run({ type: "link", attach: [...ids.values()].map((itemId) => ({ itemId, categoryId })) });
  await tree.item("A tea", "Tea");
  await tree.item("Z pie", "Apple", "Lemon");
  await putItems(admin, [{ key: "Z loose" }]);

  const food = await scope(tree, "Food");
  expect(await titles({ in: [food] }, 2_000)).toEqual([...numbered, "Z pie"]);
  expect(await titles({ in: [await scope(tree, "Lemon", 0)], q: "pie" })).toEqual(["Z pie"]);
  expect(await titles({ in: [await scope(tree, "Fruit", 2)], q: "z" })).toEqual(["Z pie"]);
  expect(await titles({ in: [food, await scope(tree, "Apple")] })).toEqual(["Z pie"]);
  expect(await titles({ unlinked: true })).toEqual(["Z loose"]);
});
