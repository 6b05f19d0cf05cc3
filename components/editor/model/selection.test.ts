import { expect, test } from "vitest";
import { groceries, known } from "../testing/known";
import { branchesOf, currentOf, extended, nothing, only, nextFocus, toggled } from "./selection";

const { outline, rows, id, ids, name } = known(groceries);
const names = (some) => [...some].map(name);

test("a range runs from the anchor, whichever way it is extended", () => {
  const down = extended(only(ids("Citrus")), rows, id("Vegetables"));
  expect(names(down.ids)).toEqual(["Citrus", "Lemon", "Vegetables"]);
  expect(names(extended(down, rows, id("Apple")).ids)).toEqual(["Apple", "Citrus"]);
});

test("a range can be added to what is selected", () => {
  const two = toggled(only(ids("Apple")), id("Drinks"));
  expect(names(extended(two, rows, id("Tea"), true).ids)).toEqual(["Apple", "Drinks", "Tea"]);
});

test("a row that is deselected keeps the focus, but actions and details leave it out", () => {
  const selection = toggled(only(ids("Apple", "Tea")), id("Tea"));
  expect(name(selection.focus)).toBe("Tea");
  expect(name(currentOf(selection))).toBe("Apple");
  expect(names(branchesOf(selection, outline, rows))).toEqual(["Apple"]);
});

test("actions take each branch once, from top to bottom, and none that is gone", () => {
  const selection = only([...ids("Tea", "Lemon", "Fruit"), 999]);
  expect(names(branchesOf(selection, outline, rows))).toEqual(["Fruit", "Tea"]);
  expect(names(branchesOf({ ...nothing, focus: id("Tea") }, outline, rows))).toEqual(["Tea"]);
  expect(branchesOf(only([999]), outline, rows)).toEqual([]);
});

test.each([
  [["Fruit"], "Vegetables"],
  [["Citrus"], "Apple"],
  [["Tea"], "Drinks"],
  [["Fruit", "Vegetables"], "Food"],
  [["Food"], "Drinks"],
  [["Food", "Drinks"], undefined],
])("when %j go, the focus goes to %s", (leaving, next) => {
  expect(name(nextFocus(rows, new Set(ids(...leaving))))).toBe(next);
});

test("actions take none that has no row", () => {
  const shown = rows.filter((row) => row.id !== id("Lemon"));
  expect(names(branchesOf(only(ids("Lemon", "Tea")), outline, shown))).toEqual(["Tea"]);
  expect(branchesOf(only(ids("Lemon")), outline, shown)).toEqual([]);
  expect(branchesOf({ ...nothing, focus: id("Lemon") }, outline, shown)).toEqual([]);
});
