import { and, like, not } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { FOOD } from "../testing/outline";
import { plant } from "../testing/plant";
import { testTables } from "../testing/tables";

const { kinds, statements } = await testTables();

const relations = {
  "Food Drinks": [
    (t) => t.roots(),
    (t) => t.descendants(null, { depth: 1 }),
    (t, at) => t.root([at.Tea, at.Lime]),
  ],
  "Fruit Apple Citrus Lemon Lime Vegetables Carrot Tea": [
    (t) => t.all().atDepth({ min: 1 }),
    (t) => t.descendants(t.roots()),
  ],
  Citrus: [
    (t, at) => t.parent(at.Lemon),
    (t, at) => t.siblings(at.Apple),
    (t, at) => t.siblings(at.Apple, { side: "after" }),
    (t, at) => t.commonAncestor([at.Lemon, at.Citrus]),
    (t, at) => t.line(at.Citrus, at.Citrus),
  ],
  Food: [
    (t, at) => t.root(at.Lemon),
    (t, at) => t.root(at.Food),
    (t, at) => t.siblings(at.Drinks, { side: "before" }),
  ],
  "Food Fruit Citrus": [(t, at) => t.ancestors(at.Lemon), (t, at) => t.ancestors([at.Lemon, at.Apple])],
  "Food Fruit Citrus Lemon": [
    (t, at) => t.ancestors(at.Lemon, { self: true }),
    (t, at) => t.line(at.Food, at.Lemon),
    (t, at) => t.line(at.Lemon, at.Food),
  ],
  "Fruit Citrus": [
    (t, at) => t.ancestors(at.Lemon, { depth: 2 }),
    (t, at) => t.ancestors(at.Lemon).atDepth({ min: 1 }),
    (t, at) => t.parent([at.Lime, at.Apple]),
  ],
  "Food Fruit": [(t, at) => t.ancestors(at.Lemon, { depth: { min: 2 } })],
  "Apple Citrus": [
    (t, at) => t.children(at.Fruit),
    (t, at) => t.siblings(at.Apple, { self: true }),
    (t, at) => t.siblings(at.Citrus, { self: true, side: "before" }),
    (t, at) => t.nodes([at.Citrus, at.Apple, at.Citrus]),
  ],
  "Apple Citrus Lemon Lime": [
    (t, at) => t.descendants(at.Fruit),
    (t, at) => t.descendants([at.Citrus, at.Fruit]),
  ],
  "Fruit Apple Citrus Lemon Lime": [(t, at) => t.descendants(at.Fruit, { self: true })],
  "Apple Lemon Lime Carrot": [(t, at) => t.leaves(at.Food)],
  "Apple Lemon Lime Carrot Tea": [(t) => t.leaves()],
  "Apple Citrus Carrot": [
    (t, at) => t.descendants(at.Food, { depth: { min: 2, max: 2 } }),
    (t) => t.all().atDepth(2),
  ],
  "Food Fruit Vegetables Drinks Tea": [
    (t) => t.descendants(null, { depth: 2 }),
    (t) => t.all().atDepth({ max: 1 }),
    (t) => t.descendants(t.roots(), { self: true, depth: 1 }),
  ],
  "Lemon Lime": [(t, at) => t.descendants(at.Fruit, { depth: { min: 2 } })],
  "Fruit Apple Vegetables Carrot": [(t, at) => t.descendants(at.Food, { without: at.Citrus })],
  "Food Vegetables Carrot": [(t, at) => t.descendants(null, { without: [at.Drinks, at.Fruit] })],
  "Fruit Apple Citrus Lime": [(t, at) => t.line(at.Apple, at.Lime)],
  "Fruit Apple Citrus Lemon Lime Vegetables": [(t, at) => t.children(t.line(at.Food, at.Lemon))],
  Fruit: [(t, at) => t.commonAncestor([at.Apple, at.Lime])],
  Apple: [
    (t) => t.byPath("name", ["Food", "Fruit", "Apple"]),
    (t, at) => t.byPath("name", ["Fruit", "Apple"], { under: at.Food }),
  ],
  "": [
    (t, at) => t.parent(at.Food),
    (t, at) => t.siblings(at.Apple, { side: "before" }),
    (t, at) => t.siblings(at.Carrot),
    (t, at) => t.children(at.Lemon),
    (t, at) => t.descendants(at.Food, { depth: 0 }),
    (t, at) => t.commonAncestor([at.Apple, at.Tea]),
    (t, at) => t.line(at.Apple, at.Tea),
    (t) => t.byPath("name", ["Food", "Apple"]),
    (t) => t.byPath("name", []),
    (t) => t.ancestors([]),
  ],
};
const examples = Object.entries(relations).flatMap(([names, ways]) =>
  ways.map((relate) => [String(relate).replace(/^.*?=> /, ""), relate, names.split(" ").filter(Boolean)]),
);

const namesOf = (rows) => rows.map((row) => row.name);

async function inOneQuery(read) {
  statements.length = 0;
  const result = await read();
  expect(statements).toHaveLength(1);
  return result;
}

describe.for(kinds)("$name", async (kind) => {
  // The same names in another scope would show in any read that forgot its scope.
  const other = await plant(kind, FOOD);
  const tree = await plant(kind, FOOD);
  const { at } = tree;

  test.for(examples)("%s", async ([, relate, names]) => {
    const relation = relate(tree, at);
    expect(namesOf(await inOneQuery(() => relation.rows()))).toEqual(names);
    expect(await inOneQuery(() => relation.ids())).toEqual(names.map((name) => at[name]));
    expect(await inOneQuery(() => relation.count())).toBe(names.length);
    expect(await inOneQuery(() => relation.exists())).toBe(names.length > 0);
    expect((await inOneQuery(() => relation.first()))?.name).toBe(names[0]);
    expect((await inOneQuery(() => relation.last()))?.name).toBe(names.at(-1));
    for (const name of ["Food", "Citrus", "Lemon"]) {
      expect(await inOneQuery(() => relation.has(at[name]))).toBe(names.includes(name));
    }
    const own = await inOneQuery(() => kind.db.select().from(kind.table).where(relation.where));
    expect(namesOf(own).sort()).toEqual(names.toSorted());
    if (names[0]) expect(namesOf(await relation.rows({ after: at[names[0]] }))).toEqual(names.slice(1));
  });

  test("an index among siblings is a count", async () => {
    expect(await tree.siblings(at.Citrus, { side: "before" }).count()).toBe(1);
  });

  test("a condition can be combined and negated", async () => {
    const outside = and(tree.all().where, not(tree.descendants(at.Food, { self: true }).where));
    expect(namesOf(await kind.db.select().from(kind.table).where(outside)).sort()).toEqual(["Drinks", "Tea"]);
    const withL = tree.descendants(at.Fruit).filter(like(kind.table.name, "L%"));
    expect(namesOf(await withL.rows())).toEqual(["Lemon", "Lime"]);
    expect(namesOf(await tree.parent(withL).rows())).toEqual(["Citrus"]);
    expect(namesOf(await kind.db.select().from(kind.table).where(withL.where)).sort()).toEqual([
      "Lemon",
      "Lime",
    ]);
  });

  test("pages follow each other, by offset or behind a node", async () => {
    const branch = tree.descendants(at.Food);
    expect(namesOf(await branch.rows({ offset: 2, limit: 2 }))).toEqual(["Citrus", "Lemon"]);
    expect(namesOf(await inOneQuery(() => branch.rows({ after: at.Lemon, limit: 2 })))).toEqual([
      "Lime",
      "Vegetables",
    ]);
    expect(await branch.rows({ after: at.Carrot })).toEqual([]);
    await expect(branch.rows({ limit: -1 })).rejects.toThrow("cannot be -1");
  });

  test.for([1, 3, 10, 11])(
    "a stream in batches of %i gives every row once, in any order asked",
    async (batch) => {
      for (const relation of [tree.all(), tree.all().orderBy("name", "desc"), tree.all().orderBy("rank")]) {
        const rows = [];
        for await (const row of relation.stream({ batch })) rows.push(row);
        expect(rows).toEqual(await relation.rows());
      }
    },
  );

  test("a relation can be ordered by another column", async () => {
    expect(namesOf(await tree.roots().orderBy(kind.table.name).rows())).toEqual(["Drinks", "Food"]);
    expect((await tree.leaves().orderBy("name", "desc").last()).name).toBe("Apple");
  });

  test.runIf(kind.scoped)("a node of another scope has no relatives here", async () => {
    const stranger = other.at.Fruit;
    expect(await tree.all().has(stranger)).toBe(false);
    for (const relate of ["nodes", "children", "siblings", "ancestors", "descendants", "root"]) {
      expect(await tree[relate](stranger).rows(), relate).toEqual([]);
    }
    expect(await tree.commonAncestor([at.Apple, stranger]).rows()).toEqual([]);
    await expect(tree.all().rows({ after: stranger })).rejects.toMatchObject({ kind: "not_found" });
  });
});
