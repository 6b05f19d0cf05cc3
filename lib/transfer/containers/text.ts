import { titleScore } from "../columns/titles";
import { quoted, refusalAt, type Warnings } from "../problems";
import { guessSeparator, unescaped } from "../shapes/path-syntax";
import { checkRowCount } from "../size";
import { type Row, sampleOf, type Sheet, share } from "./sheet";

export interface Line {
  line: number;
  text: string;
}

/** The lines that are not blank. */
export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const content = text.slice(start, end).trimEnd();
    if (content !== "") checkRowCount(lines.push({ line, text: content }));
    start = end + 1;
  }
  return lines;
}

/** "#1 Sellers" and "#summer" are names. */
export const isComment = (text: string) => /^\s*(#(\s|#|$|[\w -]+[:=])|\/\/)/.test(text);

/** An export starts with this where its names could pass for another shape. */
export const shapeMark = (shape: "paths" | "outline") => `# espalier: ${shape}\n`;
export const markedShape = (text: string) => /^# espalier: (paths|outline)\b/.exec(text)?.[1];

// Spaces, the branches that `tree` draws, bullets, and the dashes that admin lists put before a child.
const indentation = /^(?:[\s│]|\|(?=\s))*(?:(?:[├└]|[|`+]-|\\--)[─-]+\s*|(?:[-*+•◦▪·–—]+\s+)+|[-–—]{2,})?/;
const idInFront = /^(\S+)\s+[-–—:=]\s+(\S.*)$/s;
const numberInFront = /^(\d[\d-]*)\s+(\S.*)$/s;
const numbering = /^(\d+(?:\.\d+)*)[.)]?\s+\S/;

/** One category a line: as an outline, as paths, or numbered. */
export function readText(all: Line[], warnings: Warnings): Sheet {
  const marked = markedShape(all[0]?.text ?? "");
  const content = all.filter(({ text }) => !isComment(text) && /[^\s=_*─│|-]/.test(text));
  if (marked === "paths") return { ...columns(content, ["path"]), separator: ">" };
  if (marked === "outline") return outline(content, warnings);

  const lines = withoutTitle(content, warnings);
  const sample = sampleOf(lines).map(({ text }) => text);
  const hasPaths = share(sample, (text) => /[^\\]>/.test(text)) >= 0.5;
  const indents = new Set(sample.map((text) => widthOf(indentOf(text))));
  if (indents.size > 1 && !hasPaths) return outline(lines, warnings);

  if (startsWithCodes(sample, idInFront)) return coded(lines, idInFront, warnings);
  if (isNumbered(sample) && !hasPaths) return numbered(lines);
  if (guessSeparator(sample) === undefined && startsWithCodes(sample, numberInFront) && sample.length > 2) {
    return coded(lines, numberInFront, warnings);
  }
  const bulleted = share(sample, (text) => /\S/.test(indentOf(text))) > 0.9;
  return columns(bulleted ? lines.map(({ line, text }) => ({ line, text: afterIndent(text) })) : lines, [
    "path",
  ]);
}

const columns = (lines: Line[], roles: string[]): Sheet => ({
  container: "text",
  roles,
  rows: lines.map(({ line, text }) => ({ line, cells: [text] })),
});

export const indentOf = (text: string) => indentation.exec(text)?.[0] ?? "";
export const afterIndent = (text: string) => text.slice(indentOf(text).length);
const widthOf = (indent: string) => indent.replaceAll("\t", "    ").length;

/** A title is a word such as "Categories", or up to three lines that the file's only gap sets apart. */
function withoutTitle(lines: Line[], warnings: Warnings): Line[] {
  const top = lines.slice(0, 200);
  const gaps = top.flatMap(({ line }, i) => (i > 0 && line > (top[i - 1]?.line ?? 0) + 1 ? [i] : []));
  const leads = ({ text }: Line, i: number) =>
    text.includes(">") ||
    indentOf(top[i + 1]?.text ?? "") !== "" ||
    top.some((other, j) => j > i && other.text.includes(text));
  const [gap = 0] = gaps;
  const nested = top.slice(gap).some(({ text }) => text.includes(">") || indentOf(text) !== "");
  let length = gaps.length === 1 && gap <= 3 && nested && !top.slice(0, gap).some(leads) ? gap : 0;
  const next = top[length];
  if (next && top.length > 1 && titleScore([next.text]) > 0 && !leads(next, length)) length++;
  for (const { line, text } of top.slice(0, length))
    warnings.add(line, `${quoted(text)} was skipped as a title`);
  return length > 0 ? lines.slice(length) : lines;
}

function startsWithCodes(sample: string[], pattern: RegExp): boolean {
  const codes = sample.flatMap((text) => pattern.exec(text.trimStart())?.[1] ?? []);
  if (codes.length < sample.length * 0.75 || new Set(codes).size <= codes.length / 2) return false;
  return share(codes, (code) => /[\d/:_]|^[a-z-]+$/.test(code)) > 0.8;
}

function coded(lines: Line[], pattern: RegExp, warnings: Warnings): Sheet {
  const rows: Row[] = [];
  for (const { line, text } of lines) {
    const [, code, rest] = pattern.exec(text.trimStart()) ?? [];
    if (code !== undefined) rows.push({ line, cells: [code, rest] });
    else if (rows.length === 0 && !lines.some((other) => other.text.includes(`${text} >`))) {
      warnings.add(line, `${quoted(text)} was skipped as a title`);
    } else {
      warnings.add(line, `${quoted(text)} has no code in front, as the other lines do`);
      rows.push({ line, cells: ["", text] });
    }
  }
  const hasPaths = guessSeparator(sampleOf(rows).map(({ cells }) => cells[1] ?? "")) !== undefined;
  return { container: "text", rows, roles: ["code", hasPaths ? "path" : "name"] };
}

function isNumbered(sample: string[]): boolean {
  const numbers = sample.map((text) => numbering.exec(text.trimStart())?.[1]);
  const known = new Set(numbers);
  return (
    !known.has(undefined) && numbers.some((n = "") => n.includes(".") && known.has(n.replace(/\.\d+$/, "")))
  );
}

/** "1.2 Fruit" is under "1 Food". The numbers stay in the names, as they do in any other outline. */
function numbered(lines: Line[]): Sheet {
  const rows = lines.map(({ line, text }) => {
    const number = numbering.exec(text.trimStart())?.[1];
    if (number === undefined)
      throw refusalAt(line, `${quoted(text)} has no number in front, as the other lines do`);
    return { line, cells: [text, number, number.replace(/\.?\d+$/, "")] };
  });
  return { container: "text", rows, roles: ["name", "code", "parent"] };
}

/** Turns widths of indentation into depths, whatever the step. */
export class Indents {
  readonly #open: number[] = [];

  constructor(private readonly warnings: Warnings) {}

  depthOf(indent: string, line: number): number {
    const width = widthOf(indent);
    let closed = false;
    while (this.#open.length > 0 && width < (this.#open.at(-1) ?? 0)) closed = this.#open.pop() !== undefined;
    if (width !== this.#open.at(-1)) {
      if (closed) this.warnings.add(line, "The indentation here matches no line above, so check its place");
      this.#open.push(width);
    }
    return this.#open.length - 1;
  }
}

function outline(lines: Line[], warnings: Warnings): Sheet {
  const indents = new Indents(warnings);
  const rows = lines.map(({ line, text }) => ({
    line,
    cells: [unescaped(afterIndent(text))],
    depth: indents.depthOf(indentOf(text), line),
  }));
  return { container: "text", rows, roles: ["name"] };
}
