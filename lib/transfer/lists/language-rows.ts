import { canonicalLocale } from "@/lib/model/settings";
import { cellText, type Row, type Sheet } from "../containers/sheet";
import { quoted, type Warnings } from "../problems";
import { languageKey } from "../titles/languages";
import { roleOfTitle, weak } from "../titles/roles";

/**
 * Joins a category's rows, where it has one for each language, into one with columns such as `name:de`. Rows for each
 * attribute, as Magento's tables have, are joined likewise.
 */
export function joinLanguageRows(sheet: Sheet, warnings: Warnings): Sheet {
  const { titles = [], rows, joinedOn } = sheet;
  const attributes = joinedOn === undefined ? -1 : titles.indexOf("attribute_id");
  const languages = attributes >= 0 ? attributes : titles.findIndex((title) => languageKey.test(title));
  if (languages < 0 || sheet.roles || rows.some(({ depth }) => depth)) return sheet;
  const roles = titles.map(roleOfTitle).map((guess) => (guess && guess.rank < weak ? guess.role : ""));
  const ids =
    joinedOn ??
    roles.findIndex(
      (role, column) =>
        /^(id|code)$/.test(role) &&
        rows.every((row) => cellText(row, column) !== "") &&
        new Set(rows.map((row) => cellText(row, column))).size < rows.length,
    );
  const tags = [...new Set(rows.map((row) => cellText(row, languages)))].filter(
    (tag) => joinedOn === undefined || tag,
  );
  // A shop's first language is its main one, and a join has put the rows in another order.
  if (joinedOn !== undefined) tags.sort((a, b) => Number(a) - Number(b) || 0);
  const pairs = new Set(rows.map((row) => `${cellText(row, ids)}\0${cellText(row, languages)}`));
  // A joined table may repeat its texts for each shop.
  if (ids < 0 || (pairs.size < rows.length && joinedOn === undefined) || tags.length > 100) return sheet;

  const locales = tags.flatMap((tag) => canonicalLocale(tag) ?? []);
  const areKnown = locales.length === tags.length;
  if (!areKnown && attributes < 0 && tags.length > 1) {
    const column = quoted(titles[languages] ?? "");
    warnings.add(
      null,
      `Of each category's rows, that with ${column} ${tags[0]} was used. For translations, give the other columns roles such as name:de`,
    );
  }
  const isText = (column: number) =>
    attributes >= 0
      ? titles[column] === "value"
      : /^(name|slug|description|synonyms)$/.test(roles[column] ?? "");
  const texts = [...roles.keys()].filter(isText);
  const shared = [...roles.keys()].filter((column) => column !== languages && !texts.includes(column));
  const joined = new Map<string, Row>();
  for (const row of rows) {
    const [id, place] = [cellText(row, ids), Math.max(0, tags.indexOf(cellText(row, languages)))];
    const target = joined.get(id) ?? { line: row.line, cells: shared.map((column) => row.cells[column]) };
    texts.forEach(
      (column, i) => (target.cells[shared.length + place * texts.length + i] ??= row.cells[column]),
    );
    joined.set(id, target);
  }
  // A category that lacks the first language keeps the texts that it has.
  for (const { cells } of areKnown || attributes >= 0 ? [] : joined.values())
    for (let at = shared.length; at < cells.length; at++)
      cells[shared.length + ((at - shared.length) % texts.length)] ??= cells[at];

  const titleOf = (column: number, place: number) => {
    if (areKnown) return `${roles[column]}:${locales[place]}`;
    return place === 0 && attributes < 0
      ? titles[column]!
      : `${titles[column]} (${titles[languages]} ${tags[place]})`;
  };
  return {
    ...sheet,
    titles: [
      ...shared.map((column) => titles[column] ?? ""),
      ...tags.flatMap((_, place) => texts.map((column) => titleOf(column, place))),
    ],
    rows: [...joined.values()],
    joinedOn: joinedOn === undefined ? undefined : shared.indexOf(joinedOn),
  };
}
