import { z } from "zod";
import { exportFormats } from "./export-formats";
import { shapeNames } from "./import-report";
import { locale } from "./settings";

export const importOptions = z
  .strictObject({
    filename: z.string().max(1_000).describe("Shown in history. Its extension helps to tell the format"),
    dryRun: z.boolean().describe("Report what would change, and write nothing"),
    preview: z.boolean().describe("Include the changes as rows of a tree"),
    mirror: z.boolean().describe("Make the tree equal the file, order included, and trash the rest"),
    locale: locale.describe("The language of the names in the file"),
    encoding: z.string().max(50).describe("Such as windows-1252, for a file that is not Unicode"),
    delimiter: z.string().length(1, "A delimiter is one character").describe("What stands between columns"),
    separator: z.string().min(1).max(10).describe("What stands between the names of a path"),
    headerLine: z.int32("The header line is a number").nonnegative().describe("0 if there is no header"),
    sheet: z.string().max(255).describe("The sheet of a workbook"),
    shape: z.enum(shapeNames, `A shape is one of ${shapeNames.join(", ")}`),
    column: z
      .array(z.string().max(1_000))
      .max(2_000)
      .describe("A correction, as TITLE=ROLE or NUMBER=ROLE, such as 2=parent or Titel=name:de"),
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
