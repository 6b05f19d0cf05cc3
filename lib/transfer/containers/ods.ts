import { Refusal } from "@/lib/model/refusal";
import { checkColumnCount, checkFileSize, checkGrid, checkLength, checkRowCount } from "../size";
import { unzip } from "./archive";
import { type Cell, storable } from "./sheet";
import type { Tab } from "./workbook";
import { walkXml } from "./xml-events";

export function readOds(bytes: Buffer): Tab[] {
  const chunks: Uint8Array[] = [];
  try {
    unzip(bytes, (name) => (name === "content.xml" ? (chunk) => void chunks.push(chunk) : undefined));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    chunks.length = 0;
  }
  const content = Buffer.concat(chunks).toString("utf8");
  if (!content.includes("office:spreadsheet"))
    throw new Refusal(
      "invalid",
      "This .ods workbook is damaged, or has a password. Save it again as ods or CSV",
    );
  return tabsIn(content);
}

/**
 * Reads the tables of an OpenDocument. A row, a cell or a space can stand for any number of its kind, so the limits are
 * checked on what each repeat would make, before it is made.
 */
export function tabsIn(content: string): Tab[] {
  const tabs: Tab[] = [];
  let [line, column, size, skipped, paragraphs] = [1, 0, 0, 0, 0];
  let [rowRepeats, cellRepeats, isInParagraph] = [1, 1, false];
  let cells: Cell[] = [];
  let cell = "";
  let value: string | undefined;
  const count = (given: string | undefined) => Math.max(1, Math.trunc(Number(given)) || 1);
  const grow = (added: number) => checkFileSize((size += added), "once its repeats are expanded");
  const write = (text: string, times = 1) => {
    checkLength("cell", cell.length + text.length * times, line);
    cell += text.repeat(times);
  };

  walkXml(content, {
    open(name, attributes) {
      if (skipped > 0 || /^(office:annotation|draw:)/.test(name)) skipped++;
      else if (name === "table:table")
        [line] = [1, tabs.push({ name: attributes["table:name"] ?? "", rows: [] })];
      else if (name === "table:table-row")
        [cells, column, rowRepeats] = [[], 0, count(attributes["table:number-rows-repeated"])];
      else if (name.endsWith("table-cell")) {
        [cell, paragraphs, cellRepeats] = ["", 0, count(attributes["table:number-columns-repeated"])];
        value =
          attributes["office:value"] ?? attributes["office:boolean-value"] ?? attributes["office:date-value"];
      } else if (name === "text:p") {
        if (paragraphs++ > 0) write("\n");
        isInParagraph = true;
      } else if (name === "text:s") write(" ", count(attributes["text:c"]));
      else if (name === "text:tab") write("\t");
      else if (name === "text:line-break") write("\n");
    },
    text(text) {
      if (isInParagraph && skipped === 0) write(text);
    },
    close(name) {
      if (skipped > 0) skipped--;
      else if (name === "text:p") isInParagraph = false;
      else if (name.endsWith("table-cell")) {
        // A number that is shown with zeros in front is a code.
        const text = storable(value === undefined || /^0\d+$/.test(cell) ? cell : value);
        if (text.trim() !== "") {
          checkColumnCount(column + cellRepeats, line);
          grow(((text.length + 1) * cellRepeats + column - cells.length) * rowRepeats);
          while (cells.length < column + cellRepeats) cells.push(cells.length < column ? "" : text);
        }
        column += cellRepeats;
      } else if (name === "table:table-row") {
        const rows = tabs.at(-1)?.rows ?? [];
        if (cells.length > 0) {
          checkRowCount(rows.length + rowRepeats);
          checkGrid(line + rowRepeats, cells.length);
          for (let i = 0; i < rowRepeats; i++) rows.push({ line: line + i, cells: cells.slice() });
        }
        line += rowRepeats;
      }
    },
  });
  // An empty cell clears a value, where a missing one would leave it.
  for (const { rows } of tabs) {
    const width = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
    checkGrid(rows.length, width);
    for (const row of rows) while (row.cells.length < width) row.cells.push("");
  }
  return tabs;
}
