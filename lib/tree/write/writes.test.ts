import { describe, expect, test } from "vitest";
import { FOOD } from "../testing/outline";
import { plant } from "../testing/plant";
import { testTables } from "../testing/tables";

const { kinds } = await testTables();

describe.for(kinds)("$name", (kind) => {
  test("each placement puts a node where it says", async () => {
    const tree = await plant(kind, "Food\n  Bread\n  Fruit");
    const { Food, Bread } = tree.at;
    await tree.insert({ name: "Cheese" }, { childOf: Food, orderBy: kind.table.name });
    await tree.insert({ name: "First" }, { firstChildOf: Food });
    await tree.insert({ name: "Last" }, { lastChildOf: Food });
    await tree.insert({ name: "Before" }, { before: Bread });
    await tree.insert({ name: "After" }, { after: Bread });
    await tree.insert({ name: "Second" }, { childOf: Food, index: 1 });
    await tree.insert({ name: "First root" }, { firstChildOf: null });
    const row = await tree.insert({ name: "Last root" }, { lastChildOf: null });
    expect(row).toEqual(await tree.roots().last());
    await tree.expect(`
      First root
      Food
        First
        Second
        Before
        Bread
        After
        Cheese
        Fruit
        Last
      Last root`);
  });

  test("a new parent takes the place of its child", async () => {
    const tree = await plant(kind, "Food\n  Fruit\n    Apple\n  Vegetables");
    expect(await tree.insertAbove(tree.at.Fruit, { name: "Fresh" })).toEqual(
      await tree.parent(tree.at.Fruit).first(),
    );
    await tree.expect(`
      Food
        Fresh
          Fruit
            Apple
        Vegetables`);
  });

  test("a path is created once, however many callers race", async () => {
    const tree = await plant(kind, "Food\n  Fruit");
    const rows = await Promise.all(
      Array.from({ length: 8 }, () => tree.findOrCreate("name", ["Food", "Fruit", "Pear"])),
    );
    expect(new Set(rows.map((row) => row[kind.id])).size).toBe(1);
    const nut = await tree.findOrCreate("name", ["Nuts", "Pecan"], {
      under: tree.at.Food,
      values: (_, rank) => ({ rank }),
    });
    expect(nut).toMatchObject({ name: "Pecan", rank: 1 });
    await tree.expect(`
      Food
        Fruit
          Pear
        Nuts
          Pecan`);
  });

  test("many nodes land in the order given, and one whose ancestor moves goes along once", async () => {
    const tree = await plant(kind, FOOD);
    const { Carrot, Lemon, Citrus, Apple, Tea } = tree.at;
    await tree.move([Carrot, Lemon, Citrus, Apple, Carrot], { before: Tea });
    await tree.expect(`
      Food
        Fruit
        Vegetables
      Drinks
        Carrot
        Citrus
          Lemon
          Lime
        Apple
        Tea`);
  });

  test("nodes gather at an anchor that is one of them", async () => {
    const tree = await plant(kind, "A\nB\nC\nD\nE");
    await tree.move([tree.at.E, tree.at.C, tree.at.A], { after: tree.at.C });
    await tree.expect("B\nE\nC\nA\nD");
  });

  test.runIf(kind.scoped)("a branch moves or is copied into another scope", async () => {
    const [shop, store] = [
      await plant(kind, "Food\n  Fruit\n    Apple\n  Bread"),
      await plant(kind, "Stock"),
    ];
    await store.move(shop.at.Fruit, { lastChildOf: store.at.Stock }, { from: shop.scope });
    await store.copy(shop.at.Food, { firstChildOf: null }, { from: shop.scope });
    await shop.expect("Food\n  Bread");
    await store.expect("Food\n  Bread\nStock\n  Fruit\n    Apple");
    await expect(store.move(shop.at.Bread, { lastChildOf: null })).rejects.toMatchObject({
      kind: "not_found",
    });
    await expect(
      store.move(store.at.Stock, { lastChildOf: shop.at.Apple }, { from: store.scope }),
    ).rejects.toMatchObject({ kind: "cycle" });
  });

  test("a shift stops at the end of the list", async () => {
    const tree = await plant(kind, "A\nB\nC\nD");
    await tree.shift(tree.at.A, 2);
    await tree.expect("B\nC\nA\nD");
    await tree.shift(tree.at.C, -5);
    await tree.shift(tree.at.B, Infinity);
    await tree.expect("C\nA\nD\nB");
  });

  test("two branches swap, and a branch can be copied into itself", async () => {
    const tree = await plant(kind, "Food\n  Fruit\n    Apple\nDrinks");
    await tree.swap(tree.at.Fruit, tree.at.Drinks);
    const copy = await tree.copy(tree.at.Fruit, { lastChildOf: tree.at.Apple });
    expect(await tree.children(tree.at.Apple).ids()).toEqual([copy]);
    await tree.expect(`
      Food
        Drinks
      Fruit
        Apple
          Fruit
            Apple`);
  });

  test("Fruit cannot go into Lemon, and the answer says why", async () => {
    const tree = await plant(kind, FOOD);
    const { Fruit, Lemon, Tea } = tree.at;
    const reason = { kind: "cycle", ids: [Fruit] };
    expect(await tree.canMove(Fruit, { lastChildOf: Lemon })).toMatchObject({ ok: false, reason });
    expect(await tree.canMove(Fruit, { childOf: Tea, index: 0 })).toEqual({ ok: true });
    await expect(tree.move([Tea, Fruit], { before: Lemon })).rejects.toMatchObject(reason);
    await tree.expect(FOOD);
  });

  test("an order must be exactly the children", async () => {
    const tree = await plant(kind, "Fruit\n  Apple\n  Lime\n  Pear\nTea");
    const { Fruit, Apple, Lime, Pear, Tea } = tree.at;
    for (const [order, ids] of [
      [[Pear, Apple], [Lime]],
      [[Pear, Apple, Lime, Tea], [Tea]],
      [[Pear, Apple, Lime, Pear], [Pear]],
    ]) {
      await expect(tree.reorder(Fruit, order)).rejects.toMatchObject({ kind: "bad_order", ids });
    }
    await tree.reorder(Fruit, [Pear, Apple, Lime]);
    await tree.expect("Fruit\n  Pear\n  Apple\n  Lime\nTea");
  });

  test("a sort takes one level or all", async () => {
    const tree = await plant(kind, "A\n  A1\n  A2\nB");
    await tree.sort(null, "name", { direction: "desc" });
    await tree.expect("B\nA\n  A1\n  A2");
    await tree.sort(null, "name", { direction: "desc", deep: true });
    await tree.expect("B\nA\n  A2\n  A1");
  });

  test.for([
    ["cascade", "Food\n  Vegetables", ["Fruit", "Apple", "Citrus", "Lemon"]],
    ["adopt", "Food\n  Apple\n  Citrus\n    Lemon\n  Vegetables", ["Fruit"]],
    ["rootify", "Food\n  Vegetables\nApple\nCitrus\n  Lemon", ["Fruit"]],
  ])("removing Fruit with %s", async ([children, outline, gone]) => {
    const tree = await plant(kind, "Food\n  Fruit\n    Apple\n    Citrus\n      Lemon\n  Vegetables");
    expect(await tree.remove(tree.at.Fruit, { children })).toEqual(gone.map((name) => tree.at[name]));
    await tree.expect(outline);
  });

  test("restrict removes a parent only together with its children", async () => {
    const tree = await plant(kind, "Citrus\n  Lemon\n  Lime\nTea");
    const { Citrus, Lemon, Lime } = tree.at;
    const remove = (ids) => tree.remove(ids, { children: "restrict" });
    await expect(remove([Lemon, Citrus])).rejects.toMatchObject({ kind: "has_children", ids: [Citrus] });
    await remove([Lemon, Citrus, Lime]);
    await tree.expect("Tea");
  });

  test("a malformed placement is refused by name", async () => {
    const tree = await plant(kind, "Tea");
    const { Tea } = tree.at;
    for (const placement of [
      undefined,
      {},
      { before: null },
      { after: undefined },
      { before: Tea, after: Tea },
      { childOf: Tea },
      { childOf: Tea, index: -1 },
    ]) {
      await expect(tree.insert({ name: "Green" }, placement)).rejects.toMatchObject({
        kind: "bad_placement",
      });
    }
    await expect(tree.insert({ name: "Green" }, { childOf: Tea, orderBy: "colour" })).rejects.toThrow(
      'no column "colour"',
    );
    await expect(tree.remove(Tea, { children: "keep" })).rejects.toThrow("not keep");
    await tree.expect("Tea");
  });
});
