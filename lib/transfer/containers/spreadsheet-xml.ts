import { checkColumnCount, checkLength, checkRowCount } from "../size";
import { type Cell, isBlank, storable } from "./sheet";
import type { Tab } from "./workbook";
import { walkXml } from "./xml-events";

/** Reads the XML workbook of Excel 2003, which many shops write and call `.xls`. */
export function tabsOfSpreadsheetXml(xml: string): Tab[] {
  const tabs: Tab[] = [];
  let cells: Cell[] = [];
  let [line, column, nextColumn, isData, isComment] = [0, 0, 0, false, false];
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  walkXml(xml, {
    open(name, attributes) {
      const own = (key: string) => attributes[`ss:${key}`] ?? attributes[key];
      const number = (key: string) => Math.max(0, Number.parseInt(own(key) ?? "") || 0);
      const tag = local(name);
      if (tag === "Worksheet") {
        tabs.push({ name: storable(own("Name") ?? `Sheet ${tabs.length + 1}`), rows: [] });
        line = 0;
      } else if (tag === "Row") [line, cells, nextColumn] = [number("Index") || line + 1, [], 0];
      else if (tag === "Cell") {
        column = (number("Index") || nextColumn + 1) - 1;
        checkColumnCount((nextColumn = column + 1 + number("MergeAcross")), line);
      } else if (tag === "Comment") isComment = true;
      else if (tag === "Data") isData = !isComment;
    },
    text(text) {
      if (isData) checkLength("value", (cells[column] = (cells[column] ?? "") + storable(text)).length, line);
    },
    close(name) {
      const tag = local(name);
      if (tag === "Data") isData = false;
      else if (tag === "Comment") isComment = false;
      else if (tag === "Row" && !cells.every(isBlank))
        checkRowCount(tabs.at(-1)?.rows.push({ line, cells: Array.from(cells, (cell) => cell ?? "") }) ?? 0);
    },
  });
  return tabs;
}
