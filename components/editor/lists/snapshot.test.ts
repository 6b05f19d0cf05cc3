import { expect, test } from "vitest";
import { predict } from "../model/predict";
import { category, drawn, known } from "../testing/known";
import { merged, outlineOf } from "./snapshot";

const { snapshot, id, ids } = known("Food\n  Apple\n  Pear\nDrinks\n  Tea");
const nothingRead = { lists: new Map(), categories: new Map(), gone: [], changed: [] };
const after = (reading) => outlineOf({ ...snapshot, ...merged(snapshot, { ...nothingRead, ...reading }) });

test("a category that turns up in one list leaves the other, though that was not read again", () => {
  const outline = after({
    lists: new Map([[id("Drinks"), { ids: ids("Tea", "Apple") }]]),
    categories: new Map([[id("Apple"), category(id("Apple"), "Apple", id("Drinks"))]]),
  });
  expect(drawn(outline)).toBe("Food\n  Pear\nDrinks\n  Tea\n  Apple");
});

test("a category that is gone leaves its list", () => {
  expect(drawn(after({ gone: ids("Pear") }))).toBe("Food\n  Apple\nDrinks\n  Tea");
});

test("a list that is read in the middle of a move does not make the category vanish", () => {
  const outline = after({ lists: new Map([[id("Food"), { ids: ids("Pear") }]]) });
  const unsent = { type: "move", ids: ids("Apple"), placement: { before: id("Tea") } };
  expect(drawn(predict(outline, [unsent], "en"))).toBe("Food\n  Pear\nDrinks\n  Apple\n  Tea");
});

test("a changed list stays until it is read again, unless its parent has no children left", () => {
  const childless = new Map([[id("Food"), category(id("Food"), "Food", null)]]);
  expect(drawn(after({ changed: ids("Food", "Drinks"), categories: childless }))).toBe("Food\nDrinks\n  Tea");
});
