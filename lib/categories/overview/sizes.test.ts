import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { plant } from "@/lib/verbs/testing/plant";
import { viewTree } from "../read/view";
import { readSizes } from "./sizes";

const { db } = await testDatabase();

const shop = `
  Drinks
  Food
    Bread
    Fruit
      Apple
      Citrus
        Lemon`;

const read = (tree, { locale, ...question } = {}) =>
  viewTree(tree.context, tree.slug, locale, (view) => readSizes(view, question));

function drawn({ line, branches }, parentId = line.at(-1)?.id ?? null) {
  return branches
    .filter((branch) => branch.parentId === parentId)
    .map(({ id, name, size }) => {
      const parts = drawn({ line, branches }, id);
      return `${name} ${size}${parts && ` (${parts})`}`;
    })
    .join(", ");
}

test("three levels are measured, the largest first", async () => {
  const tree = await plant(db, shop);
  const sizes = await read(tree);
  expect(drawn(sizes)).toBe("Food 6 (Fruit 4 (Citrus 2, Apple 1), Bread 1), Drinks 1");
  expect(sizes).toMatchObject({ size: 7, own: 0, childrenCount: 2, rest: 0, line: [] });
  expect(sizes.branches.find(({ name }) => name === "Citrus")).toMatchObject({ childrenCount: 1, rest: 1 });
});

test("a branch comes with the way down to it, in the language asked for", async () => {
  const tree = await plant(db, shop, { locales: ["en", "de"] });
  await tree.update("Food", { locale: "de", name: "Essen" });
  await tree.update("Lemon", { locale: "de", name: "Zitrone" });
  const sizes = await read(tree, { category: await tree.id("Fruit"), locale: "de" });
  expect(sizes.line.map(({ name }) => name)).toEqual(["Essen", "Fruit"]);
  expect(drawn(sizes)).toBe("Citrus 2 (Zitrone 1), Apple 1");
});

test("an item counts once in each branch that has it, and not in the trash", async () => {
  const tree = await plant(db, shop);
  await tree.item("Lemonade", "Lemon", "Citrus", "Drinks");
  await tree.item("Basket", "Fruit");
  await tree.item("Salad", "Apple", "Lemon");
  await tree.item("Loaf", "Bread");
  await tree.trash("Bread");
  const sizes = await read(tree, { by: "items" });
  expect(drawn(sizes)).toBe("Food 3 (Fruit 3 (Citrus 2, Apple 1)), Drinks 1");
  expect(sizes.size).toBe(3);
  expect(await read(tree, { by: "items", category: await tree.id("Fruit") })).toMatchObject({ own: 1 });
});

test("a wide list is summed up, and can be gone through fifty at a time", async () => {
  const crowd = Array.from({ length: 520 }, (_, index) => `  Size ${index}`).join("\n");
  const tree = await plant(db, `Crowd\n${crowd}\n    Tall\n    Short`);
  const whole = await read(tree);
  expect(drawn(whole)).toBe("Crowd 523 (Size 519 3)");
  expect(whole.branches[0]).toMatchObject({ childrenCount: 520, rest: 519 });

  const category = await tree.id("Crowd");
  expect(await read(tree, { category })).toMatchObject({ rest: 470 });
  expect(drawn(await read(tree, { category, skip: 518 }))).toBe("Size 517 1, Size 518 1");
  expect(await read(tree, { category, skip: 600 })).toMatchObject({ branches: [], rest: 0 });
});

test("an empty tree has no size, a trashed category none to ask for, and a public reader no answer", async () => {
  const tree = await plant(db, "Food", { public: true });
  await tree.trash("Food");
  expect(await read(tree, { by: "items" })).toMatchObject({ size: 0, branches: [] });
  await expect(read(tree, { category: await tree.id("Food") })).rejects.toThrow("There is no such category");
  await expect(read(tree.as(nobody))).rejects.toMatchObject({ code: "forbidden" });
});
