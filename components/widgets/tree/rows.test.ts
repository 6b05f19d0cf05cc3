import { describe, expect, test } from "vitest";
import { food, garden } from "../testing/garden";
import { keyAction, typeAhead } from "./keys";
import { childrenPerPage, visibleRows } from "./rows";

function view(outline, { open = {}, pages = {}, reveal, search, grouped, ...options } = {}) {
  const { reader, scope, asked, find } = garden(outline, options);
  const unfolded = { open: new Map(Object.entries(open)), pages: new Map(Object.entries(pages)) };
  const { rows, start } = visibleRows(reader, scope, { ...unfolded, reveal: find(reveal), search, grouped });
  const mark = ({ open }) => (open === false ? " +" : "");
  const lines = rows.map((row) => "  ".repeat(row.level - 1) + (row.category?.name ?? row.rest) + mark(row));
  return { rows, start, asked, lines };
}

test("only the lists that are open are read", () => {
  const { lines, asked } = view(food, { open: { "/Food": true, "/Drinks/Tea": true } });
  expect(lines).toEqual(["Food", "  Fruit +", "  Vegetables +", "Drinks +"]);
  expect(asked).toEqual(["children null", "children Food"]);
});

test("a revealed category has its ancestors open, and is the row to start on", () => {
  const { lines, start } = view(food, { reveal: "Citrus", root: "Food" });
  expect(lines).toEqual(["Fruit", "  Apple", "  Citrus +", "Vegetables +"]);
  expect(start).toBe("/Fruit/Citrus");
});

test("a hidden branch has no row, and counts neither as a sibling nor as a child", () => {
  const { lines, rows } = view(food, { open: { "/Food": true }, hiddenBranches: ["Fruit", "Tea"] });
  expect(lines).toEqual(["Food", "  Vegetables +", "Drinks"]);
  expect(rows[1]).toMatchObject({ position: 1, size: 1 });
  expect(view(food, { search: "l", hiddenBranches: ["Citrus"] }).lines).toEqual(["Apple", "Vegetables +"]);
});

test("a root that does not exist gives no rows, rather than the whole tree", () => {
  expect(view(food, { root: "Toys" }).lines).toEqual([]);
});

describe("a long list", () => {
  const wide = ["Wide", ...Array.from({ length: 250 }, (_, index) => `  ${index}`)].join("\n");

  test("comes a page at a time", () => {
    const { lines, rows } = view(wide, { open: { "/Wide": true }, pages: { "/Wide": 2 } });
    expect(lines.slice(-2)).toEqual([`  ${2 * childrenPerPage - 1}`, "  more"]);
    expect(rows[1].size).toBe(250);
  });

  test("shows a revealed category from a later page first, and once", () => {
    const { lines, asked } = view(wide, { reveal: "240" });
    expect(lines.slice(0, 3)).toEqual(["Wide", "  240", "  0"]);
    expect(asked).toEqual(["children null", "children Wide"]);
    expect(view(wide, { reveal: "240", pages: { "/Wide": 3 } }).lines).toHaveLength(251);
  });
});

test("search hits are ranked, and can be opened", () => {
  const { lines, start } = view(food, { search: "T", open: { "/Citrus": true } });
  expect(lines).toEqual(["Tea", "Fruit +", "Carrot", "Citrus", "  Lemon", "  Lime", "Vegetables +"]);
  expect(start).toBe("/Tea");
});

test("grouped hits stand under their ancestors", () => {
  const { lines, start } = view(food, { search: "me", grouped: true });
  expect(lines).toEqual(["Food", "  Fruit", "    Citrus", "      Lime"]);
  expect(start).toBe("/Food/Fruit/Citrus/Lime");
});

describe("keys", () => {
  const { rows } = view(food, { reveal: "Apple" });
  const at = (name) => rows.findIndex(({ category }) => category.name === name);

  test.each([
    ["Food", "ArrowUp", "Food"],
    ["Citrus", "ArrowDown", "Vegetables"],
    ["Apple", "End", "Drinks"],
    ["Apple", "Home", "Food"],
    ["Apple", "PageDown", "Drinks"],
    ["Fruit", "ArrowRight", "Apple"],
    ["Apple", "ArrowRight", "Apple"],
    ["Citrus", "ArrowRight", "Citrus", true],
    ["Citrus", "ArrowLeft", "Fruit"],
    ["Fruit", "ArrowLeft", "Fruit", false],
    ["Drinks", "ArrowLeft", "Drinks"],
  ])("on %s, %s leads to %s", (from, key, to, open) => {
    expect(keyAction(rows, at(from), key)).toEqual({ row: rows[at(to)], open });
  });

  test("right to left, the side arrows change places", () => {
    expect(keyAction(rows, at("Citrus"), "ArrowLeft", true).open).toBe(true);
  });

  test("a row that is still loading is passed over", () => {
    const loading = [rows[0], { key: "/Food/", parent: "/Food", rest: "loading" }, rows.at(-1)];
    expect(keyAction(loading, 0, "ArrowDown").row).toBe(loading[2]);
    expect(keyAction(loading, 2, "ArrowUp").row).toBe(loading[0]);
    expect(keyAction(loading, 0, "ArrowRight").row).toBe(loading[0]);
  });

  test("letters go to the next name that starts with them", () => {
    expect(typeAhead(rows, at("Food"), "f").category.name).toBe("Fruit");
    expect(typeAhead(rows, at("Fruit"), "ff").category.name).toBe("Food");
    expect(typeAhead(rows, at("Fruit"), "fr").category.name).toBe("Fruit");
  });
});
