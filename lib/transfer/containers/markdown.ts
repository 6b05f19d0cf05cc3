import type { ImportOptions } from "@/lib/model/transfer-options";
import { guessSeparator, unescaped } from "../notation/paths";
import { quoted, type Warnings } from "../problems";
import { Indents } from "./indents";
import { type Row, sampleOf, type Sheet, share } from "./sheet";
import { asTable } from "./table";
import { type Line, linesOf, readText } from "./text";

const heading = /^ {0,3}(#{1,6})\s+(.*?)(?:\s+#+)?$/;
const bullet = /^(\s*)(?:[-*+]|\d+[.)])\s+(?:\[[ xX]\]\s+)?(.*)$/;
const rule = /^\s*([-*_=])(\s*\1){2,}$/;
const tableRule = /^\s*\|?\s*:?-+:?\s*(\|\s*:?-+:?\s*)+\|?\s*$/;

export function looksLikeMarkdown(head: string, extension: string): boolean {
  if (/^(md|markdown)$/.test(extension)) return true;
  const lines = head.split("\n", 500).filter((line) => line.trim() !== "");
  if (lines.slice(0, 20).some((line) => tableRule.test(line))) return true;
  if (!/^[ct]sv$/.test(extension) && hasPlainItems(lines.map((line) => line.trimEnd()))) return true;
  const headings = lines.filter((line) => heading.test(line));
  // A "#" line at the top may be a comment above plain lines.
  const structured = headings.some((line, i) => line.trimStart().startsWith("##") || line !== lines[i]);
  const marked = share(lines, (line) => heading.test(line) || bullet.test(line));
  return structured ? marked > 0.7 : marked === 1 && headings.length < lines.length;
}

/** Headings from the first line on, with bare names below them: no bullets, prose, paths, columns or indents. */
function hasPlainItems(lines: string[]): boolean {
  const isHeading = lines.map((line) => heading.test(line));
  const sections = isHeading.filter((is, i) => is && isHeading[i + 1] === false).length;
  const names = lines.filter((_, i) => !isHeading[i]);
  const isName = (line: string) =>
    line.length <= 80 && !bullet.test(line) && !/^[\s*=-]|[>|\t]|&gt;|[,;]\S|[.:!?]$/.test(line);
  const isMarked = sections > 1 || (sections === 1 && lines.some((line) => /^##+ \p{L}/u.test(line)));
  return (
    isHeading[0] === true && isMarked && names.every(isName) && guessSeparator(sampleOf(names)) === undefined
  );
}

export function readMarkdown(text: string, options: ImportOptions, warnings: Warnings): Sheet {
  const visible = text.replace(/^---\n(\w+:.*\n)+---\n|<!--[^]*?-->/g, (hidden) =>
    hidden.replace(/[^\n]/g, ""),
  );
  const written = linesOf(visible).filter(({ text }) => !/^\s*```/.test(text));
  const lines = hasPlainItems(written.map(({ text }) => text))
    ? written.map(({ line, text }) => ({ line, text: heading.test(text) ? text : `- ${text}` }))
    : written;
  if (lines !== written && !written.some(({ text }) => text.startsWith("##"))) {
    warnings.add(
      null,
      'Lines that start with "#" were read as categories. If they are comments, start them with "//"',
    );
  }
  const listed = lines.filter(({ text }) => bullet.test(text) && !rule.test(text)).length;
  const cells = lines.filter(({ text }) => text.includes("|"));
  if (cells.length > listed && cells.some(({ text }) => tableRule.test(text))) {
    return asTable(
      "markdown",
      cells.filter(({ text }) => !tableRule.test(text)).map(tableRow),
      options,
      warnings,
    );
  }
  const headings = lines.filter(({ text }) => heading.test(text)).length;
  if (listed + headings < lines.length / 4 || (listed === 0 && headings <= 1)) {
    return { ...readText(lines, warnings), container: "markdown" };
  }
  const rows = outline(withoutTitle(lines.map(underlined), warnings), warnings);
  const nested = rows.some(({ depth }) => depth !== 0);
  if (nested) return { container: "markdown", rows, roles: ["name"] };
  return { container: "markdown", rows: rows.map(({ line, cells }) => ({ line, cells })), roles: ["path"] };
}

const tableRow = ({ line, text }: Line): Row => ({
  line,
  cells: text
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => plain(cell.trim())),
});

/** The other way to write a heading, with === or --- below it. */
function underlined(current: Line, i: number, lines: Line[]): Line {
  const next = lines[i + 1];
  if (next?.line !== current.line + 1 || !/^(={3,}|-{3,})$/.test(next.text)) return current;
  if (bullet.test(current.text) || heading.test(current.text)) return current;
  return { line: current.line, text: `${next.text.startsWith("=") ? "#" : "##"} ${current.text}` };
}

/** A first heading with no other of its rank names the document, not a category. */
function withoutTitle(lines: Line[], warnings: Warnings): Line[] {
  const rankOf = ({ text }: Line) => heading.exec(text)?.[1]?.length ?? Infinity;
  const first = lines.find((line) => heading.test(line.text) || bullet.test(line.text));
  if (!first || rankOf(first) > 6 || lines.some((line) => line !== first && rankOf(line) <= rankOf(first))) {
    return lines;
  }
  warnings.add(first.line, `${quoted(first.text)} was skipped as a title`);
  return lines.filter((line) => line !== first);
}

function outline(lines: Line[], warnings: Warnings): Row[] {
  const rows: Row[] = [];
  let ranks: number[] = [];
  let indents = new Indents(warnings);
  for (const { line, text } of lines) {
    if (rule.test(text)) continue;
    // A line that is all bold is a heading to most people.
    const [, hashes, title] = heading.exec(text) ?? /^()\*\*([^*]+?):?\*\*:?$/.exec(text) ?? [];
    const [, indent, name] = bullet.exec(text) ?? [];
    if (title !== undefined) {
      const rank = hashes?.length || 7;
      ranks = [...ranks.filter((open) => open < rank), rank];
      indents = new Indents(warnings);
      rows.push({ line, cells: [plain(title)], depth: ranks.length - 1 });
    } else if (name !== undefined) {
      rows.push({ line, cells: [plain(name)], depth: ranks.length + indents.depthOf(indent ?? "", line) });
    } else {
      warnings.add(line, `${quoted(text.trim())} is not a heading or a list item, and was skipped`);
    }
  }
  return rows;
}

/** Without links, emphasis and code marks. */
const plain = (text: string) =>
  unescaped(
    text
      .replace(/(?<!\\)!?\[([^[\]]+)\]\([^()]*\)/g, "$1")
      .replace(/(?<![\\\w])(\*{1,3}|_{1,3}|`)(?=\S)([^*`]*?[^\s\\*])\1(?!\w)/g, "$2")
      .replaceAll("&amp;", "&"),
  );
