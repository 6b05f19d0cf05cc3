import { fold } from "@/lib/model/fold";
import { tidy } from "@/lib/model/text";
import { type Outline, UNREAD } from "./outline";
import { readSheet } from "./sheet-text";

export interface Line {
  name: string;
  depth: number;
}

export interface Branch {
  name: string;
  children: Branch[];
  /** Whether it is named in a path, and so stands for the category of that name if there is one. */
  inPath: boolean;
}

const bullet = /^[-*+•]\s+/;

/** The names of a line, from the top down, each with how far it is indented. */
function namesIn(cells: string[]) {
  return cells.flatMap((cell, column) => {
    const indent = column * 4 + cell.length - cell.trimStart().length;
    const names = cell
      .trimStart()
      .replace(bullet, "")
      .split(/\s[>›»]\s/)
      .map(tidy);
    return names.filter(Boolean).map((name) => ({ name, indent }));
  });
}

/**
 * Reads lines that are indented by spaces or tabs, with or without bullets. Each line is a child of the nearest line
 * above it that is indented less. A line of several cells, or one such as `Food > Fruit`, is a path.
 */
export function branchesIn(text: string): Branch[] {
  const top: Branch = { name: "", children: [], inPath: false };
  const open: { branch: Branch; indent: number }[] = [];
  const named = new Map<Branch, Map<string, Branch>>();
  for (const names of readSheet(text).map(namesIn)) {
    const inPath = names.length > 1;
    while (names[0] && (open.at(-1)?.indent ?? -1) >= names[0].indent) open.pop();
    for (const { name, indent } of names) {
      const parent = open.at(-1)?.branch ?? top;
      const siblings = named.get(parent) ?? new Map<string, Branch>();
      const known = siblings.get(fold(name));
      const branch = known && (inPath || known.inPath) ? known : { name, children: [], inPath };
      branch.inPath ||= inPath;
      if (branch !== known) parent.children.push(branch);
      named.set(parent, siblings.set(fold(name), branch));
      open.push({ branch, indent });
    }
  }
  return top.children;
}

export const flattened = (branches: readonly Branch[], depth = 0): Line[] =>
  branches.flatMap(({ name, children }) => [{ name, depth }, ...flattened(children, depth + 1)]);

export const linesOf = (text: string) => flattened(branchesIn(text));

/** The branches as text for the system's clipboard: the names that their open rows show, indented by tabs. */
export function textOf(
  outline: Outline,
  ids: readonly number[],
  open: ReadonlySet<number>,
  depth = 0,
): string {
  return ids
    .filter((id) => id !== UNREAD)
    .map((id) => {
      const below = open.has(id) ? textOf(outline, outline.children(id), open, depth + 1) : "";
      return `${"\t".repeat(depth)}${outline.category(id)?.name ?? ""}\n${below}`;
    })
    .join("");
}

/** A hash (FNV-1a) by which to recognise a text without keeping it. It ignores carriage returns, which Windows adds. */
export function fingerprintOf(text: string): string {
  const plain = text.replaceAll("\r", "");
  let hash = 0x811c9dc5;
  for (let at = 0; at < plain.length; at++) hash = Math.imul(hash ^ plain.charCodeAt(at), 0x01000193);
  return `${plain.length}:${hash}`;
}
