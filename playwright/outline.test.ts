import { expect, test } from "vitest";
import { findLine, formatOutline, parseOutline, pathOf } from "./outline";

test("an outline may be indented by any amount, and is written back with two spaces", () => {
  const lines = parseOutline(`
        Food
            Fruit
             Apple

            Bread
        Drinks`);
  expect(formatOutline(lines)).toBe("Food\n  Fruit\n    Apple\n  Bread\nDrinks");
  expect(parseOutline("")).toEqual([]);
});

test("a line between two levels is named", () => {
  expect(() => parseOutline("Food\n    Fruit\n  Bread")).toThrow("“Bread” lines up with none");
});

const shop = parseOutline(`
  Men
    Scent
      Citrus
  Women
    Citrus
  Scent
  A > B`);

test.each([
  ["Men", "Men"],
  ["Scent > Citrus", "Men > Scent > Citrus"],
  ["Women > Citrus", "Women > Citrus"],
  ["Scent", "Scent"],
  ["A > B", "A > B"],
])("%s stands for %s", (name, path) => {
  expect(pathOf(findLine(shop, name).trail)).toBe(path);
});

test("a name that is missing or stands for two is refused, with the paths to choose from", () => {
  expect(() => findLine(shop, "en")).toThrow("There is no category “en”");
  expect(() => findLine(shop, "Citrus")).toThrow("\n  Men > Scent > Citrus\n  Women > Citrus");
});
