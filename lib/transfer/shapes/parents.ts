import { cellText, listMark, type Row, sampleOf, share } from "../containers/sheet";
import { type Entry, newEntry, type Shaped } from "../forest/entry";
import { guessSeparator, parseSegment, splitPath } from "../notation/paths";
import { isRootMark } from "../notation/references";
import { quoted, refusalAt } from "../problems";
import { nameReader, shortenFullNames } from "./names";
import { Index, type Listed, listRows } from "./references";
import { hasValues, type Shape, type Source } from "./shape";

/** Each row names its parent: by id, code, slug, name or path. */
export const parents: Shape = {
  uses: ["parent"],
  fits: (source) => hasValues(source, "parent"),
  read(source) {
    const column = source.columns.need("parent");
    return linkParents(source, (row) => cellText(row, column));
  },
};

export function linkParents(source: Source, referenceOf: (row: Row) => string): Shaped {
  const { columns, warnings } = source;
  const entries = listRows(source, referenceOf);
  const nameOf = nameReader(source, entries);
  const label = (entry: Listed) => quoted(nameOf(entry) || entry.code);
  const references = sampleOf(entries)
    .map(({ row }) => referenceOf(row).split(listMark)[0] ?? "")
    .filter((reference) => !isRootMark(reference));
  const { index, column } = bestIndex(source, entries, references, nameOf);

  const separator = source.separator ?? guessSeparator([...new Set(references)]);

  const doubtful: { entry: Listed; candidates: Listed[] }[] = [];
  const byPath: Listed[] = [];
  const holders: Listed[] = [];
  for (const entry of entries) {
    const whole = referenceOf(entry.row);
    // A nested record that names no parent belongs to the one that it is in.
    const { depth } = entry.row;
    if (depth !== undefined) holders[depth] = entry;
    if (depth && whole === "") entry.parent = holders[depth - 1];
    if (whole === "" || (isRootMark(whole) && !index.exactly(whole))) continue;
    const listed = index.exactly(whole) ? [whole] : splitList(whole, index);
    if (listed.length > 1)
      warnings.add(entry.line, `${label(entry)} has several parents. The first was used`);
    const reference = listed.find((one) => index.find(one).length > 0) ?? listed[0] ?? whole;
    const found = index.find(reference);
    const candidates = found.filter((other) => other !== entry);
    if (candidates.length === 1) entry.parent = candidates[0];
    else if (candidates.length > 1) doubtful.push({ entry, candidates });
    else if (found.length > 0)
      warnings.add(entry.line, `${label(entry)} is its own parent, so it is at the top level`);
    else {
      entry.outside = reference;
      byPath.push(entry);
    }
  }
  if (separator !== undefined && byPath.length > 0) followPaths(entries, byPath, doubtful, separator, nameOf);
  settle(
    entries,
    doubtful.filter(({ entry }) => !entry.parent),
    label,
    source,
  );

  if (!columns.areLiteral && columns.find("name") !== undefined) shortenFullNames(entries, nameOf);

  const isEdgeList = /child|^sub[ _-]?cat/i.test(columns.titles[columns.find("name") ?? -1] ?? "");
  const all: Entry[] = isEdgeList ? withImpliedTops(entries) : entries;
  const keyed = columns.find("id") !== undefined || columns.find("code") !== undefined;
  const hasPrivateIds =
    column === columns.find("id") &&
    hasValues(source, "code") &&
    !/code|key/i.test(columns.titles[columns.find("parent") ?? -1] ?? "");
  return { entries: keyed ? all : withoutRepeats(all, nameOf, source), placed: true, hasPrivateIds };
}

/** Of the columns that a parent could be given by, the one in which most references are found. */
function bestIndex(
  { columns }: Source,
  entries: Listed[],
  references: string[],
  nameOf: (entry: Entry) => string,
): { index: Index; column: number } {
  const keys = [
    ...["id", "code"].flatMap((kind) => columns.all(kind)),
    -1,
    ...["name", "slug", "path"].flatMap((kind) => columns.all(kind)),
  ];
  let best = { index: new Index([], nameOf), column: -1, found: -1 };
  for (const column of keys) {
    const index = new Index(entries, column < 0 ? nameOf : ({ row }) => cellText(row, column));
    const found =
      references.length === 0
        ? 1
        : share(references, (one) => splitList(one, index).some((part) => index.find(part).length > 0));
    if (found > best.found) best = { index, column, found };
    if (found > 0.9) break;
  }
  return best;
}

/**
 * Splits a cell into several parents. Commas, semicolons and bars count as separators only if every part refers to a
 * row.
 */
function splitList(value: string, index: Index): string[] {
  if (value.includes(listMark)) return value.split(listMark).map((part) => part.trim());
  const parts = value.split(/\s*[,;|]\s*/);
  return parts.length > 1 && !index.exactly(value) && parts.every(index.exactly) ? parts : [value];
}

/**
 * Resolves parents that are given as paths. Shorter paths go first, so that each parent is already placed when a longer
 * path leads through it.
 */
function followPaths(
  entries: Listed[],
  waiting: Listed[],
  doubtful: { entry: Listed; candidates: Listed[] }[],
  separator: string,
  nameOf: (entry: Entry) => string,
): void {
  // Among paths, a single name is the path of a root.
  const isRoot = (entry: Entry) => !entry.parent && entry.outside === undefined;
  const unsure = new Set(doubtful.map(({ entry }) => entry));
  for (const { entry, candidates } of doubtful) {
    entry.parent = candidates.find((other) => isRoot(other) && !unsure.has(other));
  }
  const children = new Map<Entry | undefined, Map<string, Entry>>();
  const enter = (entry: Entry) =>
    children.set(
      entry.parent,
      (children.get(entry.parent) ?? new Map<string, Entry>()).set(nameOf(entry).toLowerCase(), entry),
    );
  entries
    .filter((entry) => entry.outside === undefined && (entry.parent || !unsure.has(entry)))
    .forEach(enter);

  const paths = waiting.map((entry) => ({ entry, segments: splitPath(entry.outside ?? "", separator) }));
  for (const { entry, segments } of paths.sort((a, b) => a.segments.length - b.segments.length)) {
    const walk = (path: string[]) => {
      let at: Entry | undefined;
      return path.every((name) => (at = children.get(at)?.get(parseSegment(name).name.toLowerCase())))
        ? at
        : undefined;
    };
    // Paths may all start at a root that is not a row, such as "Home".
    entry.parent = walk(segments) ?? walk(segments.slice(1));
    if (entry.parent) delete entry.outside;
    enter(entry);
  }
}

/**
 * Resolves parents whose name several rows have. That is possible only in a file in tree order; any other file is
 * refused.
 */
function settle(
  entries: Listed[],
  doubtful: { entry: Listed; candidates: Listed[] }[],
  label: (entry: Listed) => string,
  { warnings }: Source,
): void {
  const [first] = doubtful;
  if (!first) return;
  const candidatesOf = new Map(doubtful.map(({ entry, candidates }) => [entry, candidates]));
  const open: Listed[] = [];
  for (const entry of entries) {
    const candidates: Entry[] = candidatesOf.get(entry) ?? (entry.parent ? [entry.parent] : []);
    const at = open.findLastIndex((other) => candidates.includes(other));
    if (at < 0 && candidates.length > 0) {
      const lines = first.candidates
        .slice(0, 5)
        .map(({ line }) => line)
        .join(" and ");
      const cause = `The parent of ${label(first.entry)} is unclear: lines ${lines} have that name`;
      throw refusalAt(first.entry.line, `${cause}. Give parents by id or by path`);
    }
    entry.parent = open[at];
    if (candidates.length > 1) {
      warnings.add(
        entry.line,
        `Several rows could be the parent of ${label(entry)}. That of line ${entry.parent?.line} was used`,
      );
    }
    open.splice(at + 1, Infinity, entry);
  }
}

/** In a list of parents and children, the roots are never a child, so they have no row. */
function withImpliedTops(entries: Listed[]): Entry[] {
  const tops = new Map<string, Entry>();
  for (const entry of entries) {
    if (entry.outside === undefined) continue;
    entry.parent = tops.get(entry.outside) ?? newEntry(entry.line, undefined, "", entry.outside);
    tops.set(entry.outside, entry.parent);
    delete entry.outside;
  }
  return [...tops.values(), ...entries];
}

/** Without ids, the same name under the same parent is the same category. */
function withoutRepeats(entries: Entry[], nameOf: (entry: Entry) => string, { warnings }: Source): Entry[] {
  const parents = new Set(entries.map(({ parent }) => parent));
  const seen = new Map<string, Entry>();
  return entries.filter((entry) => {
    const key = [entry.parent?.line, entry.parent && nameOf(entry.parent), entry.outside, nameOf(entry)].join(
      "\0",
    );
    const first = seen.get(key);
    if (!first || first.parent !== entry.parent || parents.has(entry)) return seen.set(key, entry);
    warnings.add(entry.line, `${quoted(nameOf(entry))} repeats line ${first.line}, and was skipped`);
    return false;
  });
}
