import { and, eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { FOOD } from "../testing/outline";
import { plant } from "../testing/plant";
import { testTables } from "../testing/tables";

const { db, usual, unscoped } = await testTables();

async function damaged(name, change) {
  const tree = await plant(usual, FOOD);
  const rows = Object.fromEntries((await tree.all().rows()).map((row) => [row.name, row]));
  await db
    .update(usual.table)
    .set(change(rows))
    .where(and(tree.all().where, eq(usual.table.name, name)));
  return tree;
}

const idsOf = (tree, names) => names.map((name) => tree.at[name]);

test.for([
  ["crossed_bounds", "Apple", (rows) => ({ rgt: rows.Citrus.lft + 1 }), ["Apple", "Citrus"]],
  ["crossed_bounds", "Carrot", ({ Carrot }) => ({ lft: Carrot.rgt, rgt: Carrot.lft }), ["Carrot"]],
  ["duplicate_bounds", "Lemon", (rows) => ({ rgt: rows.Lime.lft }), ["Lemon", "Lime"]],
  ["missing_bounds", "Carrot", () => ({ lft: 0, rgt: 0 }), ["Carrot"]],
  ["wrong_parent", "Tea", ({ Food }) => ({ lft: Food.lft + 1, rgt: Food.lft + 2 }), ["Tea"]],
  ["wrong_depth", "Lime", () => ({ depth: 1 }), ["Lime"]],
  ["wrong_count", "Fruit", () => ({ childrenCount: 3 }), ["Fruit"]],
])("%s at %s is found, and a rebuild mends it", async ([kind, name, change, names]) => {
  const tree = await damaged(name, change);
  expect(await tree.check()).toMatchObject([{ kind, ids: idsOf(tree, names) }]);
  await tree.rebuild();
  await tree.expect(FOOD);
});

test.for([
  ["orphan", "damaged", () => ({ parentId: -1 }), ["Citrus"]],
  ["cycle", "cycle", ({ Lemon }) => ({ parentId: Lemon.id }), ["Citrus", "Lemon"]],
  ["cycle", "cycle", ({ Citrus }) => ({ parentId: Citrus.id }), ["Citrus"]],
])(
  "an %s is refused, or made a root on request, or mended from the bounds",
  async ([kind, refusal, change, names]) => {
    const tree = await damaged("Citrus", change);
    const ids = idsOf(tree, names);
    expect(await tree.check()).toContainEqual(expect.objectContaining({ kind, ids }));
    expect(await tree.ancestors(tree.at.Lime, { depth: 99 }).count()).toBe(1);
    await expect(tree.rebuild()).rejects.toMatchObject({ kind: refusal, ids });
    await tree.rebuild({ strays: "rootify" });
    await tree.expect(`
    Food
      Fruit
        Apple
      Vegetables
        Carrot
    Drinks
      Tea
    Citrus
      Lemon
      Lime`);

    const twin = await damaged("Citrus", change);
    await twin.rebuild({ from: "bounds" });
    await twin.expect(FOOD);
  },
);

test("bounds that cross cannot give parents", async () => {
  const tree = await damaged("Apple", (rows) => ({ rgt: rows.Citrus.lft + 1 }));
  await expect(tree.rebuild({ from: "bounds" })).rejects.toMatchObject({
    kind: "damaged",
    ids: idsOf(tree, ["Apple", "Citrus"]),
  });
});

test("the check of a branch names only its own faults", async () => {
  const tree = await damaged("Lime", () => ({ depth: 9 }));
  expect(await tree.check(tree.at.Drinks)).toEqual([]);
  expect(await tree.check(tree.at.Fruit)).toMatchObject([{ kind: "wrong_depth", ids: [tree.at.Lime] }]);
});

async function adopted(rows) {
  const tree = await plant(unscoped, "");
  await db.insert(unscoped.table).overridingSystemValue().values(rows);
  return tree;
}

test("a table with only parent ids is adopted in one call", async () => {
  const tree = await adopted([
    { id: 903n, name: "Bread", parentId: 904n },
    { id: 901n, name: "Apple", parentId: 902n },
    { id: 902n, name: "Fruit", parentId: 904n },
    { id: 904n, name: "Food" },
  ]);
  await expect(tree.insert({ name: "Pear" }, { after: 901n })).rejects.toThrow("Call rebuild() first");
  await tree.rebuild();
  await tree.expect("Food\n  Fruit\n    Apple\n  Bread");
});

test("a table with only dense bounds is adopted, and one with parent ids too works as it is", async () => {
  const dense = [
    { id: 901n, name: "Food", lft: 1, rgt: 6, depth: 0 },
    { id: 902n, name: "Fruit", lft: 4, rgt: 5, depth: 1 },
    { id: 903n, name: "Bread", lft: 2, rgt: 3, depth: 1 },
  ];
  let tree = await adopted(dense);
  await tree.rebuild({ from: "bounds" });
  await tree.expect("Food\n  Bread\n  Fruit");

  tree = await adopted(dense.map((row) => ({ ...row, parentId: row.depth ? 901n : null })));
  await tree.reorder(901n, [902n, 903n]);
  await tree.insert({ name: "Apple" }, { lastChildOf: 902n });
  await tree.expect("Food\n  Fruit\n    Apple\n  Bread");
});
