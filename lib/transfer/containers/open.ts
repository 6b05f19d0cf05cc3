import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { decode } from "../decode/decode";
import { lineAt, refusalAt, type Warnings } from "../problems";
import { guessDelimiter, readDelimited } from "./delimited";
import { readJson } from "./json";
import { looksLikeMarkdown, readMarkdown } from "./markdown";
import type { Sheet } from "./sheet";
import { linesOf, markedShape, readText } from "./text";

const unread = "Save it as CSV, xlsx or JSON";

/** Tells the container by its content. The extension only settles what content leaves open. */
export async function openFile(
  bytes: Buffer,
  options: ImportOptions,
  warnings: Warnings,
): Promise<{ sheet: Sheet; encoding: string | null }> {
  const magic = bytes.toString("hex", 0, 4);
  if (magic === "504b0304") {
    const { readXlsx } = await import("./xlsx");
    return { sheet: await readXlsx(bytes, options, warnings), encoding: null };
  }
  if (magic === "d0cf11e0") {
    throw new Refusal("invalid", `This is an old .xls workbook, or one with a password. ${unread}`);
  }
  if (magic.startsWith("1f8b")) throw new Refusal("invalid", "This file is compressed. Unpack it first");

  const { text, encoding } = decode(bytes, options.encoding, warnings);
  if (!/\S/.test(text)) throw new Refusal("invalid", "The file is empty");
  refuseEndlessSpace(text);
  return { sheet: await readContainer(unfenced(text), options, warnings), encoding };
}

async function readContainer(text: string, options: ImportOptions, warnings: Warnings): Promise<Sheet> {
  const extension = /\.(\w+)$/.exec(options.filename ?? "")?.[1]?.toLowerCase() ?? "";
  const head = text.slice(0, 100_000);
  if (options.delimiter !== undefined) return readDelimited(text, options.delimiter, options, warnings);
  if (markedShape(head)) return readText(linesOf(text), warnings);

  const start = head.replace(/^(?:\s|\/\/.*|\/\*[^]*?\*\/)+/, "");
  if (/^(json[lc]?|ndjson)$/.test(extension) || /^(\{\s*["}/]|\[\s*[{["\]/])/.test(start)) {
    return readJson(text, options, warnings);
  }
  if (
    /^<(\?xml|!|(\w+:)?RDF\b|html\b|\w+(:\w+)?\s+xmlns)/i.test(start) ||
    /^(xml|rdf|owl)$/.test(extension)
  ) {
    return (await import("./skos")).readRdfXml(text);
  }
  if (
    /^(ttl|nt|n3)$/.test(extension) ||
    /^[^\S\n]*(@?(prefix\s+[\w.-]*:|base)\s*<|<\S+>\s+<\S+>\s)/im.test(head)
  ) {
    return (await import("./skos")).readTurtle(text);
  }
  if (/^(ya?ml|sql|html?|php|js|dot)$/.test(extension) || otherSyntax.test(head)) {
    throw new Refusal("invalid", `YAML, SQL, HTML and program code can't be imported. ${unread}`);
  }
  if (looksLikeMarkdown(head, extension)) return readMarkdown(text, options, warnings);

  const delimiter = guessDelimiter(head, extension);
  if (delimiter !== undefined) return readDelimited(text, delimiter, options, warnings);
  return readText(linesOf(text), warnings);
}

/**
 * Refuses an extremely long run of spaces, which the reader of any container would go through one character at a time.
 */
function refuseEndlessSpace(text: string): void {
  const at = text.search(/(?<![ \t])[ \t]{50000}/);
  if (at >= 0) throw refusalAt(lineAt(text, at), "There are 50,000 spaces or tabs in a row", "too_large");
}

const otherSyntax =
  /^(INSERT INTO|CREATE TABLE|digraph|<\?php)\s|^ +(children|parent(_id)?):( |$)|^ *- (name|id): /m;

/** Without the code fence that comes along from a README or a chat. Line numbers stay. */
function unfenced(text: string): string {
  const opening = /^(\s*)```\w*[ \t]*(?=\n)/.exec(text);
  if (!opening || !text.trimEnd().endsWith("```")) return text;
  return opening[1]! + text.slice(opening[0].length, text.lastIndexOf("```"));
}
