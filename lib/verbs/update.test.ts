import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { load } from "@/lib/transfer/testing/transfer";
import { editor, plant, shop } from "./testing/plant";

const { db } = await testDatabase();
const slugs = async (tree) => (await tree.rows()).map(({ slug }) => slug);

test("siblings never share a slug, and whoever had it first keeps it", async () => {
  const tree = await plant(db, "Men\n  Shoes\n  Shoes\nShoes\nShoes");
  expect(await slugs(tree)).toEqual(["men", "shoes", "shoes-2", "shoes", "shoes-2"]);
  await tree.move((await tree.rows())[3].id, { firstChildOf: "Men" });
  expect(await slugs(tree)).toEqual(["men", "shoes-3", "shoes", "shoes-2", "shoes-2"]);
  await tree.undo();
  expect(await slugs(tree)).toEqual(["men", "shoes", "shoes-2", "shoes", "shoes-2"]);
});

test("a made slug follows a rename, and a typed one does not", async () => {
  const tree = await plant(db, "Fruit\nSize 2");
  await tree.update("Fruit", { name: "Fresh fruit" });
  await tree.update("Size 2", { name: "Size" });
  expect(await slugs(tree)).toEqual(["fresh-fruit", "size"]);
  await tree.update("Size", { slug: "größe" });
  await tree.update("Size", { name: "Sizes" });
  expect(await slugs(tree)).toEqual(["fresh-fruit", "größe"]);
  await tree.update("Sizes", { slug: null });
  expect(await slugs(tree)).toEqual(["fresh-fruit", "sizes"]);
});

test("a typed slug stays even if it looks like a made one, and a numbered made one follows", async () => {
  const tree = await plant(db, "Sale\nShoes\nShoes");
  await tree.update("Sale", { slug: "sale-2026" });
  await tree.add("Hats", undefined, { slug: "hats" });
  await tree.run({ type: "copy", ids: ["Sale"] });
  await load(tree, "path,slug\nPhone,phone-15\nTea,tea");
  for (const [i, { id }] of (await tree.rows()).entries()) await tree.update(id, { name: `New ${i}` });
  expect(await slugs(tree)).toEqual([
    "sale-2026",
    "sale-2026-2",
    "new-2",
    "new-3",
    "hats",
    "phone-15",
    "new-6",
  ]);
});

test("a slug that has been numbered twice still follows a rename", async () => {
  const tree = await plant(db, "Shelf\n  Nut\n  Nut\nNut\nNut");
  const { id } = (await tree.rows())[2];
  await tree.run({ type: "move", ids: [id], placement: { lastChildOf: null } });
  expect((await slugs(tree)).at(-1)).toBe("nut-2-2");
  await tree.update(id, { name: "Fig" });
  expect((await slugs(tree)).at(-1)).toBe("fig");
});

test("a typed slug that is taken, or is no address segment, is refused", async () => {
  const tree = await plant(db, "Fruit\nTea");
  const taken = { code: "taken", field: "slug", message: "Its sibling Fruit already has the slug “fruit”" };
  await expect(tree.update("Tea", { slug: "fruit" })).rejects.toMatchObject(taken);
  await expect(tree.add("Pear", undefined, { slug: "fruit" })).rejects.toMatchObject(taken);
  for (const slug of ["a/b", "..", "a b", "a?b"]) {
    await expect(tree.update("Tea", { slug })).rejects.toMatchObject({ code: "invalid", field: "slug" });
  }
});

test("a code is unique among live categories", async () => {
  const tree = await plant(db, "Fruit\nTea");
  await tree.update("Fruit", { code: "F" });
  await expect(tree.update("Tea", { code: "F" })).rejects.toThrow("Fruit already has the code “F”");
  await expect(tree.add("Fish", undefined, { code: "F" })).rejects.toThrow("Fruit already has the code “F”");
  await tree.trash("Fruit");
  await tree.update("Tea", { code: "F" });
  await expect(tree.restore("Fruit")).rejects.toThrow("Tea already has the code “F”");
});

test("a translation can be added and removed, but the default name cannot go", async () => {
  const tree = await plant(db, "Fruit", { locales: ["en", "de"] });
  await tree.update("Fruit", { locale: "de", name: "Obst" });
  expect((await tree.row("Fruit")).texts.de).toEqual(["Obst", "obst", null, "obst"]);
  await tree.update("Fruit", { locale: "de", name: null });
  expect(Object.keys((await tree.row("Fruit")).texts)).toEqual(["en"]);
  await expect(tree.update("Fruit", { name: null })).rejects.toMatchObject({ field: "name" });
  await expect(tree.update("Fruit", { locale: "fr", name: "Fruits" })).rejects.toThrow("no language fr");
});

test("fields are held to their definitions", async () => {
  const fields = [
    { key: "rate", label: "Rate", type: "number" },
    { key: "season", label: "Season", type: "choice", choices: ["Summer", "Winter"] },
    { key: "page", label: "Page", type: "url" },
    { key: "constructor", label: "Maker", type: "text" },
  ];
  const tree = await plant(db, "Fruit", { fields });
  await tree.update("Fruit", { fields: { rate: 0, season: "Summer", constructor: "A farm" } });
  await tree.update("Fruit", { fields: { season: null, page: "https://example.com/" } });
  expect((await tree.row("Fruit")).fields).toEqual({
    rate: 0,
    page: "https://example.com/",
    constructor: "A farm",
  });
  for (const [key, value] of Object.entries({
    rate: "7",
    season: "May",
    page: "javascript:alert(1)",
    odd: 1,
  })) {
    await expect(tree.update("Fruit", { fields: { [key]: value } })).rejects.toMatchObject({
      field: `fields.${key}`,
    });
  }
});

test("the second of two people editing one field is told, but other fields do not clash", async () => {
  const tree = await plant(db, shop);
  const id = await tree.id("Tea");
  await tree.as(editor("Editor One")).update(id, { name: "Teas", expected: { name: "Tea" } });
  const second = tree.as(editor("Editor Two"));
  await expect(second.update(id, { name: "Chai", expected: { name: "Tea" } })).rejects.toMatchObject({
    code: "conflict",
    field: "name",
    message: "Editor One has just changed the name of Teas",
  });
  await second.update(id, { description: "Leaves", expected: { name: "Tea", description: "" } });
  expect((await tree.row("Teas")).texts.en[2]).toBe("Leaves");
});

test("text stays text, and what cannot be stored is refused", async () => {
  const tree = await plant(db);
  const name = `'); drop table trees; -- "{a,b}" \\ <b> 🍋`;
  await tree.add(name);
  await tree.expect(name);
  for (const bad of ["", " \n", "a\0b", "\ud800", "x".repeat(256)]) {
    await expect(tree.add(bad)).rejects.toMatchObject({ code: "invalid", field: "commands.0.name" });
  }
});
