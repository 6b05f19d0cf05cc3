import { expect, test } from "vitest";
import { known } from "../testing/known";
import { nudgeTarget } from "./nudge";

const { outline, id, ids } = known(`
  Fruit
    Apple
    Lemon
    Lime
    Pear
  Tea
  ...`);

test.each([
  [["Lemon"], "up", { before: id("Apple") }],
  [["Lemon", "Lime"], "down", { after: id("Pear") }],
  [["Lemon", "Pear"], "in", { lastChildOf: id("Apple") }],
  [["Lemon"], "out", { after: id("Fruit") }],
  [["Apple", "Lime"], "top", { firstChildOf: id("Fruit") }],
  [["Tea"], "bottom", { lastChildOf: null }],
])("%j can nudge %s", (names, nudge, placement) => {
  expect(nudgeTarget(outline, ids(...names), nudge)).toEqual(placement);
});

test.each([
  [["Apple"], "up"],
  [["Apple"], "in"],
  [["Pear"], "down"],
  [["Tea"], "down"],
  [["Fruit"], "out"],
  [["Apple", "Lemon"], "top"],
  [["Lime", "Pear"], "bottom"],
  [["Lemon", "Tea"], "up"],
  [[], "up"],
])("%j can't nudge %s", (names, nudge) => {
  expect(nudgeTarget(outline, ids(...names), nudge)).toBeUndefined();
});
