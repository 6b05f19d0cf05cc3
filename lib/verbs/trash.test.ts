import fc from "fast-check";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { measureImpact } from "@/lib/categories/read/impact";
import { listTrash } from "@/lib/categories/read/trash";
import { inFormerOrder } from "./former-order";
import { plant, shop } from "./testing/plant";

const { db } = await testDatabase();

test("only the branch goes, and it comes back with its place and links", async () => {
  const tree = await plant(db, shop);
  await tree.item("Juice", "Citrus", "Lemon");
  await tree.item("Pie", "Apple");
  const before = await tree.rows();
  expect(
    await measureImpact(tree.context, tree.slug, [await tree.id("Fruit"), await tree.id("Apple")]),
  ).toEqual({
    categories: 5,
    children: 1,
    itemsHere: 1,
    itemsInBranch: 2,
  });

  const { change } = await tree.trash(["Fruit", "Lime"]);
  expect(change.summary).toBe("Moved Fruit to the trash, with 4 categories inside");
  await tree.expect("Food\n  Vegetables\n    Carrot\nDrinks\n  Tea");
  expect((await listTrash(tree.context, tree.slug)).data).toMatchObject([
    {
      name: "Fruit",
      categories: 5,
      items: 2,
      parent: { name: "Food", gone: false },
      actor: { name: "Command line" },
    },
  ]);

  await tree.restore("Fruit");
  expect(await tree.rows()).toEqual(before);
  await tree.expect("", "trash");
});

test.each([
  [
    "adopt",
    ["Fruit"],
    "Food\n  Apple\n  Citrus\n    Lemon\n    Lime\n  Vegetables\n    Carrot\nDrinks\n  Tea",
  ],
  ["adopt", ["Fruit", "Citrus"], "Food\n  Apple\n  Lemon\n  Lime\n  Vegetables\n    Carrot\nDrinks\n  Tea"],
  ["adopt", ["Food", "Citrus"], "Fruit\n  Apple\n  Lemon\n  Lime\nVegetables\n  Carrot\nDrinks\n  Tea"],
  ["rootify", ["Food", "Citrus"], "Drinks\n  Tea\nFruit\n  Apple\nLemon\nLime\nVegetables\n  Carrot"],
])("children are spared by %s when %j go", async (children, names, outline) => {
  const tree = await plant(db, shop);
  await tree.trash(names, { children });
  await tree.expect(outline);
  await tree.undo();
  await tree.expect(shop);
});

test("items can be moved elsewhere, but not into what is deleted", async () => {
  const tree = await plant(db, shop);
  await tree.item("Juice", "Lemon", "Lime");
  await expect(tree.trash("Citrus", { moveItemsTo: "Lime" })).rejects.toMatchObject({ field: "moveItemsTo" });
  await tree.trash("Citrus", { moveItemsTo: "Fruit" });
  expect((await tree.row("Fruit")).items).toEqual(["Juice*"]);
  expect((await tree.row("Lime")).items).toEqual([]);
});

test("a tree can refuse to delete a category that has children", async () => {
  const tree = await plant(db, shop, { restrictDelete: true });
  await expect(tree.trash("Drinks")).rejects.toMatchObject({ code: "has_children" });
  await tree.trash("Tea");
  await tree.trash("Drinks");
  await tree.expect("Tea\nDrinks", "trash");
});

test("a restore asks for a place when the parent is gone, unless the parent comes back with it", async () => {
  const tree = await plant(db, shop);
  await tree.trash(["Lemon", "Apple"]);
  await tree.trash("Fruit");
  await expect(tree.restore("Lemon")).rejects.toMatchObject({ code: "needs_placement" });
  await expect(tree.restore("Lime")).rejects.toThrow("Lime is in the trash as part of a larger branch");
  await tree.restore("Apple", { after: "Tea" });
  await tree.undo();
  await tree.restore(["Lemon", "Fruit"]);
  await tree.expect(shop.replace("      Apple\n", ""));
});

test("1,200 categories go as one change, and come back by one undo or one restore", async () => {
  const outline = Array.from({ length: 1_300 }, (_, i) => `Category ${i}`).join("\n");
  const tree = await plant(db, outline);
  const ids = (await tree.rows()).filter((_, i) => i % 13 !== 0).map(({ id }) => id);
  expect(await tree.trash(ids)).toMatchObject({ version: 2, change: { touched: null } });
  const first = await listTrash(tree.context, tree.slug, { limit: 1_000 });
  const second = await listTrash(tree.context, tree.slug, { limit: 1_000, cursor: first.next });
  expect([...first.data, ...second.data].map(({ id }) => id)).toEqual(ids);
  await tree.undo();
  await tree.expect(outline);
  await tree.redo();
  await tree.restore(ids);
  await tree.expect(outline);
});

test("emptying the trash is final, and leaves nothing of what it erased", async () => {
  const tree = await plant(db, shop);
  await tree.item("Juice", "Lemon");
  const lemon = await tree.id("Lemon");
  const { version } = await tree.trash("Fruit");
  const { change } = await tree.run({ type: "emptyTrash" });
  expect(change).toMatchObject({ summary: "Emptied the trash, erasing 5 categories", undoable: false });
  await tree.expect("", "trash");
  await expect(tree.undo()).rejects.toThrow("It was final");
  await expect(tree.undo(version)).rejects.toThrow("in the way: “Emptied the trash");
  for (const table of ["links", "category_texts"]) {
    expect(await db.execute(`select 1 from ${table} where category_id = ${lemon}`)).toHaveLength(0);
  }
});

test("siblings trashed in any order, and restored in any other, stand as they did", () => {
  const all = [1, 2, 3, 4, 5, 6, 7];
  const orders = fc
    .shuffledSubarray(all)
    .chain((leaving) =>
      fc.tuple(fc.constant(leaving), fc.shuffledSubarray(leaving, { minLength: leaving.length })),
    );
  fc.assert(
    fc.property(orders, ([leaving, returning]) => {
      let siblings = all;
      const neighbours = new Map();
      for (const id of leaving) {
        const at = siblings.indexOf(id);
        neighbours.set(id, { previousId: siblings[at - 1] ?? null, nextId: siblings[at + 1] ?? null });
        siblings = siblings.toSpliced(at, 1);
      }
      for (const id of returning) {
        siblings = inFormerOrder(siblings, [id], neighbours);
        expect(siblings).toEqual(all.filter((each) => siblings.includes(each)));
      }
      expect(siblings).toEqual(all);
    }),
    { seed: 1, numRuns: 3_000 },
  );
});

test("a category whose neighbour has moved away returns beside the other one, or last", () => {
  expect(inFormerOrder([3, 4], [2], new Map([[2, { previousId: 1, nextId: 4 }]]))).toEqual([3, 2, 4]);
  expect(inFormerOrder([3, 4], [2], new Map([[2, { previousId: 1, nextId: 9 }]]))).toEqual([3, 4, 2]);
});
