import { cellText } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { parseSegment, splitPath } from "../notation/paths";
import { separatorOf } from "./paths";
import type { Listed } from "./references";
import type { Source } from "./shape";

/** Where paths or levels stand next to a parent column and no name does, they still give the names. */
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

/** Where every name is its parent's, a separator and more, as in "All / Office", only the rest is the name. */
export function shortenFullNames(entries: Entry[], nameOf: (entry: Entry) => string): void {
  const shortened = new Map<Entry, string>();
  for (const entry of entries) {
    if (!entry.parent) continue;
    const [name, start] = [nameOf(entry), nameOf(entry.parent)];
    const rest = name.startsWith(start) ? /^ [/>] (.+)$/.exec(name.slice(start.length))?.[1] : undefined;
    if (rest === undefined) return;
    shortened.set(entry, rest);
  }
  for (const [entry, name] of shortened) entry.name = name;
}
