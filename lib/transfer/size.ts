import { limits } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";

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

/** Stops a container early. The margin is for titles, headers and rows that repeat a category. */
export const checkRowCount = (rows: number) => checkCategoryCount(rows - 1_000);

export const tooDeep = `A tree can have at most ${limits.levels} levels`;

/** Reads a stream whole, and stops as soon as it is too long. The result owns its memory, so a thread can take it. */
export async function gather(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    checkFileSize((size += chunk.length));
    parts.push(chunk);
  }
  const bytes = new Uint8Array(size);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}
