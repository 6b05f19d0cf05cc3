import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { refusalAt } from "./problems";

/** `when` completes the sentence, as in "once it is unzipped". */
export function checkFileSize(bytes: number, when?: string): void {
  if (bytes <= limits.fileBytes) return;
  const limit = `${limits.fileBytes / 2 ** 20} MB`;
  throw new Refusal("too_large", `The file is larger than the limit of ${limit}${when ? ` ${when}` : ""}`);
}

export function checkCategoryCount(count: number): void {
  if (count <= limits.categories) return;
  const limit = limits.categories.toLocaleString("en");
  throw new Refusal("too_large", `A tree can have at most ${limit} categories, and this would make more`);
}

/**
 * Lets a container's reader stop as soon as there are too many rows. The margin is for titles, headers and rows that
 * repeat a category.
 */
export const checkRowCount = (rows: number) => checkCategoryCount(rows - 1_000);

export const tooDeep = `A tree can have at most ${limits.levels} levels`;

/**
 * Reads a whole stream, and refuses as soon as it is too long. The result has a buffer of its own, so it can be
 * transferred to a worker thread.
 */
export async function gather(
  chunks: AsyncIterable<Uint8Array>,
  checkSize: (bytes: number) => void = checkFileSize,
): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    checkSize((size += chunk.length));
    parts.push(chunk);
  }
  const bytes = new Uint8Array(size);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

// These limits are far beyond what a category can hold, since a file may have columns that are not used. They keep a
// broken file from making the parsers and regular expressions run out of stack or memory.
const longest = { value: 5_000_000, cell: 1_000_000, line: 100_000, statement: 1_000_000 };
/** As many as a spreadsheet has. */
const mostColumns = 16_384;
const mostLines = 25_000_000;
const mostCells = 100_000_000;

/** `advice` says what may have gone wrong with the file. */
export function checkLength(
  kind: keyof typeof longest,
  length: number,
  line: number | null,
  advice?: string,
): void {
  if (length <= longest[kind]) return;
  const limit = `A ${kind} can have at most ${longest[kind].toLocaleString("en")} characters`;
  const message = advice ? `${limit}. ${advice}` : limit;
  throw line === null ? new Refusal("too_large", message) : refusalAt(line, message, "too_large");
}

export function checkColumnCount(count: number, line: number): void {
  if (count <= mostColumns) return;
  const limit = `A row can have at most ${mostColumns.toLocaleString("en")} columns`;
  throw refusalAt(line, `${limit}. Check that the file has line ends`, "too_large");
}

export function checkLineCount(text: string): void {
  if (text.length <= mostLines) return;
  for (const lineEnd of ["\n", "\r"]) {
    let count = 0;
    for (let at = text.indexOf(lineEnd); at >= 0; at = text.indexOf(lineEnd, at + 1)) {
      if (++count > mostLines)
        throw new Refusal("too_large", `A file can have at most ${mostLines.toLocaleString("en")} lines`);
    }
  }
}

/** A sheet is read as a full grid, up to its last row and its last column. */
export function checkGrid(rows: number, columns: number): void {
  if (rows * columns <= mostCells) return;
  const [down, across] = [rows, columns].map((count) => count.toLocaleString("en"));
  const cause = `A sheet has values as far as row ${down} and column ${across}, which is too large a grid`;
  throw new Refusal("too_large", `${cause}. Remove the stray cells, or save it as CSV`);
}
