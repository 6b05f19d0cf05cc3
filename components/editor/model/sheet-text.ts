// A range of cells as spreadsheets put it on the clipboard: tabs between cells, and a line for each row.

/** A cell is in quotes only if it has to be. `"Best"` is a text that has quotes of its own. */
const cell = /"((?:[^"]|"")*)"(?=[\t\n]|$)|[^\t\n]*/y;

export function readSheet(text: string): string[][] {
  const whole = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows: string[][] = [[]];
  for (let at = 0; at <= whole.length; at = cell.lastIndex + 1) {
    cell.lastIndex = at;
    const [written = "", quoted] = cell.exec(whole) ?? [];
    rows.at(-1)?.push(quoted && /[\t\n"]/.test(quoted) ? quoted.replaceAll('""', '"') : written);
    if (whole[cell.lastIndex] === "\n") rows.push([]);
  }
  return rows;
}

const written = (text: string) => (/^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export const writeSheet = (rows: readonly string[][]) =>
  rows.map((row) => `${row.map(written).join("\t")}\n`).join("");
