import { describe, expect, test } from "vitest";
import { groceries, known } from "../testing/known";
import { dropAt, scrollSpeed } from "./drop-geometry";
import { predict } from "./predict";
import { indexOfRow, visibleRows } from "./rows";

const { outline, rows, id, ids } = known(groceries);
const heights = { top: 0.1, middle: 0.5, bottom: 0.9 };

function drop(dragged, part, name, level = 9, more = {}) {
  const row = indexOfRow(rows, id(name)) + heights[part];
  return dropAt({ row, level }, { outline, rows, dragged: new Set(ids(dragged)), ...more });
}

test("the edges of a row mean before and after, and its middle inside", () => {
  expect(drop("Tea", "top", "Apple")).toEqual({
    placement: { before: id("Apple") },
    parentId: id("Fruit"),
    mark: { gap: 2, depth: 2 },
  });
  expect(drop("Tea", "middle", "Apple")).toMatchObject({
    placement: { lastChildOf: id("Apple") },
    mark: { inside: 2 },
  });
  expect(drop("Tea", "bottom", "Apple").placement).toEqual({ after: id("Apple") });
});

test("under an open row, the line is above its first child", () => {
  expect(drop("Tea", "bottom", "Fruit", 0)).toMatchObject({
    placement: { firstChildOf: id("Fruit") },
    mark: { gap: 2, depth: 2 },
  });
});

test.each([
  [9, "Lemon"],
  [3, "Lemon"],
  [2.9, "Citrus"],
  [1.5, "Fruit"],
  [-4, "Fruit"],
])("where branches end, a pointer at level %d drops after %s", (level, name) => {
  expect(drop("Tea", "bottom", "Lemon", level).placement).toEqual({ after: id(name) });
});

test("a branch is not its own target, but its last row can be dragged out sideways", () => {
  for (const name of ["Fruit", "Apple", "Lemon"])
    for (const part of ["top", "middle", "bottom"]) expect(drop("Fruit", part, name)).toBeNull();
  expect(drop("Lemon", "bottom", "Lemon", 1).placement).toEqual({ after: id("Fruit") });
});

test("the space under the last row is the top level", () => {
  const scene = { outline, rows, dragged: new Set(ids("Apple")) };
  expect(dropAt({ row: 40, level: 5 }, scene).placement).toEqual({ lastChildOf: null });
});

test("nothing lands by a row that is not read yet", () => {
  const tree = known("Food\n  ...\nTea");
  for (const row of [1.1, 1.5, 1.9])
    expect(dropAt({ row, level: 0 }, { ...tree, dragged: new Set(tree.ids("Tea")) })).toBeNull();
});

test("among search results, the whole row means inside", () => {
  expect(drop("Tea", "top", "Apple", 0, { insideOnly: true }).placement).toEqual({
    lastChildOf: id("Apple"),
  });
});

test("wherever a line shows, the category lands there and at that depth", () => {
  const open = new Set(rows.map((row) => row.id));
  let lines = 0;
  for (const leaf of ids("Apple", "Lemon", "Vegetables", "Tea"))
    for (let row = 0; row < rows.length + 1; row += 0.2)
      for (const level of [0, 1, 2, 3]) {
        const found = dropAt({ row, level }, { outline, rows, dragged: new Set([leaf]) });
        if (!found || "inside" in found.mark) continue;
        const moved = predict(outline, [{ type: "move", ids: [leaf], placement: found.placement }], "en");
        const landed = visibleRows(moved, open);
        const index = found.mark.gap - (indexOfRow(rows, leaf) < found.mark.gap ? 1 : 0);
        expect(landed[index]).toMatchObject({ id: leaf, depth: found.mark.depth, parentId: found.parentId });
        lines++;
      }
  expect(lines).toBeGreaterThan(300);
});

describe("edge scrolling", () => {
  const speed = (y) => scrollSpeed(y, 100, 700);
  test("rests in the middle", () => expect([speed(200), speed(600)]).toEqual([0, 0]));
  test("is faster the closer to the edge", () => {
    expect(speed(670)).toBeGreaterThan(0);
    expect(speed(690)).toBeGreaterThan(speed(670) * 4);
    expect(speed(110)).toBe(-speed(690));
    expect(speed(900)).toBe(speed(700));
  });
});
