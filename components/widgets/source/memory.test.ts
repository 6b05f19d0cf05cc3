import { expect, test } from "vitest";
import { Forest } from "@/lib/tree/memory";
import { food, rowsOf } from "../testing/garden";
import { memorySource } from "./memory";

const names = ({ data }) => data.map(({ name }) => name);
const all = { limit: 100 };

test("nested rows keep their own ids, and a row whose parent is absent is a root", () => {
  const source = memorySource([
    { id: 0, name: "Food", children: [{ id: 7, name: "Fruit", code: "fr" }] },
    { id: 9, name: "Tea", parentId: 8 },
  ]);
  expect(names(source.children(null, all))).toEqual(["Food", "Tea"]);
  expect(source.lookup("code", ["fr", "none"])).toMatchObject([
    { id: 7, ancestors: [{ id: 0, childrenCount: 1 }] },
  ]);
});

test("a forest is read as it stands after its edits", () => {
  const source = memorySource(Forest.from(rowsOf(food)).move("Citrus", { firstChildOf: "Drinks" }));
  expect(names(source.branch("Drinks", all))).toEqual(["Citrus", "Lemon", "Lime", "Tea"]);
});

test("a branch can be cut by depth, by a branch, to its leaves, and into pages", () => {
  const source = memorySource(rowsOf(food));
  expect(names(source.branch(null, { ...all, depth: 2, without: "Fruit" }))).toEqual([
    "Food",
    "Vegetables",
    "Drinks",
    "Tea",
  ]);
  const first = source.branch("Food", { limit: 2, leaves: true });
  const second = source.branch("Food", { limit: 2, leaves: true, cursor: first.next });
  expect([names(first), names(second), second.next]).toEqual([
    ["Apple", "Lemon"],
    ["Lime", "Carrot"],
    undefined,
  ]);
});

test("search ignores case and accents, and puts exact and prefix hits first", () => {
  const source = memorySource(rowsOf("Iced café\nCafeteria\nCAFÉ\nTea"));
  expect(names(source.search(null, " cafe ", all))).toEqual(["CAFÉ", "Cafeteria", "Iced café"]);
});

test("a chain 10,000 deep is read without recursion", () => {
  const source = memorySource(
    Array.from({ length: 10_000 }, (_, id) => ({ id, name: "Link", parentId: id - 1 })),
  );
  expect(source.lookup("id", ["9999"])[0].ancestors).toHaveLength(9_999);
});

test.each([
  [
    [
      { id: 1, name: "A" },
      { id: "1", name: "B" },
    ],
    "Two categories have the id 1",
  ],
  [
    [
      { id: 1, name: "A", parentId: 2 },
      { id: 2, name: "B", parentId: 1 },
    ],
    "The parents of A go round in a circle",
  ],
  [[{ id: 1, title: "A" }], "Each category needs an id and a name"],
])("rows that are no tree are refused", (rows, message) => {
  expect(() => memorySource(rows)).toThrow(message);
});
