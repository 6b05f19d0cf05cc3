import { parse } from "csv-parse/sync";
import { save } from "./transfer";

/** A tree's CSV export, opened for editing as in a spreadsheet. A row is found by the name that it was exported with. */
export async function spreadsheet(tree, format = "csv", options = {}) {
  const [titles, ...lines] = parse(await save(tree, format, options), { bom: true });
  const rows = lines.map((cells) => Object.fromEntries(titles.map((title, i) => [title, cells[i]])));
  const name = titles.find((title) => title.startsWith("name"));
  const byName = new Map(rows.map((row) => [row[name], row]));
  const sheet = {
    titles,
    rows,
    row: (name) => byName.get(name),
    id: (name) => byName.get(name).id,
    edit: (name, cells) => Object.assign(byName.get(name), cells),
    add: (...added) => sheet.rows.push(...added),
    remove: (...names) => (sheet.rows = sheet.rows.filter((row) => !names.includes(row[name]))),
    dropColumns: (...dropped) => (sheet.titles = sheet.titles.filter((title) => !dropped.includes(title))),
    text: () =>
      [sheet.titles, ...sheet.rows.map((row) => sheet.titles.map((title) => row[title] ?? ""))]
        .map((cells) => cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(","))
        .join("\r\n"),
  };
  return sheet;
}

export const messages = ({ warnings }) => warnings.map(({ message }) => message);
