import { CsvError, type Options, parse } from "csv-parse/sync";
import { unguarded } from "@/lib/model/cells";
import { refusalAt } from "../problems";
import { checkColumnCount, checkLength, checkRowCount } from "../size";
import { titleScore } from "../titles/roles";
import { isBlank, type Row, share } from "./sheet";
import { isComment } from "./text";

const delimiters = ["\t", ";", ",", "|"];
const excelHint = /^"?sep=(.)"?\n/i;

const lenient: Options = { record_delimiter: "\n", relax_column_count: true, relax_quotes: true };

/** Undefined for plain lines, such as paths or an outline, whose names may hold commas too. */
export function guessDelimiter(head: string, extension: string): string | undefined {
  const hinted = excelHint.exec(head)?.[1];
  if (hinted !== undefined) return hinted;
  const lines = head
    .split("\n", 500)
    .filter((line) => line.trim() !== "" && !isComment(line))
    .map((line) => line.trimEnd());

  const titled = delimiters
    .map((delimiter) => ({
      delimiter,
      score: Math.max(
        0,
        ...lines.slice(0, 20).map((line) => titleScore(line.replaceAll('"', "").split(delimiter))),
      ),
    }))
    .filter(({ score }) => score >= 2)
    .sort((a, b) => b.score - a.score)[0];
  if (titled) return titled.delimiter;

  const isTable = /^[ct]sv$/.test(extension);
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, "x"));
  const hasPaths = share(bare, (line) => line.includes(">")) >= 0.3;
  const indented = bare.some((line) => /^\s/.test(line));
  const usage = (delimiter: string) => {
    const counts = bare.map((line) => line.trimStart().split(delimiter).length - 1);
    const steady = share(counts, (count) => count > 0 && count === counts.at(-1));
    // A comma with a space after it is more often part of a name.
    const loose = /[,;]/.test(delimiter) && share(bare, (line) => hasTight(line, delimiter)) < 0.3;
    const numbered = share(bare, (line) => /^\d+$/.test(line.split(delimiter, 1)[0] ?? "")) > 0.8;
    if (loose && !numbered && (hasPaths || !isTable)) return 0;
    if ((hasPaths || (indented && delimiter !== "\t")) && steady < 0.8) return 0;
    const present = share(counts, (count) => count > 0);
    return present >= (isTable && !loose ? 0.3 : 0.5) ? present + steady : 0;
  };
  const [best] = delimiters
    .map((delimiter) => ({ delimiter, usage: usage(delimiter) }))
    .sort((a, b) => b.usage - a.usage);
  if (best && best.usage > 0) return best.delimiter;

  // One column, of which a spreadsheet has quoted some cells.
  const quotes = lines.filter((line) => line.startsWith('"'));
  return quotes.length > 0 && quotes.every((line) => line.endsWith('"')) ? "\t" : undefined;
}

const hasTight = (line: string, delimiter: string) =>
  line.split(delimiter).some((part, i) => i > 0 && !part.startsWith(" "));

export function readDelimited(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  const take = (cells: string[]) => {
    if (!cells.every(isBlank)) rows.push({ line, cells: cells.map(unguarded) });
    checkRowCount(rows.length);
    line += cells.reduce(
      (lines, cell) => (cell.includes("\n") ? lines + cell.split("\n").length - 1 : lines),
      1,
    );
  };
  // Some files have a space after each separator, which would make a quote part of its value.
  const head = text.slice(0, 100_000);
  const isSpaced = head.split("\n", 20).some((row) => row.includes(delimiter) && !hasTight(row, delimiter));
  const ltrim =
    delimiter !== "\t" &&
    isSpaced &&
    (head.includes(`${delimiter} "`) || !hasTight(head.split("\n", 1)[0] ?? "", delimiter));
  const options = { ...lenient, delimiter, ltrim };
  for (const piece of inPieces(text.replace(excelHint, "\n"), delimiter, ltrim)) {
    try {
      parse(piece, options).forEach(take);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      // The rows before the fault are taken, to find its line.
      if (error.records) parse(piece, { ...options, to: Number(error.records) }).forEach(take);
      const unclosed = error.code === "CSV_QUOTE_NOT_CLOSED";
      throw refusalAt(
        line,
        unclosed ? "A quote opens here and is never closed" : "The quotes here are not valid CSV",
      );
    }
  }
  rows.forEach(refuseSwallowedRows);
  return rows;

  /**
   * Refuses a row with an unclosed quote. Such a value runs on to the next quote, and the lenient parser returns it,
   * with the rows in between, as one cell.
   */
  function refuseSwallowedRows({ line, cells }: Row) {
    const runaway = (cell = "") =>
      cell.startsWith('"') && cell.includes("\n") && !text.includes(cell.replaceAll('"', '""'));
    if (cells.some(runaway))
      throw refusalAt(line, "A quote opens here and is not closed where its value ends");
  }
}

const pieceLength = 100_000;

/**
 * Cuts the text into pieces of whole rows, and checks the length of values and rows on the way. The parser builds all
 * that it is given in memory, so an endless row must be found beforehand. Its callback for each row takes as long as
 * the parsing, and so is not used.
 */
function* inPieces(text: string, delimiter: string, ltrim: boolean): Generator<string> {
  const advice = "Check for a quote that is not closed, or missing line ends";
  let [line, rowLine, columns, start, isQuoted, isStart] = [1, 1, 1, 0, false, true];
  let pieceStart = 0;
  for (let at = 0; at <= text.length; at++) {
    const mark = text[at];
    if (mark === "\n") line++;
    if (isQuoted && mark !== undefined) {
      if (mark === '"' && text[at + 1] === '"') at++;
      else if (mark === '"') isQuoted = false;
    } else if (mark === delimiter || mark === "\n" || mark === undefined) {
      checkLength("value", at - start, rowLine, advice);
      if (mark === delimiter) checkColumnCount(++columns, rowLine);
      else [columns, rowLine] = [1, line];
      start = at + 1;
      isStart = true;
      if (mark === undefined || (mark === "\n" && start - pieceStart > pieceLength)) {
        yield text.slice(pieceStart, start);
        pieceStart = start;
      }
    } else if (isStart && !(ltrim && /\s/.test(mark))) {
      isQuoted = mark === '"';
      isStart = false;
    }
  }
}
