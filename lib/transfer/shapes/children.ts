import { tidy } from "@/lib/model/text";
import { cellText, listMark, type Row } from "../containers/sheet";
import { type Entry, newEntry } from "../forest/entry";
import { quoted } from "../problems";
import { checkCategoryCount } from "../size";
import { joinMentions } from "./mentions";
import { Index, type Listed, listRows } from "./references";
import { hasValues, type Shape, type Source } from "./shape";

/** Each row gives its children, by id or by name: as a list in one column, or one in each of several. */
export const children: Shape = {
  uses: ["children"],
  fits: (source) => hasValues(source, "children"),
  read(source) {
    const { columns } = source;
    const childrenOf = childrenReader(source);
    const entries = listRows(source);
    const ids = columns.find("id") ?? columns.find("code");
    const index = new Index(entries, ({ row }) => cellText(row, ids));
    const isByName =
      columns.all("name").length > 0 &&
      !entries.some(({ row }) => childrenOf(row).some((id) => index.find(id).length > 0)) &&
      entries.some(({ row }) => childrenOf(row).some((name) => /\p{L}/u.test(name)));
    if (!isByName && ids === undefined) columns.need("id");
    return {
      entries: isByName ? byNames(source, entries, childrenOf) : byIds(source, entries, childrenOf, index),
      placed: true,
    };
  },
};

/** A name may hold a comma, so a column of lists is split only at the least ambiguous separator that occurs in it. */
function childrenReader({ sheet, columns }: Source): (row: Row) => string[] {
  const column = columns.need("children");
  const all = columns.all("children");
  if (all.length > 1) return (row) => all.map((each) => cellText(row, each)).filter(Boolean);
  const listOf = ({ cells }: Row) => cells[column]?.trim() ?? "";
  const mark = [listMark, "\n", "|", ";"].find((one) => sheet.rows.some((row) => listOf(row).includes(one)));
  return (row) =>
    listOf(row)
      .split(mark ?? ",")
      .map(tidy)
      .filter(Boolean);
}

function byIds(
  { warnings }: Source,
  entries: Listed[],
  childrenOf: (row: Row) => string[],
  index: Index,
): Entry[] {
  const adopted = [];
  for (const parent of entries) {
    for (const id of childrenOf(parent.row)) {
      const [child] = index.find(id);
      if (!child)
        warnings.add(parent.line, `No row has the id ${quoted(id)}, which is listed as a child here`);
      else if (child === parent) warnings.add(parent.line, `${quoted(id)} is listed as its own child`);
      else if (child.parent) {
        warnings.add(
          parent.line,
          `${quoted(id)} has several parents. That of line ${child.parent.line} was used`,
        );
      } else {
        child.parent = parent;
        adopted.push(child);
      }
    }
  }
  return [...entries.filter(({ parent }) => !parent), ...adopted];
}

function byNames({ columns, warnings }: Source, rows: Listed[], childrenOf: (row: Row) => string[]): Entry[] {
  const entries: Entry[] = [];
  for (const parent of rows) {
    entries.push(parent);
    for (const name of new Set(childrenOf(parent.row)))
      checkCategoryCount(entries.push({ ...newEntry(parent.line, undefined, "", name), parent }));
  }
  const [names] = columns.all("name");
  return joinMentions(entries, ({ name, row }) => name ?? cellText(row!, names), warnings);
}
