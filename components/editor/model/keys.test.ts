import { expect, test } from "vitest";
import { known } from "../testing/known";
import { matches } from "./keys";
import { indexOfRow } from "./rows";
import { typeAhead } from "./type-ahead";

const press = (key, more = {}) => ({
  key,
  code: "",
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
  ...more,
});

test.each([
  ["Mod+Z", press("z", { ctrlKey: true }), true],
  ["Mod+Z", press("z", { metaKey: true }), true],
  ["Mod+Z", press("Z", { ctrlKey: true, shiftKey: true }), false],
  ["Mod+Z", press("я", { ctrlKey: true, code: "KeyZ" }), true],
  ["Mod+Z", press("y", { ctrlKey: true, code: "KeyZ" }), false],
  ["/", press("/", { shiftKey: true }), true],
  ["ArrowUp", press("ArrowUp", { altKey: true }), false],
  ["Space", press(" "), true],
])("%s against %j is %s", (keys, pressed, expected) => {
  expect(matches(pressed, keys)).toBe(expected);
});

test.each([
  ["Apple", "a", "Apricot"],
  ["Apricot", "aa", "Apple"],
  ["Apple", "ap", "Apple"],
  ["Apple", "apr", "Apricot"],
  ["Apple", "ECL", "Éclair"],
  ["Apple", "x", undefined],
])("from %s, typing %s goes to %s", (from, typed, to) => {
  const { outline, rows, id, name } = known("Apple\nÉclair\nApricot\n...");
  expect(name(typeAhead(outline, rows, indexOfRow(rows, id(from)), typed))).toBe(to);
});
