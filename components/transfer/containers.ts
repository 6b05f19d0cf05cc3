import { type Container, isWorkbook } from "@/lib/model/import-report";

export const containerNames: Record<Container, string> = {
  csv: "CSV",
  xlsx: "Excel workbook",
  xls: "Excel 97–2003 workbook",
  ods: "OpenDocument spreadsheet",
  json: "JSON",
  yaml: "YAML",
  xml: "XML",
  sql: "SQL dump",
  text: "Plain text",
  markdown: "Markdown",
  turtle: "SKOS as Turtle",
  "rdf-xml": "SKOS as RDF/XML",
  "json-ld": "SKOS as JSON-LD",
};

export const isDocument = (container: Container) =>
  container === "json" || container === "yaml" || container === "xml";

/** What a list of records is called in this kind of file. */
export const listLabel = (container: Container) =>
  isWorkbook(container) ? "Sheet" : container === "sql" ? "Table" : "List of records";
