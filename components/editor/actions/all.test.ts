import { expect, test } from "vitest";
import { actions } from "./all";

test("no two actions have the same keys", () => {
  const keys = Object.values(actions).flatMap((action) => action.keys ?? []);
  expect(keys).toContain("Mod+Z");
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});
