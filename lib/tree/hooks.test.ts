import { expect, test } from "vitest";
import { plant } from "./testing/plant";
import { testTables } from "./testing/tables";

const { db, usual, renamed } = await testTables();

test("hooks see the tree before and after each write", async () => {
  const seen = [];
  const note =
    (name) =>
    async ({ tree, ids, removed }) =>
      seen.push([name, await tree.roots().count(), removed ?? ids]);
  const names = ["Insert", "Move", "Reorder", "Remove"].flatMap((verb) => [`before${verb}`, `after${verb}`]);
  const tree = await plant(usual, "Food", Object.fromEntries(names.map((name) => [name, note(name)])));
  const { Food } = tree.at;

  const { id: Fruit } = await tree.insert({ name: "Fruit" }, { after: Food });
  await tree.sort(null, "name");
  await tree.move(Fruit, { lastChildOf: Food });
  await tree.remove(Food);
  expect(seen).toEqual([
    ["beforeInsert", 1, undefined],
    ["afterInsert", 2, [Fruit]],
    ["beforeReorder", 2, undefined],
    ["afterReorder", 2, undefined],
    ["beforeMove", 2, [Fruit]],
    ["afterMove", 1, [Fruit]],
    ["beforeRemove", 1, [Food]],
    ["afterRemove", 0, [Food, Fruit]],
  ]);
});

test.for(["beforeMove", "afterMove"])("%s can refuse, and the caller's transaction goes on", async (hook) => {
  const tree = await plant(usual, "Food\nTea");
  const set = usual.make({ [hook]: () => Promise.reject(new Error("Tea stays")) });
  await db.transaction(async (tx) => {
    const inside = set.on(tx, tree.scope);
    await expect(inside.move(tree.at.Tea, { lastChildOf: tree.at.Food })).rejects.toThrow("Tea stays");
    await expect(inside.insertAbove(tree.at.Tea, { name: "Drinks" })).rejects.toThrow("Tea stays");
    await inside.insert({ name: "Coffee" }, { lastChildOf: null });
  });
  await tree.expect("Food\nTea\nCoffee");
});

test("a hook may write to the tree", async () => {
  const tree = await plant(usual, "Food\n  Fruit\n    Apple", {
    beforeRemove: async ({ tree, ids }) => tree.move(await tree.children(ids).ids(), { firstChildOf: null }),
  });
  await tree.remove(tree.at.Fruit);
  await tree.expect("Apple\nFood");
});

test("a timestamp is touched on the ancestors, old and new", async () => {
  const tree = await plant(renamed, "Food\n  Fruit\n    Apple\n  Bread\nDrinks\n  Tea\nToys");
  const { Apple, Tea, Bread } = tree.at;
  async function touchedBy(write) {
    await db.update(renamed.table).set({ changedAt: null });
    await write();
    return (await tree.all().rows()).filter((row) => row.changedAt instanceof Date).map((row) => row.name);
  }
  expect(await touchedBy(() => tree.insert({ name: "Rye" }, { lastChildOf: Bread }))).toEqual([
    "Food",
    "Bread",
  ]);
  expect(await touchedBy(() => tree.move(Apple, { after: Tea }))).toEqual(["Food", "Fruit", "Drinks"]);
  expect(await touchedBy(() => tree.swap(Apple, Tea))).toEqual(["Drinks"]);
  expect(await touchedBy(() => tree.remove(Tea))).toEqual(["Drinks"]);
});
