import fc from "fast-check";
import { expect, test } from "vitest";
import { readSynonyms, tidySynonyms, writeSynonyms } from "./synonyms";

test.each([
  ["Sofa, Settee;  Divan\nSofa", ["Sofa", "Settee", "Divan"]],
  ["ソファ、長椅子", ["ソファ", "長椅子"]],
  ["Nuts, bolts | Fixings", ["Nuts, bolts", "Fixings"]],
  [" , ", []],
])("%j is read as %j", (text, synonyms) => expect(readSynonyms(text)).toEqual(synonyms));

test("any list is read back as it was written", () => {
  const lists = fc.array(fc.string({ unit: fc.constantFrom(..."ab ,;|\\") })).map(tidySynonyms);
  const property = fc.property(lists, (list) => void expect(readSynonyms(writeSynonyms(list))).toEqual(list));
  fc.assert(property, { seed: 1, numRuns: 2_000 });
});
