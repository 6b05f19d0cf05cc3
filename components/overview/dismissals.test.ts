import { expect, test } from "vitest";
import { addDismissed, withDismissed } from "./dismissals";

const entries = (...keys) => keys.map((key) => ({ key }));
const result = { applies: true, count: 500, first: entries("a", "b"), dismissed: entries("c") };

test("the count follows a dismissal and its return, but not one that no longer applies", () => {
  expect(withDismissed(result, ["c", "a"])).toMatchObject({ count: 499, first: entries("b") });
  expect(withDismissed(result, [])).toMatchObject({ count: 501, dismissed: [] });
  expect(withDismissed(result, ["c", "mended"])).toEqual(result);
});

test("a full list of dismissals makes room by dropping those that no longer apply", () => {
  const full = Array.from({ length: 500 }, (_, index) => String(index));
  expect(addDismissed(["mended", "c"], "a", result)).toEqual(["mended", "c", "a"]);
  expect(addDismissed([...full, "c"], "a", result)).toEqual(["c", "a"]);
  expect(addDismissed(full, "a", { ...result, dismissed: entries(...full) })).toBeUndefined();
});
