import { expect, test } from "vitest";
import { correct, rolesOf } from "./corrections";

/** Each column is its title and its guessed role. */
const file = (...columns: [string, string][]) => ({
  columns: columns.map(([title, role]) => ({ title, role, used: role !== "ignore", samples: ["x"] })),
});
const shop = file(["id", "id"], ["name", "name"], ["note", "ignore"], ["extra", "ignore"]);

test("a role is taken from the column that had it, and the other used columns keep theirs", () => {
  expect(correct(shop, undefined, 2, "name")).toEqual(["id=id", "name=ignore", "note=name"]);
});

test("a column goes by number if its title is shared, empty or a number", () => {
  const odd = file(["Name", "name"], ["name", "slug"], ["2024", "code"], ["", "id"], ["a=b", "ignore"]);
  const corrections = correct(odd, undefined, 4, "parent");
  expect(corrections).toEqual(["1=name", "2=slug", "3=code", "4=id", "a=b=parent"]);
  expect(rolesOf(odd.columns, corrections)).toEqual(["name", "slug", "code", "id", "parent"]);
});

test("earlier corrections stay, even before the server has answered them", () => {
  expect(correct(shop, ["3=slug"], 3, "code")).toEqual(["id=id", "name=name", "note=slug", "extra=code"]);
});

test("a correction settles no doubt about another column", () => {
  expect(correct({ ...shop, choices: [] }, undefined, 2, "slug")).toEqual(["note=slug"]);
});

test("fields and the check of an export are left to the server", () => {
  const exported = file(["name", "name"], ["seo", "field:seo"], ["export_check", "check"]);
  expect(correct(exported, undefined, 0, "path")).toEqual(["name=path"]);
});

test("nesting a key drops the roles of the columns that it may replace", () => {
  expect(correct(shop, ["id=id", "extra=nested"], 2, "nested")).toEqual(["extra=nested", "note=nested"]);
});
