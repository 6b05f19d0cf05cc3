import readWorkbook from "read-excel-file/node";
import { Refusal } from "@/lib/model/refusal";
import { checkGrid, checkLength } from "../size";
import { unzip } from "./archive";
import { rowsOfGrid, type Tab } from "./workbook";

export async function readXlsx(bytes: Buffer): Promise<Tab[]> {
  try {
    unzip(bytes, (name) => (name.endsWith(".xml") ? xmlChecker() : undefined));
    const sheets = await readWorkbook(bytes, { trim: false, parseNumber: (digits) => digits });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: rowsOfGrid(data) }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      "invalid",
      "This is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV",
    );
  }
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
