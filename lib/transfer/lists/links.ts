import { cellText, type Row, type Sheet, share } from "../containers/sheet";
import { isRootMark } from "../notation/references";
import { languageKey } from "../titles/languages";
import { roleOfTitle, wordsOf } from "../titles/roles";
import { idsIn, namesIn, valuesIn } from "./candidate";

/**
 * Gives categories a column of parents, from a list that only links pairs of them. Undefined if the second list is no
 * such list. Of a closure table, only the links of one step count.
 */
export function withLinks(categories: Sheet, links: Sheet): Sheet | undefined {
  const key = idsIn(categories);
  const { titles = [] } = links;
  if (key === undefined || namesIn(categories) === undefined || namesIn(links) !== undefined)
    return undefined;
  if (categories.titles?.some((title) => languageKey.test(title))) return undefined;
  const steps = titles.findIndex((title) =>
    /^(depth|distance|(path )?length|generations)$/.test(wordsOf(title)),
  );
  const isClosure = steps >= 0 && titles.some((title) => /ancestor/i.test(title));
  const direct = { ...links, rows: links.rows.filter((row) => !isClosure || cellText(row, steps) === "1") };

  const ids = new Set(valuesIn(categories, key));
  const pointing = (words: RegExp) =>
    [...titles.keys()].filter((column) => {
      const values = valuesIn(direct, column).filter((value) => !isRootMark(value));
      return words.test(wordsOf(titles[column]!)) && share(values, (value) => ids.has(value)) >= 0.8;
    });
  const [named] = pointing(/\b(child|sub|descendant)/);
  const plain = pointing(/(categor\w+|cat|taxon|term|entity|node) id$|^id (categor|cat\b)|^tid$/);
  const parent =
    pointing(/parent|ancestor/)[0] ??
    (named === undefined ? undefined : plain.find((column) => column !== named));
  const child = named ?? plain.find((column) => column !== parent);
  if (parent === undefined || child === undefined || parent === child) return undefined;

  // A list with a row of its own for every category is their main table, and the other only has their texts.
  const listed = new Set(valuesIn(links, idsIn(links)));
  const isMain = !/xref|link|rel/i.test(titles[idsIn(links) ?? -1] ?? "") && idsIn(links) !== parent;
  if (isMain && !isClosure && named === undefined && [...ids].every((id) => listed.has(id))) return undefined;

  const linkOf = new Map<string, Row>(direct.rows.toReversed().map((row) => [cellText(row, child), row]));
  const added = [...titles.keys()].filter(
    (column) =>
      ![parent, child, steps, idsIn(links)].includes(column) && !categories.titles?.includes(titles[column]!),
  );
  const own = categories.titles!;
  const kept = [...own.keys()].filter((column) => roleOfTitle(own[column]!)?.role !== "parent");
  return {
    container: categories.container,
    titles: [...kept.map((column) => own[column]!), "parent", ...added.map((column) => titles[column]!)],
    rows: categories.rows.map((row) => {
      const link = linkOf.get(cellText(row, key));
      const more = added.map((column) => link?.cells[column]);
      return {
        ...row,
        cells: [...kept.map((column) => row.cells[column]), link?.cells[parent] ?? "", ...more],
      };
    }),
    joinedOn: kept.indexOf(key),
  };
}
