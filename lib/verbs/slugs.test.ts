import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { resolveAddress } from "@/lib/categories/read/address";
import { viewTree } from "@/lib/categories/read/view";
import { load } from "@/lib/transfer/testing/transfer";
import { plant } from "./testing/plant";

const { db } = await testDatabase();
const at = (tree, address) =>
  viewTree(tree.context, tree.slug, undefined, (view) => resolveAddress(view, address));

test("each language makes its own slug, however the name arrives", async () => {
  const tree = await plant(db, "Furniture", { locales: ["en", "de", "ja"] });
  await tree.update("Furniture", { locale: "de", name: "Möbel" });
  await tree.update("Furniture", { locale: "ja", name: "家具" });
  await tree.add("椅子", { lastChildOf: "Furniture" }, { locale: "ja" });
  await load(tree, "Möbel > Stühle", { locale: "de" });
  expect((await tree.read("椅子", "ja")).path).toBe("家具/椅子");
  expect((await tree.read("Stühle", "de")).path).toBe("moebel/stuehle");
  expect(await at(tree, "家具/椅子")).toMatchObject({ path: "furniture/椅子" });
  await tree.update("椅子", { name: "Chairs" });
  expect((await tree.read("Chairs")).slug).toBe("chairs");
});

test("a stored slug stays until its category is renamed", async () => {
  const tree = await plant(db, "", { locales: ["de"] });
  await load(tree, "name,slug\nMöbel,mobel");
  await tree.update("Möbel", { name: "Möbel", description: "Tische" });
  await tree.run({ type: "wrap", ids: ["Möbel"], name: "Für innen" });
  expect((await tree.read("Möbel")).path).toBe("fuer-innen/mobel");
  await tree.update("Möbel", { name: "Büromöbel" });
  expect(await at(tree, "fuer-innen/mobel")).toMatchObject({ slug: "bueromoebel" });
});

test("a tree can keep its slugs through a rename, and still makes those that are missing or cleared", async () => {
  const tree = await plant(db, "Fruit", { locales: ["en", "de"], keepSlugs: true });
  await tree.update("Fruit", { name: "Produce" });
  await tree.update("Produce", { locale: "de", name: "Obst" });
  await tree.update("Produce", { locale: "de", name: "Früchte" });
  expect([(await tree.read("Produce")).slug, (await tree.read("Produce", "de")).slug]).toEqual([
    "fruit",
    "obst",
  ]);
  await tree.update("Produce", { slug: null });
  expect((await tree.read("Produce")).slug).toBe("produce");
});
