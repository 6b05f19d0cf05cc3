export const exportFormats = [
  "json",
  "csv",
  "xlsx",
  "paths",
  "outline",
  "nested-set",
  "skos",
  "dot",
] as const;
export type ExportFormat = (typeof exportFormats)[number];

/** The most rows that a sheet of a workbook holds, its header included. */
export const sheetRows = 1_048_576;
