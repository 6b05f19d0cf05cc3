import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { names, pages, plantPublic } from "../read/testing/readers";

const { db } = await testDatabase();

const catalogue = `
Goods
  Pineapple
  Apple juice
    Cloudy apple juice
  Apple
  Crème brûlée
  Straße
  Men’s
  ИГРУШКИ
  Οδός
  東京都
  キッチン用品
  주방용품
  مَلابِس
  कपड़े
  100% cotton
  a_b
  back\\slash
  Pizza 🍕`;

// A large tree is searched by other means than a small one.
const filler = Array.from({ length: 15_100 }, (_, index) => `  N${index}`).join("\n");
const small = await plantPublic(db, `${catalogue}\nElsewhere\n  Apple pie`);
const large = await plantPublic(
  db,
  `All\n${filler}${catalogue.replaceAll("\n", "\n  ")}\nElsewhere\n  Apple pie`,
);
await small.trash("Apple pie");
await large.trash("Elsewhere");

describe.each([
  ["a small tree", small, undefined],
  ["a small branch", small, "Goods"],
  ["a large tree", large, undefined],
  ["a large branch", large, "All"],
])("in %s", (_, tree, root) => {
  const search = (text, options = {}) => tree.visitor.search(text, { root, ...options });

  test("exact hits come first, then those that start with the text, then starts of words, then middles", async () => {
    expect(names(await search("apple"))).toEqual(["Apple", "Apple juice", "Cloudy apple juice", "Pineapple"]);
  });

  test("pages and leaves follow the same order", async () => {
    expect(await pages((cursor) => search("apple", { limit: 2, leaves: true, cursor }))).toEqual([
      ["Apple", "Cloudy apple juice"],
      ["Pineapple"],
    ]);
  });

  test("case and accents do not matter, in any script, and symbols stand for themselves", async () => {
    const hits = {
      " CREME   BRUL ": ["Crème brûlée"],
      rûle: ["Crème brûlée"],
      asse: ["Straße"],
      "n's": ["Men’s"],
      груш: ["ИГРУШКИ"],
      ΔΟΣ: ["Οδός"],
      京: ["東京都"],
      用品: ["キッチン用品"],
      ｯﾁﾝ: ["キッチン用品"],
      방용: ["주방용품"],
      لابس: ["مَلابِس"],
      पड़: ["कपड़े"],
      zz: ["Pizza 🍕"],
      "🍕": ["Pizza 🍕"],
      "%": ["100% cotton"],
      "100%": ["100% cotton"],
      _: ["a_b"],
      "ack\\": ["back\\slash"],
      "app%ce": [],
      az: [],
      " ": [],
    };
    for (const [text, expected] of Object.entries(hits))
      expect(names(await search(text)), text).toEqual(expected);
  });
});

test("a hit has its path, and a root narrows the search to its descendants", async () => {
  const { data } = await small.visitor.search("apple", { root: "Apple juice" });
  expect(data).toMatchObject([{ path: "goods/apple-juice/cloudy-apple-juice" }]);
});

test("a code is found when given whole", async () => {
  const tree = await plantPublic(db, "Shoes\nAB-12 adapters");
  await tree.update("Shoes", { code: "AB-12" });
  expect(names(await tree.visitor.search("AB-12"))).toEqual(["Shoes", "AB-12 adapters"]);
  expect(names(await tree.visitor.search("AB-1"))).toEqual(["AB-12 adapters"]);
});

test("it looks in the language asked and the default one, and gives a category once", async () => {
  const tree = await plantPublic(db, "Tea\nTeapots\nSteak", { locales: ["en", "de", "fr"] });
  await tree.update("Tea", { locale: "de", name: "Tee" });
  await tree.update("Steak", { locale: "fr", name: "Bifteck" });
  expect(await pages((cursor) => tree.visitor.search("te", { locale: "de", limit: 1, cursor }))).toEqual([
    ["Tee"],
    ["Teapots"],
    ["Steak"],
  ]);
  expect(names(await tree.visitor.search("bif", { locale: "de" }))).toEqual([]);
  expect(names(await tree.visitor.search("bif", { locale: "fr" }))).toEqual(["Bifteck"]);
});

test("a name that unfolds into thousands of characters can be stored and found", async () => {
  const name = Array.from({ length: 255 }, (_, index) =>
    String.fromCodePoint(0x3300 + ((index * index) % 88)),
  ).join("");
  const { visitor } = await plantPublic(db, name);
  expect(names(await visitor.search(name))).toEqual([name]);
});
