import { z } from "zod";
import { exportFormats } from "./export-formats";
import { skippable } from "./import-report";
import { readingOptions } from "./reading-options";
import { locale } from "./settings";

export const importOptions = z
  .strictObject({
    filename: z.string().max(1_000).describe("Shown in history. Its extension helps to tell the format"),
    dryRun: z.boolean().describe("Report what would change, and write nothing"),
    preview: z.boolean().describe("Include the changes as rows of a tree"),
    mirror: z.boolean().describe("Make the tree equal the file, order included, and trash the rest"),
    locale: locale.describe("The language of the names in the file"),
    textsOnly: z.boolean().describe("Change only the texts of the categories that the tree already has"),
    skip: z
      .array(z.enum(skippable, `What can be skipped is ${skippable.join(", ")}`))
      .max(10)
      .describe("Kinds of change to leave out"),
    ...readingOptions.shape,
    sheet: z.string().max(255).describe("The sheet of a workbook. The same as `records`"),
    saveReading: z
      .boolean()
      .describe("Save the corrections with the tree, for later files with these columns"),
    savedReading: z.boolean().describe("False reads the file without any saved reading"),
    ifVersion: z.int32().nonnegative().describe("Refuse unless the tree is still at this version"),
  })
  .partial();
export type ImportOptions = z.output<typeof importOptions>;

export const exportOptions = z.strictObject({
  format: z.enum(exportFormats, `A format is one of ${exportFormats.join(", ")}`),
  branch: z
    .int32("A branch is given by its category's id")
    .optional()
    .describe("Only this category's branch"),
  locale: locale.optional().describe("The language of paths, outline and dot, and of the paths of items"),
  images: z.boolean().optional().describe("False leaves the files of the images out of json"),
  items: z.boolean().optional().describe("The linked items with their categories, as csv, xlsx or json"),
});
export type ExportOptions = z.output<typeof exportOptions>;
