import { expect, test } from "vitest";
import { OwnWrites } from "./own-writes";

test.each([
  ["a write that is reported after the next was made is no link", "ab", "ab", [true, true]],
  ["a value can be written twice", "aba", "aba", [true, true, true]],
  ["a write that the router left out does not hide a later link to it", "ab", "ba", [true, false]],
  ["a link overtakes the writes before it", "a", "ca", [false, false]],
])("%s", (_title, written, reported, own) => {
  const writes = new OwnWrites();
  for (const value of written) writes.add(value);
  expect([...reported].map((value) => writes.claim(value))).toEqual(own);
});
