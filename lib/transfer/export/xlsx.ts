import { Zip, ZipDeflate } from "fflate";
import { sheetRows } from "@/lib/model/export-formats";
import { Refusal } from "@/lib/model/refusal";
import type { Table, Value } from "./tables";

const schemas = "http://schemas.openxmlformats.org";
const contentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const xml = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const relationships = (...parts: [type: string, target: string][]) =>
  `<Relationships xmlns="${schemas}/package/2006/relationships">${parts
    .map(
      ([type, target]) =>
        `<Relationship Id="${type}" Type="${schemas}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
    )
    .join("")}</Relationships>`;

// The least that a workbook needs. Its second cell style is "Text", so that a name stays text when it is edited.
const frame = {
  "[Content_Types].xml": `<Types xmlns="${schemas}/package/2006/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    <Default Extension="xml" ContentType="application/xml"/>
    <Override PartName="/xl/workbook.xml" ContentType="${contentType}.sheet.main+xml"/>
    <Override PartName="/xl/styles.xml" ContentType="${contentType}.styles+xml"/>
    <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${contentType}.worksheet+xml"/></Types>`,
  "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
  "xl/_rels/workbook.xml.rels": relationships(
    ["worksheet", "worksheets/sheet1.xml"],
    ["styles", "styles.xml"],
  ),
  "xl/workbook.xml": `<workbook xmlns="${schemas}/spreadsheetml/2006/main" xmlns:r="${schemas}/officeDocument/2006/relationships">
    <sheets><sheet name="Espalier" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  "xl/styles.xml": `<styleSheet xmlns="${schemas}/spreadsheetml/2006/main">
    <fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
    <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
    <borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
    <cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="49" applyNumberFormat="1"/></cellXfs>
    <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
};

/** Written by hand, since the libraries hold a whole workbook in memory. */
export async function* xlsx({ titles, size, pages }: Table): AsyncGenerator<Uint8Array> {
  if (size >= sheetRows) {
    throw new Refusal(
      "too_large",
      `A sheet holds at most ${sheetRows.toLocaleString("en")} rows. Export as csv, or a branch`,
    );
  }
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  const open = (name: string) => {
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    let written = 0;
    return (text: string, last = false) => {
      const bytes = Buffer.from(text);
      // Beyond this the archive would need Zip64. A download that breaks off is better than a damaged file.
      if ((written += bytes.length) >= 2 ** 32)
        throw new Refusal("too_large", "A sheet holds at most 4 GB. Export as csv, or a branch");
      file.push(bytes, last);
    };
  };
  for (const [name, content] of Object.entries(frame)) open(name)(xml + content, true);

  const write = open("xl/worksheets/sheet1.xml");
  const letters = titles.map((_, column) => columnLetters(column));
  let count = 0;
  const row = (values: Value[]) =>
    `<row r="${++count}">${values.map((value, column) => cell(`${letters[column] ?? ""}${count}`, value)).join("")}</row>`;
  write(`${xml}<worksheet xmlns="${schemas}/spreadsheetml/2006/main">
    <sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>
    <sheetFormatPr defaultColWidth="22" defaultRowHeight="15"/><sheetData>${row(titles)}`);
  for await (const page of pages) {
    write(page.map(row).join(""));
    yield* output.splice(0);
  }
  write("</sheetData></worksheet>", true);
  zip.end();
  yield* output;
}

const columnLetters = (column: number): string =>
  (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

function cell(address: string, value: Value): string {
  if (value === null || value === undefined || value === "") return "";
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  if (typeof value === "boolean") return `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;
  const text = value
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    // A character that XML cannot hold is escaped as _x0001_, so an underscore that starts such a sequence must be
    // escaped too.
    .replace(
      /[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi,
      (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    );
  return `<c r="${address}" s="1" t="inlineStr"><is><t${/^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ""}>${text}</t></is></c>`;
}
