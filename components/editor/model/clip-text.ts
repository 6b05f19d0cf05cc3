import { tidy } from "@/lib/model/text";
import { type Outline, UNREAD } from "./outline";

export interface Line {
  name: string;
  depth: number;
}

const bullet = /^[-*+•]\s+/;

/**
 * Reads lines that are indented by spaces or tabs, with or without bullets. Each line is a child of the nearest
 * line above it that is indented less.
 */
export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  const indents: number[] = [];
  for (const line of text.split(/\r\n|[\n\r]/)) {
    const name = tidy(line.trimStart().replace(bullet, ""));
    if (!name) continue;
    const indent = line.slice(0, line.length - line.trimStart().length).replaceAll("\t", "    ").length;
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    lines.push({ name, depth: indents.length });
    indents.push(indent);
  }
  return lines;
}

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
