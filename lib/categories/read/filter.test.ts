import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { names, pages, plantPublic } from "./testing/readers";

const { db } = await testDatabase();

const tree = await plantPublic(
  db,
  `
  Food
    Fruit
      Apple
      Pear
    Sweets
      Apple pie
  Drinks
    Tea`,
  {
    locales: ["en", "de"],
    fields: [
      { key: "tax", label: "Tax", type: "number", inherited: true },
      { key: "title", label: "Title", type: "text", translated: true },
      { key: "sale", label: "Sale", type: "boolean" },
    ],
  },
);
await tree.run(
  { type: "update", id: "Food", fields: { tax: 7, title: "Fresh Food", sale: false } },
  { type: "update", id: "Sweets", fields: { tax: 19 }, visible: false },
  { type: "update", id: "Apple pie", fields: { tax: 7 } },
  { type: "update", id: "Tea", locale: "de", name: "Tee", fields: { title: "Frisch", sale: true } },
);
await tree.item("Juice", "Apple", "Pear", "Fruit");
await tree.item("Cider", "Apple");

test.each([
  [{ only: ["hidden"] }, ["Sweets"]],
  [{ only: ["empty"] }, ["Sweets", "Apple pie", "Drinks", "Tea"]],
  [{ only: ["empty", "untranslated"], locale: "de" }, ["Sweets", "Apple pie", "Drinks"]],
  [{ only: ["untranslated"] }, []],
  [{ has: "tax", value: "7" }, ["Food", "Fruit", "Apple", "Pear", "Apple pie"]],
  [{ has: "tax", value: "19" }, ["Sweets"]],
  [{ lacks: "tax" }, ["Drinks", "Tea"]],
  [{ has: "sale" }, ["Food", "Tea"]],
  [{ has: "sale", value: "no" }, ["Food"]],
  [{ has: "title", value: "FRESH" }, ["Food"]],
  [{ has: "title", locale: "de" }, ["Tee"]],
  [{ has: "sale", lacks: "title" }, ["Tea"]],
])("%j", async (filters, expected) => {
  expect(names(await tree.member.filter(filters))).toEqual(expected);
});

test("filters narrow a search, come in pages, and are for members", async () => {
  expect(names(await tree.member.search("apple", { only: ["empty"] }))).toEqual(["Apple pie"]);
  expect(await pages((cursor) => tree.member.filter({ only: ["empty"], limit: 3, cursor }))).toEqual([
    ["Sweets", "Apple pie", "Drinks"],
    ["Tea"],
  ]);
  await expect(tree.visitor.search("apple", { only: ["empty"] })).rejects.toMatchObject({
    code: "forbidden",
  });
  await expect(tree.member.filter({ has: "tax", value: "low" })).rejects.toThrow(
    "“low” is not a value that Tax can have",
  );
  await expect(tree.member.filter({ lacks: "colour" })).rejects.toMatchObject({ field: "lacks" });
});

test("an item counts once in a branch, whether the branches or the links are fewer", async () => {
  const counts = () => tree.member.itemCounts("Food", "Fruit", "Apple", "Tea");
  const expected = [
    [0, 2],
    [1, 2],
    [2, 2],
    [0, 0],
  ];
  expect(await counts()).toEqual(expected);
  const lines = Array.from({ length: 2_100 }, (_, index) => ({ name: `N${index}`, depth: 0 }));
  await tree.run({ type: "plant", lines, placement: { lastChildOf: "Food" } });
  expect(await counts()).toEqual(expected);
});
