import { describe, expect, test } from "vitest";
import { drawn, groceries, known } from "../testing/known";
import { shiftOfView, spansOf } from "./rows";

test("only open branches show their children", () => {
  const { outline, ids } = known(groceries);
  expect(drawn(outline, new Set(ids("Food", "Citrus")))).toBe("Food\n  Fruit\n  Vegetables\nDrinks");
});

test("each child that is not read yet has a row, so the list has its full height from the start", () => {
  const { rows, id } = known("Food\n  Fruit\n  ...\n  ...\n...");
  expect(rows.map(({ position, setSize }) => `${position + 1} of ${setSize}`)).toEqual([
    "1 of -1",
    "1 of 3",
    "2 of 3",
    "3 of 3",
    "2 of -1",
  ]);
  expect(spansOf(rows.slice(1, 3))).toEqual(new Map([[id("Food"), { from: 0, to: 2 }]]));
});

describe("with d, e and f in view", () => {
  const rows = (letters) => [...letters].map((letter) => ({ id: letter.charCodeAt(0) }));
  test.each([
    ["rows come above", "XYabcdefg", 2],
    ["rows go above", "cdefg", -2],
    ["rows come below", "abcdeXYfg", 0],
    ["the first is deleted", "Xabcefg", 0],
    ["the first is moved away", "abcefgd", -1],
    ["all are gone", "abcg", 0],
  ])("the view stays still when %s", (_what, after, shift) => {
    expect(shiftOfView(rows("abcdefg"), rows(after), 3, 5)).toBe(shift);
  });
});
