import type { Container } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { quoted, type Warnings } from "../problems";
import { checkColumnCount, checkLength } from "../size";
import { checkTitle, roleOfTitle, titleScore } from "../titles/roles";
import { type Cell, cellText, isBlank, type Row, type Sheet, share } from "./sheet";
import { isComment, readText } from "./text";
import { endsInTotals } from "./totals";

const filled = (row: Row) => row.cells.filter((cell) => !isBlank(cell)).length;
const texts = (row: Row) => row.cells.map((_, column) => cellText(row, column));

/** Finds the table in a grid of cells: below any title, with or without a header, without comments. */
export function asTable(
  container: Container,
  grid: Row[],
  options: ImportOptions,
  warnings: Warnings,
): Sheet {
  for (const { line, cells } of grid) {
    checkColumnCount(cells.length, line);
    for (const cell of cells) checkLength("value", cell?.length ?? 0, line);
  }
  const rows = grid.filter((row) => !isCommentRow(row));
  const header = options.headerLine === undefined ? findHeader(rows) : chosenHeader(grid, options.headerLine);
  const start = header ? header.line + 1 : options.headerLine === 0 ? 0 : (firstDataRow(rows)?.line ?? 0);

  const [skipped, ...more] = rows.filter((row) => row.line < start && row !== header);
  if (skipped) {
    const others = more.length > 0 ? `, with ${counted(more.length, "more line")} above the table` : "";
    warnings.add(skipped.line, `${quoted(texts(skipped).join(" ").trim())} was skipped as a title${others}`);
  }
  const titles = header && texts(header);
  const body = rows.filter((row) => row.line >= start && !(titles && repeats(row, titles)));
  const declared = declaredBy(titles);
  if (endsInTotals(body, declared !== undefined)) {
    const totals = body.pop()!;
    warnings.add(totals.line, `${quoted(texts(totals).join(" ").trim())} was skipped as a row of totals`);
  }
  const table = { container, rows: body, titles, headerLine: header?.line, declared };

  // A single column may hold anything that a text file can, unless its title states a language or another role.
  const column = body[0]?.cells.findIndex((cell) => !isBlank(cell)) ?? 0;
  const isAlone = (row: Row) => filled(row) === 1 && !isBlank(row.cells[column]);
  const role = roleOfTitle(titles?.[column] ?? "")?.role ?? "name";
  const isText = /^(name|path|level:.*)$/.test(role) && (!header || isAlone(header)) && body.every(isAlone);
  if (!isText || options.column?.length) return table;
  const lines = body.map((row) => ({ line: row.line, text: row.cells[column] ?? "" }));
  return { ...readText(lines, warnings), container, headerLine: header?.line };
}

const ownHeader =
  /^id,parent_id,(?:lft,rgt,depth,)?code,name(:[\w-]+:default)?,slug\1,description\1,visible(?:,|$)/;

/** Recognises our own export by its header. In that header, a title without a language means English. */
function declaredBy(titles: string[] = []): Sheet["declared"] {
  const own = ownHeader.test(titles.join(","));
  if (!own && !titles.includes(checkTitle)) return undefined;
  return { locales: titles.some((title) => title.endsWith(":default")) ? undefined : ["en"] };
}

const isCommentRow = (row: Row) =>
  /^\s*(#|\/\/)\s*\S/.test(row.cells[0] ?? "") && isComment(row.cells[0] ?? "") && titleScore(row.cells) < 2;

/** Files that were joined end to end have their header more than once. */
const repeats = (row: Row, titles: string[]) =>
  titles.length > 1 && titles.every((title, column) => cellText(row, column) === title);

function chosenHeader(grid: Row[], line: number): Row | undefined {
  const header = grid.find((row) => row.line === line);
  if (header || line === 0) return header;
  throw new Refusal("invalid", `Line ${line} is empty, so it can't be the header`, "headerLine");
}

const isNumber = (cell: Cell) => /^\s*-?\d+(\.\d+)?\s*$/.test(cell ?? "");

function findHeader(rows: Row[]): Row | undefined {
  const top = rows.slice(0, 30);
  const scores = top.map((row) => (row.cells.some(isNumber) && filled(row) < 5 ? 0 : titleScore(row.cells)));
  const best = Math.max(0, ...scores);
  const known = top[scores.indexOf(best)];
  // Further down, a few words such as "Name" and "Title" are more likely to be categories.
  if (
    known &&
    best >= 2 &&
    top.filter((row) => row.line < known.line && filled(row) >= filled(known)).length < 5
  ) {
    return known;
  }
  const first = firstDataRow(rows);
  if (!first) return undefined;
  const below = rows.slice(rows.indexOf(first) + 1, 500);
  const recurs = (column: number) => below.some((row) => cellText(row, column) === cellText(first, column));
  if (first.cells.some((cell, column) => isNumber(cell) || (!isBlank(cell) && recurs(column))))
    return undefined;
  const headsNumbers = first.cells.some((cell, column) => {
    const values = below.map((row) => row.cells[column]).filter((value) => !isBlank(value));
    if (isBlank(cell) || /\d/.test(cell ?? "") || values.length < 2) return false;
    // Codes such as A and IV head other codes, so only a longer word is a title, and only if no value is like it.
    const isWord = /^(?![IVX]+$)\p{L}[\p{L} _-]{2,}$/u.test(cell ?? "") && !/^total$/i.test(cell ?? "");
    const areCodes =
      values.length > 3 && values.every((value) => /^\S*\d\S*$|^[A-Z]{1,2}$/.test(value ?? ""));
    return share(values, isNumber) > 0.9 || (isWord && areCodes);
  });
  const isWidest =
    share(below, (row) => filled(row) <= filled(first) + Number(isBlank(first.cells[0]))) === 1 ||
    below.length === 0;
  // Level columns repeat their top values, so a full first row whose values never occur again is their header.
  const tops = below.map((row) => cellText(row, 0));
  const full = below.filter((row) => filled(row) === filled(first));
  const repeated = (row: Row) => tops.indexOf(cellText(row, 0)) !== tops.lastIndexOf(cellText(row, 0));
  const headsLevels = filled(first) > 1 && full.length > 1 && !tops.includes("") && full.every(repeated);
  return isWidest && (headsNumbers || headsLevels || titleScore(first.cells) > 0) ? first : undefined;
}

/**
 * The first row below any title. A title is a short row that a blank line, or a column of numbers, sets apart from the
 * rest.
 */
function firstDataRow(rows: Row[]): Row | undefined {
  const top = rows.slice(0, 200);
  const spansLines = (row?: Row) => row?.cells.some((cell) => cell?.includes("\n"));
  const gaps = top.filter(
    (row, i) => i > 0 && row.line > (top[i - 1]?.line ?? 0) + 1 && !spansLines(top[i - 1]),
  );
  // Several lone lines, with gaps among them, above a table in which no row is lone.
  const start = top.findIndex((row) => filled(row) > 1);
  const isFull = top.length > start + 20 && top.slice(start).every((row) => filled(row) > 1);
  if (start > 1 && start <= 10 && isFull && gaps.includes(top[start]!)) return top[start];
  const [gap] = gaps;
  if (gap && gaps.length === 1) {
    const above = top.filter((row) => row.line < gap.line);
    const below = top.slice(above.length);
    const values = new Set(below.flatMap(texts));
    const column = gap.cells.findIndex((cell) => !isBlank(cell));
    const apart = (row: Row) =>
      filled(row) <= 2 &&
      !isNumber(row.cells[column]) &&
      !texts(row).some((text) => text !== "" && values.has(text));
    const continues = above.some(
      (row) => isBlank(row.cells[column]) || row.cells.slice(0, column).some(Boolean),
    );
    if (
      above.length <= 5 &&
      below.length > above.length &&
      above.every(apart) &&
      (column === 0 ? !continues : true)
    ) {
      if (filled(gap) > 1 || above.length === 1) return gap;
    }
  }
  const numbered = share(top, (row) => isNumber(row.cells[0]) && filled(row) > 1) > 0.7;
  return numbered ? top.find((row) => filled(row) > 1) : top[0];
}
