import type { Container } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { guessDelimiter, readDelimited } from "./containers/delimited";
import { looksLikeMarkdown, readMarkdown } from "./containers/markdown";
import { onlyList, type RecordList } from "./containers/record-list";
import { type Sheet, share } from "./containers/sheet";
import { readSql } from "./containers/sql";
import { asTable } from "./containers/table";
import { linesOf, markedShape, readText } from "./containers/text";
import { listsOfWorkbook } from "./containers/workbook";
import { decode } from "./decode/decode";
import { listsOfDocument } from "./documents/document";
import { parseJson } from "./documents/json";
import { isGroup } from "./documents/value";
import { lineAt, refusalAt, type Warnings } from "./problems";

export interface Opened {
  container: Container;
  /** Null for a workbook, which states its own. */
  encoding: string | null;
  lists: RecordList[];
}

type Contents = Omit<Opened, "encoding">;

/** Tells the container by its content. The extension only settles what content leaves open. */
export async function openFile(bytes: Buffer, options: ImportOptions, warnings: Warnings): Promise<Opened> {
  const magic = bytes.toString("hex", 0, 4);
  if (magic === "504b0304" || magic === "d0cf11e0") return { ...(await openWorkbook(bytes)), encoding: null };
  if (magic.startsWith("1f8b")) throw new Refusal("invalid", "This file is compressed. Unpack it first");

  const { text, encoding } = decode(bytes, options.encoding, warnings);
  if (!/\S/.test(text)) throw new Refusal("invalid", "The file is empty");
  refuseEndlessSpace(text);
  return { ...(await openText(unfenced(text), options, warnings)), encoding };
}

async function openWorkbook(bytes: Buffer): Promise<Contents> {
  const isOds = bytes.includes("META-INF/manifest.xml") && !bytes.includes("[Content_Types].xml");
  const [container, tabs] =
    bytes[0] === 0xd0
      ? (["xls", await (await import("./containers/xls")).readXls(bytes)] as const)
      : isOds
        ? (["ods", (await import("./containers/ods")).readOds(bytes)] as const)
        : (["xlsx", await (await import("./containers/xlsx")).readXlsx(bytes)] as const);
  return { container, lists: listsOfWorkbook(container, tabs) };
}

const whole = (sheet: Sheet): Contents => ({ container: sheet.container, lists: onlyList(() => sheet) });

function table(text: string, delimiter: string): Contents {
  const grid = readDelimited(text, delimiter);
  return {
    container: "csv",
    lists: onlyList((options, warnings) => asTable("csv", grid, options, warnings)),
  };
}

async function openText(text: string, options: ImportOptions, warnings: Warnings): Promise<Contents> {
  const extension = /\.(\w+)$/.exec(options.filename ?? "")?.[1]?.toLowerCase() ?? "";
  const head = text.slice(0, 100_000);
  const plain = (): Contents => ({
    container: "text",
    lists: onlyList((_, own) => readText(linesOf(text), own)),
  });
  if (options.delimiter !== undefined) return table(text, options.delimiter);
  if (markedShape(head)) return plain();

  const start = head.replace(/^(?:\s|\/\/.*|\/\*[^]*?\*\/)+/, "");
  const isYamlFile = /^ya?ml$/.test(extension);
  if (
    /^(json[lc]?|ndjson|jsonld)$/.test(extension) ||
    (/^(\{\s*["}/]|\[\s*[{["\]/])/.test(start) && !isYamlFile)
  )
    return openJson(text, warnings);
  if (
    /^(html?|php|js|dot)$/.test(extension) ||
    /^<(!doctype )?html\b/i.test(start) ||
    /^(digraph|<\?php)\s/m.test(head)
  )
    throw new Refusal("invalid", "HTML and program code can't be imported. Save it as CSV, xlsx or JSON");
  if (isXml(start, text) || /^(xml|rdf|owl|opml)$/.test(extension)) return openXml(text);
  if (
    /^(ttl|nt|n3)$/.test(extension) ||
    /^[^\S\n]*(@?(prefix\s+[\w.-]*:|base)\s*<|<\S+>\s+<\S+>\s)/im.test(head)
  )
    return whole((await import("./containers/skos")).readTurtle(text));
  if (extension === "sql" || (sqlStatement.test(head) && !/^[ct]sv$/.test(extension)))
    return { container: "sql", lists: readSql(text) };
  if (isYamlFile || (!/^([ct]sv|md)$/.test(extension) && looksLikeYaml(head))) {
    const root = (await import("./documents/yaml")).parseYaml(text);
    return { container: "yaml", lists: listsOfDocument(root, "yaml") };
  }
  if (looksLikeMarkdown(head, extension))
    return {
      container: "markdown",
      lists: onlyList((given, own) => readMarkdown(text, given, own)),
    };

  const delimiter = guessDelimiter(head, extension);
  return delimiter === undefined ? plain() : table(text, delimiter);
}

async function openJson(text: string, warnings: Warnings): Promise<Contents> {
  const root = parseJson(text);
  const mayBeSkos = /"@(context|id)"/.test(text.slice(0, 100_000)) && /skos|prefLabel/.test(text);
  const concepts =
    mayBeSkos && isGroup(root) && (await (await import("./documents/json-ld")).readJsonLd(root, warnings));
  const lists = listsOfDocument(root, "json");
  if (!concepts) return { container: "json", lists };
  // The plain lists stay within reach, since a context may leave out keys that matter.
  const own: RecordList = {
    name: "concepts",
    size: concepts.rows.length,
    standing: "expected",
    beside: [],
    open: () => concepts,
  };
  const plain = lists.map((list): RecordList => ({
    ...list,
    name: list.name === own.name ? ".concepts" : list.name,
    standing: "inner",
  }));
  return { container: "json-ld", lists: [own, ...plain] };
}

async function openXml(text: string): Promise<Contents> {
  const rootTag = /<(?![?!])[^>]*>/.exec(text.slice(0, 100_000).replace(/<!--[^]*?-->/g, ""))?.[0] ?? "";
  if (
    /^<([\w-]+:)?(RDF|Concept|ConceptScheme|Description)\b/.test(rootTag) &&
    /skos|22-rdf-syntax-ns#|&rdf;/.test(rootTag)
  )
    return whole((await import("./containers/skos")).readRdfXml(text));
  if (/^<(\w+:)?Workbook\b[^>]*office:spreadsheet/.test(rootTag)) {
    const { tabsOfSpreadsheetXml } = await import("./containers/spreadsheet-xml");
    return { container: "xls", lists: listsOfWorkbook("xls", tabsOfSpreadsheetXml(text)) };
  }
  if (rootTag.startsWith("<office:document"))
    return {
      container: "ods",
      lists: listsOfWorkbook("ods", (await import("./containers/ods")).tabsIn(text)),
    };
  return {
    container: "xml",
    lists: listsOfDocument((await import("./documents/xml")).parseXml(text), "xml"),
  };
}

/** Without a declaration, only a text that ends with the tag that it starts with: `<b>New</b>` may be a name. */
function isXml(start: string, text: string): boolean {
  if (/^<(\?xml|!|(\w+:)?RDF\b|\w+(:\w+)?\s+xmlns)/i.test(start)) return true;
  const tag = /^<([\p{L}_][^\s<>/]*)[^<>]*>\s*</u.exec(start)?.[1];
  return tag !== undefined && text.trimEnd().endsWith(`</${tag}>`);
}

const sqlStatement =
  /^\s*((INSERT|REPLACE)\s+(IGNORE\s+)?INTO\s[^]{1,2000}?\bVALUES\b|CREATE TABLE\s[^(]{1,200}\(|COPY .* FROM stdin)/im;

/** An outline may end its lines with colons too, so only the keys of records tell YAML from it. */
function looksLikeYaml(head: string): boolean {
  const lines = head.split("\n", 200).filter((line) => /^\s*[^\s#]/.test(line));
  const keys = lines.map((line) => /^\s*(?:- +)?["']?([a-z_]\w*)["']?: +\S/.exec(line)?.[1]).filter(Boolean);
  const isRecords =
    keys.length >= lines.length / 3 &&
    share(keys, (key) => keys.indexOf(key) !== keys.lastIndexOf(key)) > 0.5;
  return isRecords || /^ +(children|parent(_id)?):( |$)|^ *- (name|id): /m.test(head);
}

/**
 * Refuses an extremely long run of spaces, which the reader of any container would go through one character at a time.
 */
function refuseEndlessSpace(text: string): void {
  const at = text.search(/(?<![ \t])[ \t]{50000}/);
  if (at >= 0) throw refusalAt(lineAt(text, at), "There are 50,000 spaces or tabs in a row", "too_large");
}

/** Without the code fence that comes along from a README or a chat. Line numbers stay. */
function unfenced(text: string): string {
  const opening = /^(\s*)```\w*[ \t]*(?=\n)/.exec(text);
  if (!opening || !text.trimEnd().endsWith("```")) return text;
  return opening[1]! + text.slice(opening[0].length, text.lastIndexOf("```"));
}
