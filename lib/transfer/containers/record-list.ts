import { wholeFile } from "@/lib/model/import-report";
import type { ImportOptions } from "@/lib/model/transfer-options";
import type { Warnings } from "../problems";
import type { Sheet } from "./sheet";

/** Records that might be a file's categories: a sheet of a workbook, a table of a dump, or a list in a document. */
export interface RecordList {
  /** What `--records` calls it. */
  name: string;
  /** How many records it has, without those that are nested in them. */
  size: number;
  /**
   * `expected` if the file's layout points to this list. `inner` if it is only a part of another list, or of another
   * list's records.
   */
  standing: "expected" | "other" | "inner";
  /** The names of what stands beside it in the file, and is not read with it. */
  beside: string[];
  /** More words that tell what its records are, such as the name of their XML element. */
  label?: string;
  open(options: ImportOptions, warnings: Warnings): Sheet;
}

export const onlyList = (open: RecordList["open"], size = 0): RecordList[] => [
  { name: wholeFile, size, standing: "expected", beside: [], open },
];
