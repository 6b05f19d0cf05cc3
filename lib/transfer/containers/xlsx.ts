import { Unzip, UnzipInflate } from "fflate";
import readWorkbook from "read-excel-file/node";
import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { quoted, type Warnings } from "../problems";
import { checkFileSize, checkGrid, checkLength } from "../size";
import { titleScore } from "../titles/roles";
import { isBlank, type Row, type Sheet } from "./sheet";
import { asTable } from "./table";

export async function readXlsx(bytes: Buffer, options: ImportOptions, warnings: Warnings): Promise<Sheet> {
  const sheets = (await parse(bytes)).map(({ sheet, data }) => ({
    name: sheet,
    rows: data
      .map((cells, i): Row => ({ line: i + 1, cells: cells.map(asText) }))
      .filter((row) => !row.cells.every(isBlank)),
  }));
  const names = sheets.map(({ name }) => name);
  const withContent = sheets.filter(({ rows }) => rows.length > 0);
  const chosen =
    options.sheet === undefined
      ? withContent.toSorted(
          (a, b) => Number(hasHeader(b.rows)) - Number(hasHeader(a.rows)) || b.rows.length - a.rows.length,
        )[0]
      : sheets.find(({ name }) => name.toLowerCase() === options.sheet?.toLowerCase());
  if (!chosen) {
    if (options.sheet === undefined) throw new Refusal("invalid", "The workbook is empty");
    throw new Refusal(
      "invalid",
      `There is no such sheet. The workbook has ${names.map(quoted).join(", ")}`,
      "sheet",
    );
  }
  if (options.sheet === undefined && withContent.length > 1) {
    const others = withContent.filter((sheet) => sheet !== chosen).map(({ name }) => quoted(name));
    warnings.add(null, `Only the sheet ${quoted(chosen.name)} was read, not ${others.join(", ")}`);
  }
  return {
    ...asTable("xlsx", chosen.rows, options, warnings),
    workbook: { sheets: names, sheet: chosen.name },
  };
}

const hasHeader = (rows: Row[]) => rows.slice(0, 20).some((row) => titleScore(row.cells) >= 2);

async function parse(bytes: Buffer) {
  try {
    checkUnzipped(bytes);
    return await readWorkbook(bytes, { trim: false, parseNumber: (digits) => digits });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      "invalid",
      "This is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV",
    );
  }
}

/** Checks the unzipped size by really unzipping, since an archive may understate its sizes. */
function checkUnzipped(bytes: Buffer): void {
  let size = 0;
  const archive = new Unzip((file) => {
    checkFileSize(size + (file.originalSize ?? 0), "once it is unzipped");
    const check = file.name.endsWith(".xml") ? xmlChecker() : undefined;
    file.ondata = (error, chunk) => {
      if (error) throw error;
      checkFileSize((size += chunk.length), "once it is unzipped");
      check?.(chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  const chunkSize = 16_384;
  for (let at = 0; at < bytes.length; at += chunkSize)
    archive.push(bytes.subarray(at, at + chunkSize), at + chunkSize >= bytes.length);
}

/** Matches the opening tag of a cell that is not empty, and captures its column letters and row number. */
const cellTag = /<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,10})"[^<>/]*>/g;

/**
 * Checks an XML file of the workbook, a chunk at a time, for a grid or a cell so large that the reader would run out of
 * memory.
 */
function xmlChecker(): (chunk: Uint8Array) => void {
  let [lastTag, sinceTag, rows, columns] = ["", 0, 1, 1];
  return (chunk) => {
    const fresh = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString("latin1");
    // A tag may have begun in the chunk before.
    const text = lastTag + fresh;
    for (const [, letters = "", row] of text.matchAll(cellTag)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(columns, columnNumber(letters));
    }
    checkGrid(rows, columns);
    let start = -sinceTag;
    for (let next = fresh.indexOf("<"); next >= 0; next = fresh.indexOf("<", next + 1)) {
      checkLength("cell", next - start, null);
      start = next;
    }
    sinceTag = fresh.length - start;
    checkLength("cell", sinceTag, null);
    lastTag = sinceTag < 200 ? text.slice(-sinceTag) : "";
  };
}

const columnNumber = (letters: string): number =>
  letters ? columnNumber(letters.slice(0, -1)) * 26 + letters.charCodeAt(letters.length - 1) - 64 : 0;

function asText(value: unknown): string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "" : value.toISOString().replace("T00:00:00.000Z", "");
  const scalar = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  return (scalar ? String(value) : "").replace(/\r\n?/g, "\n").replace(/[\0\p{Surrogate}]/gu, "");
}
