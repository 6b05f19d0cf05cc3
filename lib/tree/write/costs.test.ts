import { expect, test } from "vitest";
import { numberSpace } from "../sql/number-space";
import { FOOD } from "../testing/outline";
import { chain, leaves, plant } from "../testing/plant";
import { testTables } from "../testing/tables";

const { db, usual, statements } = await testTables();

const lopsided = () =>
  plant(usual, [
    { name: "Small", children: leaves("s", 1) },
    { name: "Between" },
    { name: "Huge", children: leaves("h", 600) },
  ]);

test("an insert or a move writes its own rows and the parents' counts, in three statements", async () => {
  const tree = await plant(usual, FOOD);
  const { Citrus, Tea, Apple } = tree.at;
  expect(await tree.written(() => tree.insert({ name: "Pear" }, { after: Apple }))).toEqual([
    "Fruit",
    "Pear",
  ]);
  expect(await tree.written(() => tree.move(Citrus, { before: Tea }))).toEqual([
    "Citrus",
    "Drinks",
    "Fruit",
    "Lemon",
    "Lime",
  ]);
  expect(await tree.written(() => tree.move(Citrus, { before: Tea }))).toEqual([]);
  for (const write of [
    () => tree.insert({ name: "Fig" }, { before: Apple }),
    () => tree.move(Citrus, { after: Apple }),
  ]) {
    statements.length = 0;
    await write();
    expect(statements).toHaveLength(3);
  }
});

test.for([
  ["swap", (tree, at) => tree.swap(at.Huge, at.Small), ["Huge", "Between", "Small"]],
  ["swap the other way", (tree, at) => tree.swap(at.Small, at.Huge), ["Huge", "Between", "Small"]],
  ["move", (tree, at) => tree.move(at.Huge, { before: at.Small }), ["Huge", "Small", "Between"]],
  [
    "there and back",
    (tree, at) => tree.shift(at.Huge, -2).then(() => tree.shift(at.Huge, 2)),
    ["Small", "Between", "Huge"],
  ],
  [
    "reorder",
    (tree, at) => tree.reorder(null, [at.Huge, at.Small, at.Between]),
    ["Huge", "Small", "Between"],
  ],
])("a huge sibling passes small ones without being rewritten: %s", async ([, write, order]) => {
  const tree = await lopsided();
  expect(await tree.written(() => write(tree, tree.at))).toEqual(["Between", "Small", "s0"]);
  expect(await tree.roots().ids()).toEqual(order.map((name) => tree.at[name]));
  expect(await tree.check()).toEqual([]);
});

test("a large branch passing a larger one is itself rewritten", async () => {
  const tree = await plant(usual, [
    { name: "Large", children: leaves("a", 300) },
    { name: "Larger", children: leaves("b", 1500) },
  ]);
  expect(await tree.written(() => tree.move(tree.at.Large, { after: tree.at.Larger }))).toHaveLength(301);
  expect(await tree.roots().ids()).toEqual([tree.at.Larger, tree.at.Large]);
  expect(await tree.check()).toEqual([]);
});

test("branch after branch is appended to one parent without rewriting the earlier ones", async () => {
  const branches = leaves("b", 30).map(({ name }) => ({ name, children: leaves(`${name}-`, 100) }));
  const tree = await plant(usual, [{ name: "Home" }, ...branches]);
  for (const { name } of branches) {
    const written = await tree.written(() => tree.move(tree.at[name], { lastChildOf: tree.at.Home }));
    expect(written.filter((each) => !each.startsWith(name))).toEqual(["Home"]);
  }
});

test("a bulk insert into a gap that has run out spreads only its surroundings", async () => {
  const tree = await plant(usual, leaves("old", 200));
  for (let i = 0; i < 25; i++) await tree.insert({ name: `middle${i}` }, { after: tree.at.old100 });
  const written = await tree.written(() => tree.insertMany(leaves("bulk", 2000), { after: tree.at.old100 }));
  expect(written.filter((name) => name.startsWith("middle")).length).toBeGreaterThan(0);
  expect(written.filter((name) => name.startsWith("old")).length).toBeLessThan(3);
  expect((await tree.roots().rows({ offset: 2100, limit: 2 })).map((row) => row.name)).toEqual([
    "bulk1999",
    "middle24",
  ]);
  expect(await tree.check()).toEqual([]);
});

test("a tree with no numbers left says so and stays sound", async () => {
  const tree = usual.make(undefined, { space: numberSpace(4) }).on(db, await usual.newScope());
  for (let i = 0; i < 7; i++) await tree.insert({ name: `n${i}` }, { firstChildOf: null });
  await expect(tree.insert({ name: "eighth" }, { firstChildOf: null })).rejects.toMatchObject({
    kind: "full",
  });
  expect(await tree.all().count()).toBe(7);
  expect(await tree.check()).toEqual([]);
});

test("a chain 10,000 deep can be read, cut, copied and rebuilt", async () => {
  const tree = await plant(usual, chain(10_000));
  const { level0, level1, level5000, level9999 } = tree.at;
  expect(await tree.ancestors(level9999).count()).toBe(9999);
  await expect(tree.move(level0, { lastChildOf: level9999 })).rejects.toMatchObject({ kind: "cycle" });
  await tree.move(level5000, { lastChildOf: null });
  await tree.move(level0, { lastChildOf: level9999 });
  await tree.remove(level0, { children: "adopt" });
  await tree.copy(level1, { lastChildOf: null });
  expect(await tree.check()).toEqual([]);
  await tree.rebuild();
  expect(await tree.leaves().rows()).toMatchObject([
    { name: "level4999", depth: 9998 },
    { name: "level4999", depth: 4998 },
  ]);
});

test("a node can have 100,000 children", async () => {
  const tree = usual.set.on(db, await usual.newScope());
  const [wide, other] = await tree.insertMany(
    [{ name: "Wide", children: leaves("c", 100_000) }, { name: "Other" }],
    { lastChildOf: null },
  );
  const ids = await tree.children(wide).ids();
  await tree.reorder(wide, [...ids.slice(1), ids[0]]);
  await tree.move(ids.slice(1, 5001).reverse(), { lastChildOf: other });
  expect(await tree.children(wide).last()).toMatchObject({ name: "c0" });
  expect(await tree.children(other).first()).toMatchObject({ name: "c5000" });
  expect(await tree.check()).toEqual([]);
  expect(await tree.remove(wide)).toHaveLength(95_001);
});
