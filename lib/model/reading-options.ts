import { z } from "zod";
import { shapeNames } from "./import-report";

/** The options that correct how a file is read, as opposed to what an import then does with it. */
export const readingOptions = z
  .strictObject({
    encoding: z.string().max(50).describe("Such as windows-1252, for a file that is not Unicode"),
    delimiter: z.string().length(1, "A delimiter is one character").describe("What stands between columns"),
    separator: z
      .string()
      .min(1, "A separator can't be empty")
      .max(10)
      .describe("What stands between the names of a path"),
    headerLine: z.int32("The header line is a number").nonnegative().describe("0 if there is no header"),
    records: z
      .string()
      .max(1_000)
      .describe("The list that holds the categories: a sheet, a table, or the keys that lead to it"),
    shape: z.enum(shapeNames, `A shape is one of ${shapeNames.join(", ")}`),
    column: z
      .array(z.string().max(1_000))
      .max(2_000)
      .describe("A correction, as TITLE=ROLE or NUMBER=ROLE, such as 2=parent or Titel=name:de"),
    keepEntities: z.boolean().describe("Leave HTML entities such as &amp; in names as they are"),
    unusedAsFields: z.boolean().describe("Make a field of each column that would not be used"),
  })
  .partial();
export type ReadingOptions = z.output<typeof readingOptions>;

export const mostSavedReadings = 10;

export const savedReadings = z
  .array(
    z.strictObject({
      titles: z
        .array(z.string().max(100))
        .min(1)
        .max(200)
        .describe("The titles of the columns, by which a later file is recognised"),
      options: readingOptions,
    }),
  )
  .max(mostSavedReadings)
  .describe("How to read the files that are imported again and again");
export type SavedReading = z.output<typeof savedReadings>[number];
