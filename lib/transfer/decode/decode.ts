import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { Refusal } from "@/lib/model/refusal";
import { lineAt, quoted, refusalAt, type Warnings } from "../problems";
import { checkLineCount } from "../size";
import { guessCodePage } from "./code-page";

export interface Decoded {
  /** With "\n" for every line end, and without a byte-order mark or NULs. */
  text: string;
  encoding: string;
}

const marks = [
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["utf-8", "efbbbf"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
] as const;

export function decode(bytes: Buffer, chosen: string | undefined, warnings: Warnings): Decoded {
  if (chosen !== undefined && !iconv.encodingExists(chosen)) {
    throw new Refusal("invalid", `${quoted(chosen)} is not a known encoding. Try windows-1252`, "encoding");
  }
  const start = bytes.toString("hex", 0, 4);
  const stated = marks.find(([, mark]) => start.startsWith(mark))?.[0] ?? chosen ?? unmarkedUtf16(bytes);
  if (stated === undefined) refuseBinary(bytes);
  const known = stated ?? (isUtf8(bytes) ? "utf-8" : declaredInXml(bytes));

  if (known !== undefined && !/^utf-?8$/i.test(known)) {
    return { text: readable(iconv.decode(bytes, known), known), encoding: known };
  }
  if (isUtf8(bytes)) return { text: normalizeText(bytes.toString("utf8")), encoding: "utf-8" };

  const lossy = normalizeText(bytes.toString("utf8"));
  if (known !== undefined || mostlyUtf8(lossy)) return { text: readable(lossy, "UTF-8"), encoding: "utf-8" };

  const encoding = guessCodePage(bytes);
  const text = readable(iconv.decode(bytes, encoding), encoding);
  const { line, word } = locate(text, text.search(/[^\0-\x7f]/));
  warnings.add(
    line,
    `The file is not Unicode, and was read as ${encoding}. If ${quoted(word)} looks wrong, choose another encoding`,
  );
  return { text, encoding };
}

function normalizeText(text: string): string {
  checkLineCount(text);
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\0+/g, "");
}

function readable(decoded: string, encoding: string): string {
  const text = normalizeText(decoded);
  const at = text.indexOf("\ufffd");
  if (at < 0) return text;
  const { line, word } = locate(text, at);
  throw refusalAt(
    line,
    `${quoted(word)} has a byte that is not valid ${encoding}. Correct it, or choose the file's encoding`,
  );
}

function locate(text: string, at: number) {
  const line = lineAt(text, at);
  const before = /[^\s,;|"]*$/.exec(text.slice(Math.max(0, at - 20), at))?.[0] ?? "";
  return { line, word: before + (/^.[^\s,;|"]*/s.exec(text.slice(at, at + 20))?.[0] ?? "") };
}

/**
 * Whether the text is UTF-8 with a few broken bytes. Text in a legacy code page yields a few valid UTF-8 sequences by
 * chance, but far more broken ones.
 */
function mostlyUtf8(lossy: string): boolean {
  let balance = 0;
  for (let i = 0; i < lossy.length; i++) {
    const unit = lossy.charCodeAt(i);
    if (unit > 0x7f) balance += unit === 0xfffd ? -2 : 1;
  }
  return balance > 0;
}

/**
 * Detects UTF-16 without a byte-order mark. Separators and line ends are ASCII in any script, so UTF-16 has NUL bytes,
 * nearly all at even offsets or nearly all at odd offsets.
 */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 4_096);
  const nuls = (side: number) => head.filter((byte, i) => byte === 0 && i % 2 === side).length;
  const [first, second] = [nuls(0), nuls(1)];
  if (bytes.length % 2 === 1 || Math.max(first, second) < Math.max(2, head.length / 25)) return undefined;
  if (second > first * 5) return "utf-16le";
  return first > second * 5 ? "utf-16be" : undefined;
}

function declaredInXml(bytes: Buffer): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  return name !== undefined && iconv.encodingExists(name) ? name : undefined;
}

function refuseBinary(bytes: Buffer): void {
  const head = bytes.subarray(0, 4_096);
  const controls = head.filter((byte) => byte > 0 && (byte < 9 || (byte > 13 && byte < 26))).length;
  if (controls > Math.max(1, head.length / 100) || bytes.toString("latin1", 0, 5) === "%PDF-") {
    throw new Refusal("invalid", "This is not a text file or a workbook. Save it as CSV, xlsx or JSON");
  }
}
