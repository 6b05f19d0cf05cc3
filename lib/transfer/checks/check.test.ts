import { expect, test } from "vitest";
import { Marker, tieMaker } from "./check";

const tree = { id: 1, createdAt: new Date("2025-01-01T00:00:00Z") };
const [name, code] = [new Marker("name:en"), new Marker("code")];

test("a check is written as the files that people have kept expect", () => {
  expect(tieMaker(tree)(12) + name.markOf("Tea") + code.markOf("")).toMatchInlineSnapshot(
    `"xbmpiVORc6WVnirst"`,
  );
});

test("a check knows its values by their meaning, and which were empty", () => {
  const check = tieMaker(tree)(12) + name.markOf("Tea");
  expect(["Tea", "tea", ""].map((value) => name.had(check, value))).toEqual([true, false, false]);
  expect(["Tea", ""].map((value) => code.had(check, value))).toEqual([false, true]);
});

test("ties differ by category, by tree and by server", () => {
  const trees = [tree, { ...tree, id: 2 }, { ...tree, createdAt: new Date("2025-01-01T00:00:00.001Z") }];
  const ties = trees.map(tieMaker).flatMap((tieOf) => Array.from({ length: 50_000 }, (_, id) => tieOf(id)));
  expect(new Set(ties).size).toBe(ties.length);
});
