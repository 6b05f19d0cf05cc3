import { cellText, listMark, type Row, sampleOf } from "../containers/sheet";
import type { Entry, ItemEntry } from "../forest/entry";
import { guessSeparator, parseSegment, splitPath } from "../notation/paths";
import { quoted, refusalAt } from "../problems";
import type { Shape, Source } from "./shape";
import { Trie } from "./trie";

/** A product list: each row is an item, with the paths of its categories. */
export const items: Shape = {
  uses: ["key", "id", "categories", "main", "type", "url"],
  fits: ({ columns }) => columns.find("categories") !== undefined || columns.find("main") !== undefined,
  read(source) {
    const { sheet, columns, warnings } = source;
    const main = columns.find("main");
    const listed = main === undefined ? columns.need("categories") : columns.find("categories");
    const keys = columns.find("key") ?? columns.find("code") ?? columns.find("id") ?? columns.need("name");
    const pathsOf = pathReader(source, listed);
    const values = sampleOf(sheet.rows)
      .flatMap((row) => [...pathsOf(row), cellText(row, main)])
      .filter(Boolean);
    const separator = source.separator ?? (isOwn(source) ? ">" : guessSeparator(values)) ?? ">";
    const trie = new Trie(warnings, parseSegment);
    const reach = (path: string, { line }: Row) => trie.reach(splitPath(path, separator), line);
    const optional = (row: Row, role: string) =>
      row.cells[columns.find(role) ?? -1] === undefined
        ? undefined
        : cellText(row, columns.find(role)) || null;

    const byKey = new Map<string, ItemEntry>();
    for (const row of sheet.rows) {
      const title = optional(row, "name") ?? undefined;
      const key = cellText(row, keys) || (title ? cellText(row, columns.find("id")) : "");
      if (key === "") {
        warnings.add(row.line, `${quoted(title ?? "")} has no ${columns.titles[keys]}, and was skipped`);
        continue;
      }
      const item = byKey.get(key) ?? {
        ...{ line: row.line, key, title, type: optional(row, "type"), url: optional(row, "url") },
        ...{ categories: [], main: main === undefined ? undefined : null },
      };
      if (title !== undefined && item.title !== undefined && title !== item.title) {
        const both = `${quoted(title)} and for ${quoted(item.title)} on line ${item.line}`;
        throw refusalAt(row.line, `The key ${quoted(key)} is used for ${both}`);
      }
      item.main = reach(cellText(row, main), row) ?? item.main;
      const reached = [item.main, ...item.categories, ...pathsOf(row).map((path) => reach(path, row))];
      item.categories = [...new Set(reached.filter((entry): entry is Entry => Boolean(entry)))];
      byKey.set(key, item);
    }
    return { entries: trie.entries, placed: false, items: [...byKey.values()] };
  },
};

/**
 * Whether the file is our own export, which escapes only the separators that it uses: ">" within a path, and "|"
 * between paths.
 */
const isOwn = ({ columns }: Source) => columns.titles[columns.find("key") ?? -1] === "item_key";

/** A column called "Categories" may hold several paths. In one called "Category", a comma is part of a name. */
function pathReader(source: Source, column: number | undefined): (row: Row) => string[] {
  const { sheet, columns, separator } = source;
  const cells = sheet.rows.map((row) => cellText(row, column));
  const plural = /ies\b/i.test(columns.titles[column ?? -1] ?? "");
  const marks = !plural ? [] : isOwn(source) ? ["|"] : ["|", ";", ","];
  const mark = [listMark, ...marks].find(
    (one) => one !== separator && cells.some((cell) => splitPath(cell, one).length > 1),
  );
  // The main category is one path, whatever marks it holds.
  return (row) => {
    const cell = cellText(row, column);
    return splitPath(cell, cell === cellText(row, columns.find("main")) ? listMark : (mark ?? listMark));
  };
}
