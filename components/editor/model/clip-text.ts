import { tidy } from "@/lib/model/text";
import { type Outline, UNREAD } from "./outline";

export interface Line {
  name: string;
  depth: number;
}

const bullet = /^[-*+•]\s+/;

/** Reads indented lines, by spaces or tabs and with or without bullets. Each is a child of the last one less indented. */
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

/** The branches as other programs get them: what is on screen of them, indented by tabs. */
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

/** Tells one text from another without keeping it (FNV-1a). Windows adds carriage returns, which don't count. */
export function fingerprintOf(text: string): string {
  const plain = text.replaceAll("\r", "");
  let hash = 0x811c9dc5;
  for (let at = 0; at < plain.length; at++) hash = Math.imul(hash ^ plain.charCodeAt(at), 0x01000193);
  return `${plain.length}:${hash}`;
}
