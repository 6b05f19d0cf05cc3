import type { Container } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import { titleScore } from "../titles/roles";
import type { RecordList } from "./record-list";
import { isBlank, type Row, storable } from "./sheet";
import { asTable } from "./table";

export interface Tab {
  name: string;
  /** Without the blank rows. */
  rows: Row[];
}

/** The sheets of a workbook. The longest that has a header is expected to hold the categories. */
export function listsOfWorkbook(container: Container, tabs: Tab[]): RecordList[] {
  const filled = tabs.filter(({ rows }) => rows.length > 0);
  const [expected] = filled.toSorted(
    (a, b) => Number(hasHeader(b.rows)) - Number(hasHeader(a.rows)) || b.rows.length - a.rows.length,
  );
  if (!expected) throw new Refusal("invalid", "The workbook is empty");
  return tabs.map((tab) => ({
    name: tab.name,
    size: tab.rows.length,
    standing: tab === expected ? "expected" : "other",
    beside: filled.flatMap((other) => (other === tab ? [] : other.name)),
    open: (options, warnings) => asTable(container, tab.rows, options, warnings),
  }));
}

const hasHeader = (rows: Row[]) => rows.slice(0, 20).some((row) => titleScore(row.cells) >= 2);

export const rowsOfGrid = (grid: (readonly unknown[] | undefined)[]): Row[] =>
  grid.flatMap((values = [], i) => {
    const cells = Array.from(values, asText);
    return cells.every(isBlank) ? [] : { line: i + 1, cells };
  });

function asText(value: unknown): string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "" : value.toISOString().replace("T00:00:00.000Z", "");
  const scalar = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  return storable((scalar ? String(value) : "").replace(/\r\n?/g, "\n"));
}
