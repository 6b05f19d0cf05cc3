import { expect, test } from "vitest";
import { denseNumbers, draw, flatten, Forest, indentedOptions, nest, toDot } from ".";

const parents = {
  Food: null,
  Fruit: "Food",
  Apple: "Fruit",
  Citrus: "Fruit",
  Lemon: "Citrus",
  Lime: "Citrus",
  Vegetables: "Food",
  Carrot: "Vegetables",
  Drinks: null,
  Tea: "Drinks",
};
const rows = Object.entries(parents).map(([id, parentId], position) => ({ id, parentId, position }));
const forest = Forest.from(rows);
const label = (row) => row.id;
const walked = (options) => Array.from(forest.walk(options), ({ id, depth }) => `${id}${depth}`).join(" ");

test("rows in any order nest, and flatten to tree order", () => {
  const nested = nest(rows.toReversed(), { compare: (a, b) => a.position - b.position });
  expect(nested[1]).toEqual({ ...rows[8], children: [{ ...rows[9], children: [] }] });
  expect(flatten(nested)).toEqual(rows);
  expect(flatten(nested, { depth: 1 }).map(label)).toEqual(["Food", "Drinks"]);
});

test("nesting takes a depth limit and a serialiser", () => {
  const map = (row, children) => `${row.id}(${children})`;
  expect(nest(rows, { depth: 2, map })).toEqual(["Food(Fruit(),Vegetables())", "Drinks(Tea())"]);
});

test("a row whose parent is absent becomes a root", () => {
  expect(Forest.from(rows.slice(1)).children(null)).toEqual(["Fruit", "Vegetables", "Drinks"]);
});

test("rows that repeat an id or form a circle are refused", () => {
  expect(() => Forest.from([...rows, rows[2]])).toThrow(
    expect.objectContaining({ kind: "duplicate", ids: ["Apple"] }),
  );
  expect(() => forest.insert("Tea", rows[9], { lastChildOf: null })).toThrow(
    expect.objectContaining({ kind: "duplicate" }),
  );
  const circle = [{ id: 1, parentId: 2 }, { id: 2, parentId: 1 }, { id: 3 }];
  expect(() => Forest.from(circle)).toThrow(expect.objectContaining({ kind: "cycle", ids: [1, 2] }));
});

test("a forest knows the family of a node", () => {
  expect(forest.ancestors("Lemon")).toEqual(["Food", "Fruit", "Citrus"]);
  expect(forest.descendants("Fruit")).toEqual(["Apple", "Citrus", "Lemon", "Lime"]);
  expect(forest.index("Citrus")).toBe(1);
  expect(forest.canMove("Fruit", { lastChildOf: "Lemon" })).toMatchObject({
    ok: false,
    reason: { kind: "cycle" },
  });
});

test("an edit keeps the lists that it does not touch", () => {
  const edited = forest.move("Lime", { after: "Tea" }).update("Fruit", { id: "Fruit", position: 99 });
  expect(edited.children("Fruit")).toBe(forest.children("Fruit"));
  expect([forest.get("Fruit").position, edited.get("Fruit").position]).toEqual([1, 99]);
});

test("walks go in pre-order, post-order or breadth first", () => {
  expect(walked({ under: "Fruit" })).toBe("Apple0 Citrus0 Lemon1 Lime1");
  expect(walked({ under: "Fruit", order: "post" })).toBe("Apple0 Lemon1 Lime1 Citrus0");
  expect(walked({ order: "breadth" })).toBe(
    "Food0 Drinks0 Fruit1 Vegetables1 Tea1 Apple2 Citrus2 Carrot2 Lemon3 Lime3",
  );
  expect(walked({ enter: (id) => id === "Food" })).toBe("Food0 Fruit1 Vegetables1 Drinks0");
});

test("an option list is indented, and can hide a branch and sort", () => {
  const labels = (style) => indentedOptions(forest, label, style).map((option) => option.label);
  expect(labels({ without: "Fruit" })).toEqual(["Food", "–Vegetables", "––Carrot", "Drinks", "–Tea"]);
  const compare = (a, b) => a.id.localeCompare(b.id);
  expect(labels({ without: "Fruit", spacer: ".", width: 2, compare })).toEqual([
    "Drinks",
    "..Tea",
    "Food",
    "..Vegetables",
    "....Carrot",
  ]);
});

test("a forest is drawn as text", () => {
  expect(`\n${draw(forest, label)}`).toBe(`
Food
├── Fruit
│   ├── Apple
│   └── Citrus
│       ├── Lemon
│       └── Lime
└── Vegetables
    └── Carrot
Drinks
└── Tea`);
});

test("labels stay text in a Graphviz graph", () => {
  const odd = Forest.from([
    { id: 1, name: 'R&D "A"\\' },
    { id: 2, parentId: 1, name: "two\nlines" },
  ]);
  expect(toDot(odd, (row) => row.name)).toBe(String.raw`digraph {
  "1" [label="R&amp;D \"A\"\\"];
  "2" [label="two\nlines"];
  "1" -> "2";
}
`);
});

test("dense numbers run from 1 to 2n", () => {
  const bounds = Object.fromEntries(denseNumbers(forest).map(({ id, lft, rgt }) => [id, [lft, rgt]]));
  expect(bounds).toMatchObject({
    Food: [1, 16],
    Fruit: [2, 11],
    Apple: [3, 4],
    Citrus: [5, 10],
    Drinks: [17, 20],
  });
});

test.for([
  ["a chain 10,000 deep", 10_000, (id) => id - 1],
  ["a node with 150,000 children", 150_001, (id) => (id === 0 ? null : 0)],
])("%s overflows no stack", ([, length, parentOf]) => {
  const many = Array.from({ length }, (_, id) => ({ id, parentId: parentOf(id) }));
  const large = Forest.from(many);
  expect(flatten(nest(many))).toHaveLength(length);
  expect(denseNumbers(large)[0].rgt).toBe(length * 2);
  expect(large.move(large.descendants(0), { firstChildOf: null }).children(0)).toEqual([]);
  expect(large.remove(0, { children: "adopt" }).size).toBe(length - 1);
  expect(large.remove(0).size).toBe(0);
});
