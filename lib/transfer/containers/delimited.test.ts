import { expect, test } from "vitest";
import { readDelimited } from "./delimited";

const rows = Array.from({ length: 20_000 }, (_, i) => [`${i}`, `Two\nlines, "${i}"`]);
const text = rows.map(([code, name]) => `${code},"${name.replaceAll('"', '""')}"\n`).join("");

test("a long file keeps its quoted line ends and its line numbers", () => {
  expect(readDelimited(text, ",")).toEqual(rows.map((cells, i) => ({ line: 2 * i + 1, cells })));
});

test("an unclosed quote far down a long file is named by its line", () => {
  expect(() => readDelimited(`${text}last,"open\nmore,rows\n`, ",")).toThrow(/40,?001.*never closed/);
});
