import { expect, test } from "vitest";
import { groceries, known } from "../testing/known";
import { linesOf, textOf } from "./clip-text";

const read = (text) => linesOf(text).map(({ name, depth }) => `${depth} ${name}`);

test.each([
  ["spaces", "Tea\n  Green\n    Sencha\n  Black"],
  ["tabs and Windows line ends", "Tea\r\n\tGreen\r\n\t\tSencha\r\n\tBlack\r\n"],
  ["a Markdown list with blank lines", "- Tea\n\n    * Green\n        + Sencha\n    * Black"],
  ["uneven indents", "      Tea\n         Green\n                   Sencha\n       Black"],
  ["a spreadsheet's columns", "Tea\t\t\n\tGreen\t\n\t\tSencha\n\tBlack\t"],
])("lines indented by %s make the same branch", (_how, text) => {
  expect(read(text)).toEqual(["0 Tea", "1 Green", "2 Sencha", "1 Black"]);
});

test.each([
  ["paths", "Tea > Green > Sencha\nCoffee\ntea › Black"],
  ["paths after their parents", "Tea\nCoffee\nTea > Green\nTea > Green > Sencha\nTea > Black"],
  ["a column for each level", "Tea\tGreen\tSencha\nTea\tBlack\t\nCoffee\t\t"],
  ["blank cells for the name above", 'Tea\t"Green\n"\tSencha\n\tBlack\nCoffee'],
])("%s make each category once", (_how, text) => {
  expect(read(text)).toEqual(["0 Tea", "1 Green", "2 Sencha", "1 Black", "0 Coffee"]);
});

test("a list keeps its repeats, its quotes, and a > that has no spaces", () => {
  expect(read('Other\nOther\n"Best"\n5" nails\nAge >5')).toEqual([
    "0 Other",
    "0 Other",
    '0 "Best"',
    '0 5" nails',
    "0 Age >5",
  ]);
});

test("a first line that is indented further than the next is still at the top", () => {
  expect(read("    Green\nCoffee\n-18 °C")).toEqual(["0 Green", "0 Coffee", "0 -18 °C"]);
});

test("other programs get what is on screen", () => {
  const { outline, ids } = known(groceries);
  expect(textOf(outline, ids("Fruit", "Drinks"), new Set(ids("Fruit")))).toBe(
    "Fruit\n\tApple\n\tCitrus\nDrinks\n",
  );
});
