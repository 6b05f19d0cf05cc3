import { expect, test } from "vitest";
import type { PreviewRow } from "@/lib/model/import-report";
import { closedAtFirst, type Kind, kindsIn, linkRows, rowsOfKind } from "./preview-rows";

/** Each line is an indented name, then its status unless it is unchanged, then `edited` if it is. */
const rowsOf = (outline: string) =>
  outline
    .split("\n")
    .slice(1)
    .map((line) => {
      const [name, status = "same", edited] = line.trim().split(" ");
      return { name, depth: line.search(/\S/) / 2 - 1, status, edited: Boolean(edited) } as PreviewRow;
    });

const rows = rowsOf(`
  Food
    Fruit changed
      Apple moved
      Plum new
    Bread removed
  Drinks new
    Hot new
      Tea moved edited
    Juice new`);

test.each<[Kind, string]>([
  ["new", "Food Fruit Plum Drinks Hot Juice"],
  ["moved", "Food Fruit Apple Drinks Hot Tea"],
  ["changed", "Food Fruit Drinks Hot Tea"],
  ["removed", "Food Bread"],
])("the %s rows come with their ancestors and nothing else", (kind, names) => {
  expect(rowsOfKind(rows, kind).map(({ name }) => name)).toEqual(names.split(" "));
});

test("only the kinds that occur are offered, and an edited move is of two", () => {
  expect(kindsIn(rowsOf("\n  Food\n    Tea moved edited"))).toEqual(["moved", "changed"]);
  expect(rowsOfKind(rowsOf("\n  Food\n    Tea moved"), "new")).toEqual([]);
});

test("in a large preview, a new branch stays open if a move lies deep inside it", () => {
  const all = linkRows([...rows, ...rowsOf("\n  More new".repeat(200))]);
  const closed = closedAtFirst(all);
  const open = all.filter(({ index }) => !closed.has(index)).map(({ name }) => name);
  expect(open).toEqual(["Food", "Fruit", "Apple", "Drinks", "Hot", "Tea"]);
});
