import { inParts } from "@/lib/in-parts";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { cellText } from "../containers/sheet";
import { shapeMark } from "../containers/text";
import { escaped } from "../notation/paths";
import { Warnings } from "../problems";
import { readFile } from "../read";
import type { Stored } from "../stored";
import { pathWriter, type Source } from "./source";

export const paths = (source: Source) => lines(source, "paths", pathWriter(source));

export const outline = (source: Source) =>
  lines(source, "outline", (category) => "\t".repeat(category.depth) + escaped(source.nameOf(category)));

async function* lines(source: Source, shape: "paths" | "outline", lineOf: (category: Stored) => string) {
  let isFirst = true;
  for await (const page of source.pages("names")) {
    // A path repeats the names above it, so the lines can be far longer than their page.
    for (const part of inParts(
      page.map((category) => `${lineOf(category)}\n`),
      (line) => line.length,
      limits.pageBytes,
    )) {
      const text = part.join("");
      const implied = shape === "paths" ? source.above.length : 0;
      const isPlain = async () =>
        part.length === page.length && (await readsBack(text, page, source, implied));
      if (isFirst && !(await isPlain())) yield shapeMark(shape);
      isFirst = false;
      yield text;
    }
  }
}

/**
 * Whether an import would read this text back as the same categories. Names such as "1 - First" or "A,B" can make plain
 * lines look like another shape, and only then does the export state its shape.
 */
async function readsBack(
  text: string,
  page: Stored[],
  { nameOf, size }: Source,
  implied: number,
): Promise<boolean> {
  // A first page of only roots proves nothing about how the later pages would be read.
  if (size > page.length && page.every(({ depth }) => depth === 0)) return false;
  try {
    const { forest } = await readFile(Buffer.from(text), {}, { warnings: new Warnings() });
    const entries = forest.entries.slice(implied);
    const same = (category: Stored, i: number) => {
      const { name, row, code, parent } = entries[i] ?? {};
      const isRoot = !parent || !parent.row;
      return (
        (name ?? (row && cellText(row, 0))) === nameOf(category) &&
        code === "" &&
        isRoot === (category.depth === 0)
      );
    };
    return entries.length === page.length && page.every(same);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
