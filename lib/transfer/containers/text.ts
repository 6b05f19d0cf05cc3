import { guessSeparator, unescaped } from "../notation/paths";
import { quoted, refusalAt, type Warnings } from "../problems";
import { checkLength, checkRowCount } from "../size";
import { titleScore } from "../titles/roles";
import { afterIndent, indentOf, Indents, widthOf } from "./indents";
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
    checkLength("line", end - start, line, "Check that the file has line ends");
    const content = text.slice(start, end).trimEnd();
    if (content !== "") checkRowCount(lines.push({ line, text: content }));
    start = end + 1;
  }
  return lines;
}

/** Whether a line is a comment. "#1 Sellers" and "#summer" are names, not comments. */
export const isComment = (text: string) => /^\s*(#(\s|#|$|[\w -]+[:=])|\/\/)/.test(text);

/** The comment that starts a text export if its names could be mistaken for another shape. */
export const shapeMark = (shape: "paths" | "outline") => `# espalier: ${shape}\n`;
export const markedShape = (text: string) => /^# espalier: (paths|outline)\b/.exec(text)?.[1];

const idInFront = /^(\S+)\s+[-–—:=]\s+(\S.*)$/s;
const numberInFront = /^(\d[\d-]*)\s+(\S.*)$/s;
const labelInFront = /^([A-Z]+\d[\d.-]*)\s+(\S.*)$/s;
const numbering = /^(\d+(?:\.\d+)*)[.)]?\s+\S/;

/** One category a line: as an outline, as paths, or numbered. */
export function readText(all: Line[], warnings: Warnings): Sheet {
  for (const { line, text } of all) checkLength("line", text.length, line);
  const marked = markedShape(all[0]?.text ?? "");
  const content = all.filter(({ text }) => !isComment(text) && /[^\s=_*─│|-]/.test(text));
  if (marked === "paths") return { ...columns(content, ["path"]), separator: ">", isVerbatim: true };
  if (marked === "outline") return { ...outline(content, warnings), isVerbatim: true };

  const lines = withoutTitle(withPlainMarks(withoutSummary(content, warnings)), warnings);
  const sample = sampleOf(lines).map(({ text }) => text);
  const hasPaths = share(sample, (text) => /[^\\]>/.test(text)) >= 0.5;
  const indents = new Set(sample.map((text) => widthOf(indentOf(text))));
  if (indents.size > 1 && !hasPaths) {
    const names = sample.map(afterIndent);
    const isCoded =
      startsWithCodes(names, idInFront) && lines.every(({ text }) => idInFront.test(afterIndent(text)));
    const isVerbatim = lines.some(({ text }) => text.includes("\\&"));
    return { ...outline(lines, warnings, isCoded), isVerbatim };
  }

  if (startsWithCodes(sample, idInFront)) return coded(lines, idInFront, warnings);
  if (isNumbered(sample) && !hasPaths) return numbered(lines);
  if (guessSeparator(sample) === undefined && startsWithCodes(sample, numberInFront) && sample.length > 2) {
    return coded(lines, numberInFront, warnings);
  }
  if (
    hasPaths &&
    startsWithCodes(sample, numberInFront) &&
    extendEachOther(sample, numberInFront, 2, /\s*>[^>]*$/)
  ) {
    return coded(lines, numberInFront, warnings);
  }
  if (startsWithCodes(sample, labelInFront) && extendEachOther(sample, labelInFront, 1, /[.-]\d+$/)) {
    return coded(lines, labelInFront, warnings);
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

const summary = /^(\d+ director(y|ies)(, \d+ files?)?|(grand )?total\s*[:=]?\s*[\d,. ]+( \p{L}+)?)$/iu;
const drawingHead = /^(\.\/?|[A-Z]:\.|Folder PATH listing.*|Volume serial number .*)$/;

/** Drops a last line that counts the others, and what the `tree` command prints above its drawing. */
function withoutSummary(lines: Line[], warnings: Warnings): Line[] {
  const start = Math.max(
    0,
    lines.findIndex(({ text }) => !drawingHead.test(text)),
  );
  const last = lines.at(-1);
  const hasSummary = last !== undefined && lines.length > 2 && summary.test(last.text);
  if (hasSummary) warnings.add(last.line, `${quoted(last.text)} was skipped as a summary`);
  return start > 0 || hasSummary ? lines.slice(start, hasSummary ? -1 : undefined) : lines;
}

/** Drops the file's title: a word such as "Categories", or up to three lines above the file's only blank gap. */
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

/**
 * Whether some line extends another, as "A > B" extends "A". It compares the group `part` of `pattern`, with `ending`
 * removed from the longer line.
 */
function extendEachOther(sample: string[], pattern: RegExp, part: number, ending: RegExp): boolean {
  const parts = new Set(sample.flatMap((text) => pattern.exec(text)?.[part] ?? []));
  return [...parts].some((text) => ending.test(text) && parts.has(text.replace(ending, "")));
}

/** Paths copied from a page's source have `&gt;`, and some outlines are indented by ">", as quotes are. */
function withPlainMarks(lines: Line[]): Line[] {
  const sample = sampleOf(lines).map(({ text }) => text);
  const changed = (change: (text: string) => string) =>
    lines.map(({ line, text }) => ({ line, text: change(text) }));
  const marked = sample.filter((text) => text.includes(">"));
  if (marked.length === 0 && share(sample, (text) => text.includes("&gt;")) >= 0.2) {
    return changed((text) => text.replaceAll("&gt;", ">"));
  }
  const isQuoted =
    marked.length > 0 && marked[0] !== sample[0] && marked.every((text) => /^(> ?)*> [^>]+$/.test(text));
  return isQuoted ? changed((text) => text.replace(/^[> ]+/, (marks) => marks.replace(/> */g, " "))) : lines;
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

function outline(lines: Line[], warnings: Warnings, isCoded = false): Sheet {
  const indents = new Indents(warnings);
  const rows = lines.map(({ line, text }) => ({
    line,
    cells: [afterIndent(text)],
    depth: indents.depthOf(indentOf(text), line),
  }));
  rows.forEach((row, i) => {
    const [text = ""] = row.cells;
    // A colon that leads to the lines below is no part of the name.
    const name = unescaped((rows[i + 1]?.depth ?? 0) > row.depth ? text.replace(/(?<=[^\\]):$/, "") : text);
    row.cells = isCoded ? (idInFront.exec(name)?.slice(1) ?? ["", name]) : [name];
  });
  return { container: "text", rows, roles: isCoded ? ["code", "name"] : ["name"] };
}
