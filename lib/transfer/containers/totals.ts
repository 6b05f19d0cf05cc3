import { cellText, type Row, sampleOf, share } from "./sheet";

const totalWord =
  /^((grand|sub) ?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|totale?|total general|totaal|итого|всего|合计|合計|总计)\b:?\s*([\d,. ]+(\p{L}+)?)?$|^(итого|всего|合计|合計|总计):?$/iu;
const isNumber = (text: string) => /^[-+]?[\d.,' ]*\d\s?%?$/.test(text);

/**
 * Whether a table's last row sums up the others. A category may be called Total too, so the row must also differ from
 * the others: by a word where they have numbers, a gap where none of them has one, or a number that is their sum.
 */
export function endsInTotals(rows: Row[], isOwnExport: boolean): boolean {
  const last = rows.at(-1);
  if (!last || rows.length < 3) return false;
  const texts = last.cells.map((_, column) => cellText(last, column));
  const [word, ...more] = texts.filter((text) => text !== "" && !isNumber(text));
  if (word === undefined || more.length > 0 || !totalWord.test(word)) return false;
  if (/^(grand|sub)|[:\d]/i.test(word) && !isOwnExport) return true;

  const sample = sampleOf(rows).filter((row) => row !== last);
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  return Array.from({ length: width }).some((_, column) => {
    const own = cellText(last, column);
    const values = sample.map((row) => cellText(row, column));
    if (own === word) return share(values, (value) => /^\S*\d\S*$/.test(value)) > 0.9;
    if (own === "") return !values.includes("") && !isOwnExport;
    const sum = rows.reduce(
      (total, row) => total + (row === last ? 0 : Number(cellText(row, column)) || 0),
      0,
    );
    // The ids 1, 2 and 3 are no sum.
    return Math.abs(Number(own) - sum) < 0.01 && sum > rows.length;
  });
}
