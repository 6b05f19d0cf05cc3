import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant, shop } from "./testing/plant";

const { db } = await testDatabase();

test("a branch moves with its descendants", async () => {
  const tree = await plant(db, shop);
  const { change } = await tree.move("Citrus", { firstChildOf: "Drinks" });
  expect(change.summary).toBe("Moved Citrus into Drinks");
  expect(change.touched).toEqual({
    categories: [await tree.id("Citrus")],
    parents: [await tree.id("Fruit"), await tree.id("Drinks")],
  });
  await tree.expect(`
    Food
      Fruit
        Apple
      Vegetables
        Carrot
    Drinks
      Citrus
        Lemon
        Lime
      Tea`);
});

test("a selection moves in tree order, and a child of a selected parent goes along once", async () => {
  const tree = await plant(db, shop);
  const { change } = await tree.move(["Tea", "Lemon", "Citrus"], { before: "Food" });
  expect(change.summary).toBe("Moved Citrus and Tea to the top level");
  await tree.expect(`
    Citrus
      Lemon
      Lime
    Tea
    Food
      Fruit
        Apple
      Vegetables
        Carrot
    Drinks`);
});

test.each([
  [{ lastChildOf: "Citrus" }, "Fruit can't go inside Citrus, which is part of it"],
  [{ after: "Lemon" }, "Fruit can't go inside Citrus, which is part of it"],
  [{ firstChildOf: "Fruit" }, "Fruit can't go inside itself"],
])("a branch is refused a place inside itself: %o", async (placement, message) => {
  const tree = await plant(db, shop);
  await expect(tree.move("Fruit", placement)).rejects.toMatchObject({ code: "cycle", message });
  await tree.expect(shop);
});

test("a move to where it already is records nothing", async () => {
  const tree = await plant(db, shop);
  expect(await tree.move("Apple", { before: "Citrus" })).toMatchObject({ change: null, version: 1 });
});

test("a drop onto something just deleted is refused in plain words", async () => {
  const tree = await plant(db, shop);
  await tree.trash("Fruit");
  await expect(tree.move("Tea", { after: "Lime" })).rejects.toThrow("Lime has been moved to the trash");
  await expect(tree.move("Lime", { after: "Tea" })).rejects.toThrow("Lime has been moved to the trash");
});

test("another tree's categories are out of reach", async () => {
  const [tree, other] = [await plant(db, shop), await plant(db, "Elsewhere")];
  const foreign = await other.id("Elsewhere");
  await expect(tree.move("Tea", { lastChildOf: foreign })).rejects.toMatchObject({ code: "not_found" });
  await expect(tree.trash(foreign)).rejects.toMatchObject({ code: "not_found" });
});

test("a tree has at most 100 levels, however it would get more", async () => {
  const chain = Array.from({ length: 99 }, (_, depth) => `${"  ".repeat(depth)}Level ${depth + 1}`).join(
    "\n",
  );
  const tree = await plant(db, `${chain}\nDrinks\n  Tea`);
  const tooDeep = "A tree can have at most 100 levels";
  await expect(tree.move("Drinks", { lastChildOf: "Level 99" })).rejects.toThrow(tooDeep);
  await tree.move("Tea", { lastChildOf: "Level 99" });
  await expect(tree.add("Green", { lastChildOf: "Tea" })).rejects.toThrow(tooDeep);
  await expect(tree.run({ type: "wrap", ids: ["Level 1"], name: "All" })).rejects.toThrow(tooDeep);
});

test("a copy has the texts and fields, but not the code or the items", async () => {
  const fields = [{ key: "sour", label: "Sour", type: "boolean" }];
  const tree = await plant(db, "Citrus\n  Lemon\nDrinks", { locales: ["en", "de"], fields });
  await tree.update("Lemon", { locale: "de", name: "Zitrone", code: "L", fields: { sour: true } });
  await tree.item("Juice", "Lemon");
  await tree.run({ type: "copy", ids: ["Citrus"] });
  await tree.run({ type: "copy", ids: ["Citrus"], placement: { lastChildOf: "Lemon" } });
  await tree.expect(`
    Citrus
      Lemon
        Citrus
          Lemon
    Citrus
      Lemon
    Drinks`);
  const [, lemon, , , citrusCopy, lemonCopy] = await tree.rows();
  expect(citrusCopy.slug).toBe("citrus-2");
  expect(lemonCopy).toMatchObject({ texts: lemon.texts, fields: { sour: true }, code: null, items: [] });
});

test("a new parent takes the place of the first that it wraps", async () => {
  const tree = await plant(db, "A\nB\nC\nD");
  await tree.run({ type: "wrap", ids: ["D", "B"], name: "New" });
  await tree.expect("A\nNew\n  B\n  D\nC");
});

test("children sort by the language's rules", async () => {
  const tree = await plant(db, "Zebra\nSize 10\nÄpple\nSize 2\nbanana", { locales: ["de", "sv"] });
  await tree.run({ type: "sort", parentId: null });
  await tree.expect("Äpple\nbanana\nSize 2\nSize 10\nZebra");
  await tree.run({ type: "sort", parentId: null, locale: "sv" });
  await tree.expect("banana\nSize 2\nSize 10\nZebra\nÄpple");
});

test("a merge hands over children and items, and an item in both keeps its main mark", async () => {
  const tree = await plant(db, shop);
  await tree.item("Salad", "Fruit", "Vegetables");
  await tree.item("Basket", "Drinks", "Fruit");
  await tree.run({ type: "merge", id: "Fruit", into: "Vegetables" });
  await tree.expect(`
    Food
      Vegetables
        Carrot
        Apple
        Citrus
          Lemon
          Lime
    Drinks
      Tea`);
  expect((await tree.row("Vegetables")).items).toEqual(["Basket", "Salad*"]);
  await expect(tree.run({ type: "merge", id: "Food", into: "Lime" })).rejects.toThrow(
    "Food can't be merged into Lime, which is part of it",
  );
});
