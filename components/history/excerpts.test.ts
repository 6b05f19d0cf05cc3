import { expect, test } from "vitest";
import { excerpts } from "./excerpts";

test("short texts stay whole, and long ones are cut to where they differ", () => {
  expect(excerpts("Apples for sale, in boxes", "Apples for sale, in bags")).toEqual([
    "Apples for sale, in boxes",
    "Apples for sale, in bags",
  ]);
  const [start, end] = ["🍎".repeat(500), "z".repeat(500)];
  const [old, now] = excerpts(`${start}old${end}`, `${start}new${end}`);
  expect([old, now]).toEqual(["old", "new"].map((word) => `…${"🍎".repeat(20)}${word}${"z".repeat(137)}…`));
});
