import { Unzip, UnzipInflate } from "fflate";
import { checkFileSize } from "../size";

/**
 * Unzips an archive a chunk at a time, and hands each file's chunks to the reader that `readerOf` gives for its name.
 * The size is checked by really unzipping, since an archive may understate it.
 */
export function unzip(
  bytes: Buffer,
  readerOf: (name: string) => ((chunk: Uint8Array) => void) | undefined,
): void {
  let size = 0;
  const archive = new Unzip((file) => {
    checkFileSize(size + (file.originalSize ?? 0), "once it is unzipped");
    const read = readerOf(file.name);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      checkFileSize((size += chunk.length), "once it is unzipped");
      read?.(chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  const chunkSize = 16_384;
  for (let at = 0; at < bytes.length; at += chunkSize)
    archive.push(bytes.subarray(at, at + chunkSize), at + chunkSize >= bytes.length);
}
