import { cellText } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { parseSegment, splitPath } from "../notation/paths";
import { separatorOf } from "./paths";
import type { Listed } from "./references";
import type { Source } from "./shape";

/**
 * Returns a function that gives an entry's name. In a file with a parent column but no name column, the name comes from
 * the path or level columns.
 */
export function nameReader(source: Source, entries: Listed[]): (entry: Entry) => string {
  const { columns } = source;
  const [names] = columns.all("name");
  const paths = columns.find("path");
  const levels = columns.levels();
  if (names === undefined && (paths !== undefined || levels.length > 0)) {
    const separator = (paths !== undefined && separatorOf(source, paths)) || ">";
    for (const entry of entries) {
      const last = splitPath(cellText(entry.row, paths), separator).at(-1);
      entry.name = last
        ? parseSegment(last).name
        : levels.map(({ name }) => cellText(entry.row, name)).findLast(Boolean);
    }
  }
  const plain = columns.find("name") ?? names;
  return ({ name, row }) => name ?? (row ? cellText(row, plain) : "");
}

/**
 * If every name is the parent's name plus a separator and more, as in "All / Office", this keeps only the last part.
 */
export function shortenFullNames(entries: Entry[], nameOf: (entry: Entry) => string): void {
  const shortened = new Map<Entry, string>();
  // Without spaces, one such name may be chance, as AC/DC under AC.
  const ending = entries.filter(({ parent }) => parent).length > 2 ? /^(?: [/>] |[/>])(.+)$/ : /^ [/>] (.+)$/;
  for (const entry of entries) {
    if (!entry.parent) continue;
    const [name, start] = [nameOf(entry), nameOf(entry.parent)];
    const rest = name.startsWith(start) ? ending.exec(name.slice(start.length))?.[1] : undefined;
    if (rest === undefined) return;
    shortened.set(entry, rest);
  }
  for (const [entry, name] of shortened) entry.name = name;
}
