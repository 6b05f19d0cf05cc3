import { expect, test, vi } from "vitest";
import { sharedLookup } from "./shared-lookup";

const db = {};

test("those who ask together share a call, and who asks once it has begun gets the next", async () => {
  const calls = [];
  const lookUp = sharedLookup((_, keys) => new Promise((answer) => calls.push({ keys, answer })));
  const together = Promise.all(["a", "b", "a"].map((key) => lookUp(db, key)));
  await vi.waitUntil(() => calls.length === 1);
  const late = lookUp(db, "a");
  await vi.waitUntil(() => calls.length === 2);

  calls.forEach(({ answer }, call) => answer((key) => key + call));
  expect(calls.map(({ keys }) => keys)).toEqual([["a", "b"], ["a"]]);
  expect([await together, await late]).toEqual([["a0", "b0", "a0"], "a1"]);
});

test("a key that is refused does not fail the others", async () => {
  const lookUp = sharedLookup(async () => (key) => key || expect.fail("No key"));
  const outcomes = await Promise.allSettled([lookUp(db, ""), lookUp(db, "a")]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
});
