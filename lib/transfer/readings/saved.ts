import { isUtf8 } from "node:buffer";
import { mayRepeat } from "@/lib/model/import-report";
import {
  mostSavedReadings,
  type ReadingOptions,
  readingOptions,
  type SavedReading,
} from "@/lib/model/reading-options";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { titlesOf } from "../columns/columns";
import { type Sheet, storable } from "../containers/sheet";
import { correctionOf, findColumn, splitCorrection } from "../titles/corrections";

/** The titles by which a file is recognised. Without a header, only files of one kind and width are alike. */
export const signatureOf = (sheet: Sheet) =>
  titlesOf(sheet)
    .slice(0, 200)
    .map((title) => storable((sheet.titles ? title : `${title} (${sheet.container})`).slice(0, 100)));

/** Whether two files have nearly the same columns. A document lacks the keys that none of its records needs. */
export function areAlike(titles: readonly string[], others: readonly string[]): boolean {
  const shared = new Set(titles.filter((title) => others.includes(title)));
  return shared.size >= Math.max(new Set(titles).size, new Set(others).size) * 0.75;
}

/** The readings with one more, which replaces that for the same columns, or else the oldest if they are too many. */
export function withReading(readings: SavedReading[], reading: SavedReading): SavedReading[] {
  const at = readings.findIndex(({ titles }) => areAlike(titles, reading.titles));
  return at < 0 ? [...readings, reading].slice(-mostSavedReadings) : readings.with(at, reading);
}

/** What to save of the options. Columns go by their titles, since next month's file may have them in another order. */
export function readingToSave(
  sheet: Sheet,
  options: ImportOptions,
  records: string | undefined,
): SavedReading {
  const titles = titlesOf(sheet);
  const roles = new Map(
    (options.column ?? [])
      .map(splitCorrection)
      .map(({ name, role }) => [findColumn(name, titles) ?? name, role] as const),
  );
  const column = [...roles].map(([at, role]) =>
    typeof at === "string" ? `${at}=${role}` : correctionOf(at, role, sheet.titles),
  );
  const given = JSON.stringify(
    { ...options, records, column: column.length > 0 ? column : undefined },
    (_, value: unknown) => (typeof value === "string" ? storable(value) : value),
  );
  return { titles: signatureOf(sheet), options: readingOptions.strip().parse(JSON.parse(given)) };
}

/** The user's options laid over saved ones. */
export function laidOver(saved: ReadingOptions, options: ImportOptions, bytes: Buffer): ImportOptions {
  const own = (options.column ?? []).map(splitCorrection);
  const isOverruled = (correction: string) => {
    const { role } = splitCorrection(correction);
    return !mayRepeat(role) && own.some((other) => other.role === role);
  };
  const movesHierarchy = own.some(({ role }) =>
    /^(parent|ancestry|children|path|level|depth|left|nested)/.test(role),
  );
  const given = Object.fromEntries(
    Object.entries<unknown>(options).filter(([, value]) => value !== undefined),
  );
  return {
    ...saved,
    // A supplier who changes to UTF-8 keeps the columns.
    ...(isUtf8(bytes) && { encoding: undefined }),
    ...(movesHierarchy && { shape: undefined }),
    ...(options.sheet !== undefined && { records: undefined }),
    ...given,
    column: [
      ...(saved.column ?? []).filter((correction) => !isOverruled(correction)),
      ...(options.column ?? []),
    ],
  };
}

/** Without the saved corrections of columns that this file lacks. */
export function fittedTo(sheet: Sheet, merged: ImportOptions, given: ImportOptions): ImportOptions {
  const fits = (correction: string) => {
    const { name } = splitCorrection(correction);
    return (
      given.column?.includes(correction) === true ||
      sheet.aliases?.has(name) === true ||
      findColumn(name, titlesOf(sheet)) !== undefined
    );
  };
  return { ...merged, column: merged.column?.filter(fits) };
}
