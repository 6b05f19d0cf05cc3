import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { names, pages } from "../read/testing/readers";
import { viewTree } from "../read/view";
import { listConcerned, readFindings } from "./findings";

const { db } = await testDatabase();

const read = (tree, kind, { locale, ...options } = {}) =>
  viewTree(tree.context, tree.slug, locale, (view) => readFindings(view, { kind, ...options }));
const concerned = (tree, kind, options = {}) =>
  viewTree(tree.context, tree.slug, undefined, (view) => listConcerned(view, { kind, ...options }));
const paths = (instances) =>
  instances.map(({ names, size }) => names.join(" > ") + (size > 1 ? ` (${size})` : ""));
const found = async (...question) => paths((await read(...question)).first);

test("siblings of one name are compared as search compares them, and cousins are not", async () => {
  const tree = await plant(
    db,
    `
    Drinks
      Café
      Tea
      CAFE
      cafe
    Food
      Tea
    drinks`,
  );
  expect(await found(tree, "same-name")).toEqual(["Drinks (2)", "Drinks > Café (3)"]);
  expect(names(await concerned(tree, "same-name"))).toEqual(["Drinks", "Café", "CAFE", "cafe", "drinks"]);
  await tree.trash("drinks");
  expect((await read(tree, "same-name")).first).toMatchObject([
    { ids: await Promise.all(["Café", "CAFE", "cafe"].map(tree.id)) },
  ]);
});

test("names are compared in the language shown, with its fallbacks", async () => {
  const tree = await plant(db, "Food\n  Lime\n  Linden\n  Meal", { locales: ["en", "de"] });
  await tree.update("Lime", { locale: "de", name: "Linden" });
  await tree.update("Food", { locale: "de", name: "Essen" });
  await tree.update("Meal", { locale: "de", name: "Essen" });
  expect(await found(tree, "same-name")).toEqual([]);
  expect(await found(tree, "named-as-ancestor")).toEqual([]);
  expect(await found(tree, "same-name", { locale: "de" })).toEqual(["Essen > Linden (2)"]);
  expect(await found(tree, "named-as-ancestor", { locale: "de" })).toEqual(["Essen > Essen"]);
});

test("a category is named as an ancestor at any distance, but not as an uncle", async () => {
  const tree = await plant(
    db,
    `
    Food
      Fruit
        food
        Bread
      Bread
        Bread`,
  );
  expect(await found(tree, "named-as-ancestor")).toEqual(["Food > Fruit > food", "Food > Bread > Bread"]);
});

test("empty leaves are looked for only while a live category has an item", async () => {
  const tree = await plant(db, "Food\n  Apple\n  Pear\nDrinks");
  const unchecked = { applies: false, count: 0, first: [], dismissed: [] };
  expect(await read(tree, "empty-leaf")).toEqual(unchecked);
  await tree.item("Bramley", "Apple");
  expect(await found(tree, "empty-leaf")).toEqual(["Food > Pear", "Drinks"]);
  await tree.trash("Apple");
  expect(await read(tree, "empty-leaf")).toEqual(unchecked);
  expect(await concerned(tree, "empty-leaf")).toEqual({ data: [] });
});

test("an only child has a parent and no siblings", async () => {
  const tree = await plant(
    db,
    `
    Food
      Fruit
        Apple
        Citrus
          Lemon`,
  );
  expect(await found(tree, "only-child")).toEqual(["Food > Fruit", "Food > Fruit > Citrus > Lemon"]);
});

test("wide and deep are quiet until their thresholds are passed", async () => {
  const tree = await plant(
    db,
    `
    Food
      Fruit
        Apple
        Pear
        Citrus
          Lemon
      Bread`,
  );
  expect([await found(tree, "wide"), await found(tree, "deep")]).toEqual([[], []]);
  expect(await found(tree, "wide", { threshold: 3 })).toEqual([]);
  expect(await found(tree, "wide", { threshold: 1 })).toEqual(["Food > Fruit (3)", "Food (2)"]);
  expect(await found(tree, "deep", { threshold: 4 })).toEqual([]);
  expect(await found(tree, "deep", { threshold: 1 })).toEqual(["Food > Fruit (4)", "Food > Bread (2)"]);
});

test("a translation is missing if the name is, whatever else is translated", async () => {
  const tree = await plant(db, "Food\n  Apple\n  Pear", { locales: ["en", "de"] });
  await tree.update("Food", { locale: "de", name: "Essen" });
  await tree.update("Pear", { locale: "de", description: "Ohne Namen" });
  expect(await found(tree, "untranslated", { locale: "de" })).toEqual(["Essen > Apple", "Essen > Pear"]);
  expect(await found(tree, "untranslated")).toEqual([]);
  await expect(read(tree, "untranslated", { locale: "fr" })).rejects.toThrow("languages are en, de");
});

test("a dismissed instance is not counted, outlasts a new order, and is forgotten once it is mended", async () => {
  const tree = await plant(db, "Tea\nTEA\nJuice\nJUICE");
  const dismissed = [(await read(tree, "same-name")).first[0].id];
  await tree.move("TEA", { before: "Tea" });
  const sorted = await read(tree, "same-name", { dismissed });
  expect([sorted.count, paths(sorted.first), paths(sorted.dismissed)]).toEqual([
    1,
    ["Juice (2)"],
    ["TEA (2)"],
  ]);
  await tree.update("TEA", { name: "Coffee" });
  expect(await read(tree, "same-name", { dismissed })).toMatchObject({ count: 1, dismissed: [] });
});

test("all are counted, though only 100 instances and 200 of their ids are listed", async () => {
  const twins = Array.from({ length: 120 }, (_, index) => `Size ${index}\nSize ${index}\n`).join("");
  const tree = await plant(db, "Other\n".repeat(250) + twins);
  const { count, first } = await read(tree, "same-name");
  expect([count, first.length, first[0].size, first[0].ids.length]).toEqual([121, 100, 250, 200]);
});

test("the categories concerned come in pages, and mending those of one page skips none of the next", async () => {
  const tree = await plant(db, "A\nB\nC\nD\nE\nF");
  await tree.item("First", "C");
  const page = (cursor) => concerned(tree, "empty-leaf", { limit: 2, cursor });
  expect(await pages(page)).toEqual([["A", "B"], ["D", "E"], ["F"]]);
  const { next } = await page(undefined);
  await tree.item("Second", "A", "B");
  expect(names(await page(next))).toEqual(["D", "E"]);
});

test("a public reader gets no findings", async () => {
  const tree = await plant(db, shop, { public: true });
  const visitor = tree.as(nobody);
  await expect(read(visitor, "wide")).rejects.toMatchObject({ code: "forbidden" });
  await expect(concerned(visitor, "wide")).rejects.toMatchObject({ code: "forbidden" });
});
