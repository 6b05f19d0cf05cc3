import { sql } from "drizzle-orm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { shop } from "@/lib/verbs/testing/plant";
import { names, pages, plantPublic } from "./testing/readers";

const { db } = await testDatabase();

describe("children", () => {
  test("come in order, with their counts", async () => {
    const { member } = await plantPublic(db, shop);
    expect(names(await member.children(null))).toEqual(["Food", "Drinks"]);
    expect((await member.children("Fruit")).data).toMatchObject([
      { name: "Apple", slug: "apple", depth: 2, childrenCount: 0 },
      { name: "Citrus", slug: "citrus", depth: 2, childrenCount: 2 },
    ]);
    expect(await member.children("Apple")).toEqual({ data: [] });
  });

  test("a full last page has no next", async () => {
    const { member } = await plantPublic(db, "A\nB\nC\nD");
    expect(await pages((cursor) => member.children(null, { limit: 2, cursor }))).toEqual([
      ["A", "B"],
      ["C", "D"],
    ]);
  });

  test.each([
    ["its last row is trashed", (tree) => tree.trash("B"), ["C", "D", "E"]],
    ["its last row moves to the end", (tree) => tree.move("B", { after: "E" }), ["C", "D", "E", "B"]],
    ["the next row moves to the start", (tree) => tree.move("C", { before: "A" }), ["D", "E"]],
    ["both are trashed", (tree) => tree.trash(["B", "C"]), ["D", "E"]],
    ["a row is added before it", (tree) => tree.add("New", { before: "A" }), ["C", "D", "E"]],
    [
      "all bounds change",
      (tree) =>
        db.execute(
          sql`update categories set lft = lft / 2, rgt = rgt / 2 from trees where trees.id = tree_id and slug = ${tree.slug}`,
        ),
      ["C", "D", "E"],
    ],
  ])("a page is followed rightly when %s", async (_, meanwhile, rest) => {
    const tree = await plantPublic(db, "A\nB\nC\nD\nE");
    const { next } = await tree.member.children(null, { limit: 2 });
    await meanwhile(tree);
    expect(names(await tree.member.children(null, { cursor: next }))).toEqual(rest);
  });

  test.each(["nonsense!", "1-2-3", "1-2-3-zzzzzzzzzzzzzz", "-1-2-3"])(
    "the cursor %s is refused",
    async (cursor) => {
      const { member } = await plantPublic(db, "A");
      await expect(member.children(null, { cursor })).rejects.toMatchObject({
        code: "invalid",
        field: "cursor",
      });
    },
  );

  test("a trashed parent does not exist", async () => {
    const tree = await plantPublic(db, shop);
    await tree.trash("Fruit");
    await expect(tree.member.children("Citrus")).rejects.toMatchObject({
      code: "not_found",
      field: "parent",
    });
  });
});

describe("a branch", async () => {
  const { member } = await plantPublic(db, shop);

  test.each([
    ["Fruit", {}, "Apple Citrus Lemon Lime"],
    [null, { depth: 2 }, "Food Fruit Vegetables Drinks Tea"],
    ["Food", { depth: 1 }, "Fruit Vegetables"],
    ["Food", { without: "Citrus" }, "Fruit Apple Vegetables Carrot"],
    ["Fruit", { without: "Fruit" }, ""],
    ["Fruit", { without: "Food" }, ""],
    ["Food", { leaves: true }, "Apple Lemon Lime Carrot"],
    ["Apple", { leaves: true }, ""],
  ])("of %s with %o is: %s", async (top, options, expected) => {
    expect(names(await member.branch(top, options)).join(" ")).toBe(expected);
  });

  test("is what a walk of the tree gives, whatever is hidden and wherever pages end", async () => {
    const lines = fc.array(fc.record({ rise: fc.nat(3), hidden: fc.nat(5) }), {
      minLength: 12,
      maxLength: 30,
    });
    const options = fc.record({
      limit: fc.integer({ min: 1, max: 6 }),
      depth: fc.integer({ min: 1, max: 5 }),
      leaves: fc.boolean(),
      without: fc.nat(11).map((index) => `N${index}`),
    });
    const property = fc.asyncProperty(lines, options, async (drawn, options) => {
      const line = [];
      const nodes = drawn.map(({ rise, hidden }, index) => {
        line.length = Math.max(0, line.length - rise);
        const node = { name: `N${index}`, hidden: hidden === 2, above: [...line] };
        line.push(node);
        return node;
      });
      const tree = await plantPublic(db, nodes.map((n) => "  ".repeat(n.above.length) + n.name).join("\n"));
      for (const node of nodes) if (node.hidden) await tree.hide(node.name);

      const existing = nodes.filter((node) => ![...node.above, node].some(({ hidden }) => hidden));
      const expected = existing
        .filter((node) => ![...node.above, node].some(({ name }) => name === options.without))
        .filter((node) => node.above.length < options.depth)
        .filter((node) => !options.leaves || !existing.some(({ above }) => above.includes(node)));
      const read = await pages((cursor) => tree.visitor.branch(null, { ...options, cursor }));
      expect(read.flat()).toEqual(names(expected));
    });
    await fc.assert(property, { seed: 4, numRuns: 12 });
  });
});

describe("a lookup", () => {
  test("gives ancestors and the address", async () => {
    const { member } = await plantPublic(db, shop);
    const lemon = await member.category("Lemon");
    expect(names(lemon.ancestors)).toEqual(["Food", "Fruit", "Citrus"]);
    expect(lemon.path).toBe("food/fruit/citrus/lemon");
  });

  test("keeps the order asked, without what is unknown, trashed or of another tree", async () => {
    const [tree, other] = [await plantPublic(db, shop), await plantPublic(db, "Elsewhere")];
    for (const name of ["Tea", "Lime", "Carrot"]) await tree.update(name, { code: `${name}, 1` });
    await other.update("Elsewhere", { code: "x" });
    await tree.trash("Vegetables");
    const [tea, lime, carrot] = await Promise.all(["Tea", "Lime", "Carrot"].map(tree.id));
    const ids = [tea, 999_999, carrot, await other.id("Elsewhere"), lime, tea];
    expect(names(await tree.member.byIds(ids))).toEqual(["Tea", "Lime"]);
    expect(names(await tree.member.byCodes(["Tea, 1", "x", "Carrot, 1", "Lime, 1"]))).toEqual([
      "Tea",
      "Lime",
    ]);
  });

  test("shows only the fields that the tree defines now", async () => {
    const fields = ["colour", "origin"].map((key) => ({ key, label: key, type: "text" }));
    const tree = await plantPublic(db, "Apple", { fields });
    await tree.update("Apple", { fields: { colour: "red", origin: "Kent" } });
    await tree.run({ type: "configure", fields: fields.slice(1) });
    expect((await tree.member.category("Apple")).fields).toEqual({ origin: "Kent" });
    await tree.run({ type: "configure", fields: [{ key: "origin", label: "Origin", type: "url" }] });
    expect((await tree.member.category("Apple")).fields).toEqual({});
  });
});

describe("for a visitor, a hidden branch", async () => {
  const tree = await plantPublic(db, shop);
  const { member, visitor } = tree;
  await tree.update("Lemon", { code: "L1" });
  await tree.update("Lime", { slug: "key-lime" });
  const { next: intoCitrus } = await visitor.branch(null, { limit: 5 });
  await tree.hide("Citrus");
  await tree.hide("Tea");

  test("is in no list and no count", async () => {
    expect(names(await visitor.children("Fruit"))).toEqual(["Apple"]);
    expect((await visitor.category("Apple")).ancestors[1].childrenCount).toBe(1);
    expect(names(await visitor.branch(null, { leaves: true }))).toEqual(["Apple", "Carrot", "Drinks"]);
    expect(names(await visitor.search("r", { leaves: true })).sort()).toEqual(["Carrot", "Drinks"]);
    expect(names(await member.branch(null, { leaves: true }))).toEqual([
      "Apple",
      "Lemon",
      "Lime",
      "Carrot",
      "Tea",
    ]);
  });

  test("is not reached by a cursor from before it was hidden", async () => {
    expect(names(await visitor.branch(null, { cursor: intoCitrus }))).toEqual([
      "Vegetables",
      "Carrot",
      "Drinks",
    ]);
  });

  test.each([
    ["id", async (reader) => reader.byIds([await tree.id("Lemon")])],
    ["code", (reader) => reader.byCodes(["L1"])],
    ["its code as a search", async (reader) => (await reader.search("L1")).data],
    ["name", async (reader) => (await reader.search("emo")).data],
    ["name within a branch", async (reader) => (await reader.search("emo", { root: "Food" })).data],
    ["address", async (reader) => [(await reader.resolve("food/fruit/citrus/lemon")) ?? []].flat()],
    ["former address", async (reader) => [(await reader.resolve("food/fruit/citrus/lime")) ?? []].flat()],
  ])("is not found by %s", async (_, find) => {
    expect(await find(member)).toHaveLength(1);
    expect(await find(visitor)).toEqual([]);
  });

  test.each(["category", "children", "branch"])("answers %s as an unknown id does", async (read) => {
    await expect(visitor[read]("Lemon")).rejects.toMatchObject({
      code: "not_found",
      message: "There is no such category",
    });
  });
});
