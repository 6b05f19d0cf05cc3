import { Refusal } from "@/lib/model/refusal";
import { type Cell, cellText, type Row, type Sheet, share } from "../containers/sheet";
import { isRootMark } from "../notation/references";
import { quoted, type Warnings } from "../problems";
import { roleOfTitle, wordsOf } from "../titles/roles";
import { type Candidate, combined, idsIn, namesIn, titled, valuesIn } from "./candidate";
import { stemsOf, weightOfLabel } from "./labels";

/** `categories>subcategories`: a list for each level, whose records each name one of the list before. */
export const stacked = (levels: Candidate[], weight = 1) =>
  combined(">", levels, weight, (sheets, warnings) => {
    const links = levels.slice(1).map((lower, i) => {
      const link = linkOf(levels[i]!, lower);
      if (link) return link.column;
      throw new Refusal("invalid", `No column of ${lower.name} has the ids of ${levels[i]!.name}`, "records");
    });
    return nest(sheets, links, warnings);
  });

/** Finds the longest stacks among lists that are all named like categories, so that products are never a level. */
export function findStacks(lists: Candidate[]): Candidate[] {
  const levels = lists.filter(
    ({ name, readable }) =>
      weightOfLabel(name.replace(/]$/, "")) > 0.8 &&
      readable &&
      namesIn(readable) !== undefined &&
      !readable.rows.some(({ depth }) => depth),
  );
  const below = (chain: Candidate[]): Candidate[] => {
    const options = levels.filter(
      (lower) => !chain.includes(lower) && linkOf(chain.at(-1)!, lower)?.isTitled,
    );
    const longest = options
      .slice(0, 3)
      .map((lower) => below([...chain, lower]))
      .sort((a, b) => b.length - a.length);
    return longest[0] ?? chain;
  };
  const isFlat = ({ sheet }: Candidate) => valuesIn(sheet, titled(sheet, /^parent$/)).every(isRootMark);
  const chains = levels.length > 12 ? [] : levels.filter(isFlat).map((top) => below([top]));
  return chains
    .filter((chain) => chain.length > 1 && !chains.some((other) => other.indexOf(chain[0]!) > 0))
    .map((chain) => stacked(chain, Math.max(...chain.map(({ weight }) => weight))));
}

/** The column of the lower list that holds ids of the upper. */
function linkOf(upper: Candidate, lower: Candidate): { column: number; isTitled: boolean } | undefined {
  const { sheet } = lower;
  const ids = new Set(valuesIn(upper.sheet, idsIn(upper.sheet) ?? 0));
  const own = ownIds(sheet, lower.name);
  const stems = stemsOf(upper.name);
  const upperKey = upper.sheet.titles?.[idsIn(upper.sheet) ?? -1];
  const links = (sheet.titles ?? []).flatMap((title, column) => {
    if (column === own || share(valuesIn(sheet, column), (id) => id !== "" && ids.has(id)) < 0.5) return [];
    const words = stemsOf(title).map((stem) => stem.replace(/^cat$/, "categor"));
    const isSub = /sub|child/.test(wordsOf(title)) === /sub|child/.test(stems.join(" "));
    const names = isSub && words.some((word) => stems.some((stem) => stem.endsWith(word)));
    const isParent = roleOfTitle(title)?.role === "parent" && /sub|child/i.test(lower.name);
    return { column, isTitled: names || isParent || title === upperKey };
  });
  return links.find(({ isTitled }) => isTitled) ?? links[0];
}

/** Beside `category_id`, the id of a subcategory is the plain `id`, or the one that is named after its list. */
function ownIds(sheet: Sheet, name: string): number | undefined {
  const titles = (sheet.titles ?? []).map((title) => wordsOf(title).replaceAll(" ", ""));
  const plain = titles.findIndex((title) => /^(id|pk)$/.test(title));
  const named = titles.findIndex((title) => /^id|id$/.test(title) && title.includes(stemsOf(name).join("")));
  return [plain, named].find((column) => column >= 0) ?? idsIn(sheet);
}

function nest(sheets: Sheet[], links: number[], warnings: Warnings): Sheet {
  const titles = ["id", "name"];
  const levels = sheets.map((sheet, depth) => {
    const link = links[depth - 1];
    const own = { ...sheet, titles: sheet.titles?.map((title, column) => (column === link ? "" : title)) };
    const [ids, names] = [ownIds(own, "") ?? 0, titled(own, /^name$/, 99) ?? namesIn(own)];
    const places = (own.titles ?? []).map((title, column) => {
      if (column === ids || column === names) return column === ids ? 0 : 1;
      if (title === "" || /^(parent|id|level)/.test(roleOfTitle(title)?.role ?? "")) return undefined;
      return titles.includes(title) ? titles.indexOf(title) : titles.push(title) - 1;
    });
    const byParent = new Map<string, Row[]>();
    for (const row of sheet.rows) {
      const cells: Cell[] = [];
      places.forEach((place, column) => place !== undefined && (cells[place] = row.cells[column]));
      const [parent, made] = [cellText(row, link), { line: row.line, cells }];
      if (!byParent.get(parent)?.push(made)) byParent.set(parent, [made]);
    }
    return byParent;
  });

  const rows: Row[] = [];
  const add = (level: number, parent: string, depth: number) => {
    const listed = levels[level]?.get(parent) ?? [];
    levels[level]?.delete(parent);
    for (const row of listed) {
      rows.push({ ...row, depth });
      add(level + 1, cellText(row, 0), depth + 1);
    }
  };
  levels.forEach((byParent, level) => {
    for (const [parent, strays] of byParent) {
      for (const { line } of level > 0 ? strays : [])
        warnings.add(line, `The parent ${quoted(parent)} is unknown, so this row is at the top level`);
      add(level, parent, 0);
    }
  });
  const { container } = sheets[0]!;
  if (new Set(rows.map((row) => cellText(row, 0))).size === rows.length) return { container, titles, rows };
  warnings.add(null, "The ids were not used, since each level counts its own");
  return {
    container,
    titles: titles.slice(1),
    rows: rows.map((row) => ({ ...row, cells: row.cells.slice(1) })),
  };
}
