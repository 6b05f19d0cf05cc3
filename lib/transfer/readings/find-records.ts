import { type Container, isWorkbook } from "@/lib/model/import-report";
import type { SavedReading } from "@/lib/model/reading-options";
import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import type { Candidate } from "../lists/candidate";
import { candidateNamed, candidatesAmong } from "../lists/candidates";
import { joinLanguageRows } from "../lists/language-rows";
import { type Opened, openFile } from "../open";
import { Warnings } from "../problems";
import { areAlike, fittedTo, laidOver, signatureOf } from "./saved";

export interface Found extends Opened {
  candidates: Candidate[];
  /** The user's options, over those of the saved reading that fits the file. */
  options: ImportOptions;
  /** The place of that reading. */
  saved?: number;
  warnings: Warnings;
}

const listWord = (container: Container) =>
  isWorkbook(container) ? "sheet" : container === "sql" ? "table" : "list";

/** Opens a file and finds the records that may be its categories, by a saved reading if one fits. */
export async function findRecords(
  bytes: Buffer,
  given: ImportOptions,
  readings: SavedReading[],
): Promise<Found> {
  let last: { key: string; opened: Opened; warnings: Warnings } | undefined;
  async function open(options: ImportOptions): Promise<Found> {
    const key = JSON.stringify([options.encoding, options.delimiter]);
    if (last?.key !== key) {
      const warnings = new Warnings();
      last = { key, opened: await openFile(bytes, options, warnings), warnings };
    }
    const { opened, warnings } = last;
    const name = options.records ?? (isWorkbook(opened.container) ? options.sheet : undefined);
    const candidates =
      name === undefined
        ? candidatesAmong(opened.lists, options)
        : [candidateNamed(name, opened.lists, options, listWord(opened.container))];
    return { ...opened, candidates, options, warnings };
  }

  // The same columns may come with another delimiter, or below another title.
  const attempts = [...readings.entries()].reverse().flatMap(([place, { titles, options }]) => {
    const { delimiter, headerLine, ...others } = options;
    const all = delimiter === undefined && !headerLine ? [options] : [options, others];
    return all.map((own) => ({ place, titles, options: own }));
  });
  for (const { place, titles, options } of given.savedReading === false ? [] : attempts) {
    const found = await open(laidOver(options, given, bytes)).catch((error: unknown) => {
      if (error instanceof Refusal) return undefined;
      throw error;
    });
    const listed = found?.candidates[0]?.readable;
    const sheet = listed && joinLanguageRows(listed, new Warnings());
    if (found && sheet && !sheet.declared && areAlike(signatureOf(sheet), titles))
      return { ...found, options: fittedTo(sheet, found.options, given), saved: place };
  }
  return open(given);
}
