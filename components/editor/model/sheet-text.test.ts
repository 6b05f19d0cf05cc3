import fc from "fast-check";
import { expect, test } from "vitest";
import { readSheet, writeSheet } from "./sheet-text";

test("any range is read back as it was written", () => {
  const text = fc.string({ unit: fc.constantFrom("a", " ", '"', "\t", "\n", "é"), maxLength: 5 });
  const range = fc.array(fc.array(text, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(range, (rows) => void expect(readSheet(writeSheet(rows))).toEqual(rows)),
    { seed: 1, numRuns: 1_000 },
  );
});

test("spreadsheets quote only the cells that have a tab or several lines", () => {
  expect(readSheet('"Best" tea\t5"\t"two\r\nlines"\r\n\t"open\r\n')).toEqual([
    ['"Best" tea', '5"', "two\nlines"],
    ["", '"open'],
  ]);
});
