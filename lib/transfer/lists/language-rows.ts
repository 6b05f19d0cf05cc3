import { canonicalLocale } from "@/lib/model/settings";
import { quoted, type Warnings } from "../problems";
import { languageKey } from "../titles/languages";
import { roleOfTitle, weak } from "../titles/roles";
import { cellText, type Row, type Sheet } from "../containers/sheet";

/** Joins a category's rows, where it has one for each language, into one with columns such as `name:de`. */
export function joinLanguageRows(sheet: Sheet, warnings: Warnings): Sheet {
  const { titles = [], rows } = sheet;
  const languages = titles.findIndex((title) => languageKey.test(title));
  if (languages < 0 || sheet.roles || rows.some(({ depth }) => depth)) return sheet;
  const roles = titles.map(roleOfTitle).map((guess) => (guess && guess.rank < weak ? guess.role : ""));
  const ids = roles.findIndex(
    (role, column) =>
      /^(id|code)$/.test(role) &&
      rows.every((row) => cellText(row, column) !== "") &&
      new Set(rows.map((row) => cellText(row, column))).size < rows.length,
  );
  const tags = [...new Set(rows.map((row) => cellText(row, languages)))];
  const pairs = new Set(rows.map((row) => `${cellText(row, ids)}\0${cellText(row, languages)}`));
  if (ids < 0 || pairs.size < rows.length || tags.length > 100) return sheet;

  const locales = tags.flatMap((tag) => canonicalLocale(tag) ?? []);
  const areKnown = locales.length === tags.length;
  if (!areKnown) {
    const column = quoted(titles[languages] ?? "");
    warnings.add(
      null,
      `Of each category's rows, that with ${column} ${tags[0]} was used. For translations, put tags such as de in that column`,
    );
  }
  const joined = new Map<string, Row>();
  const texts = [...roles.keys()].filter((column) =>
    /^(name|slug|description|synonyms)$/.test(roles[column] ?? ""),
  );
  const shared = [...roles.keys()].filter((column) => column !== languages && !texts.includes(column));
  for (const row of rows) {
    const [id, place] = [cellText(row, ids), tags.indexOf(cellText(row, languages))];
    if (!areKnown && place > 0 && joined.has(id)) continue;
    const target = joined.get(id) ?? { line: row.line, cells: shared.map((column) => row.cells[column]) };
    const start = shared.length + (areKnown ? place * texts.length : 0);
    texts.forEach((column, i) => (target.cells[start + i] = row.cells[column]));
    joined.set(id, target);
  }
  const textTitles = areKnown
    ? locales.flatMap((locale) => texts.map((column) => `${roles[column]}:${locale}`))
    : texts.map((column) => titles[column] ?? "");
  return {
    ...sheet,
    titles: [...shared.map((column) => titles[column] ?? ""), ...textTitles],
    rows: [...joined.values()],
  };
}
