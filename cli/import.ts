import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import { type ImportEvent, type ImportReport, shapeNames } from "@/lib/model/import-report";
import { parse, Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import { importOptions } from "@/lib/model/transfer-options";
import { importFile } from "@/lib/transfer/import";
import { withLeanHeap } from "@/lib/transfer/lean-heap";
import { checkFileSize, gather } from "@/lib/transfer/size";
import { withContext, withReadingContext } from "./context";

type Flags = { tree: string; json?: boolean; dryRun?: boolean; delimiter?: string };

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export function register(program: Command): void {
  program
    .command("import")
    .description("import categories or items from a file, as one change that can be undone")
    .argument("<file>", "CSV, TSV, xlsx, JSON, text, Markdown or SKOS; - for standard input")
    .requiredOption("--tree <slug>", "the tree, which is created if need be")
    .option("--dry-run", "show what would change, and write nothing")
    .option("--mirror", "make the tree equal the file, order included, and trash the rest")
    .option("--locale <tag>", "the language of the names in the file")
    .option("--encoding <name>", "such as windows-1252, for a file that is not Unicode")
    .option(
      "--column <title=role>",
      "correct a column, as in 2=parent or Titel=name:de; may be repeated",
      collect,
    )
    .addOption(new Option("--shape <shape>", "how the rows tell their hierarchy").choices(shapeNames))
    .option("--header-line <number>", "the line of the column titles, or 0 for none", Number)
    .option("--delimiter <character>", "what stands between columns, or the word tab")
    .option("--separator <text>", "what stands between the names of a path")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--json", "print the result as JSON")
    .action(async (filename: string, { tree, json, ...flags }: Flags) => {
      const delimiter = flags.delimiter?.replace(/^(tab|\\t)$/, "\t");
      const options = parse(importOptions, {
        ...flags,
        delimiter,
        filename: filename === "-" ? undefined : filename,
        preview: flags.dryRun && !json,
      });
      const bytes = await load(filename);
      const report = await (options.dryRun ? withReadingContext : withContext)((context) =>
        withLeanHeap(() =>
          importFile(context, { slug: tree, bytes, options }, progressPrinter(bytes.length)),
        ),
      );
      for (const { line, message } of report.warnings)
        say(`warning: ${line === null ? "" : `line ${line}: `}${message}`);
      console.log(json ? JSON.stringify(report) : describe(report, options.dryRun ?? false));
    });
}

async function load(path: string): Promise<Uint8Array> {
  if (path === "-") return gather(process.stdin);
  try {
    checkFileSize((await stat(path)).size);
    return await gather(createReadStream(path, { highWaterMark: 2 ** 22 }));
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: "there is no such file",
      EISDIR: "it is a folder",
      EACCES: "access is denied",
    };
    const cause = causes[(error as NodeJS.ErrnoException).code ?? ""];
    throw cause ? new Refusal("invalid", `Can't read ${path}: ${cause}`) : error;
  }
}

/** Replaces control characters, so that text from a file can't send escape sequences to the terminal. */
const printable = (text: string) => text.replace(/\p{Cc}/gu, "\ufffd");
const say = (text: string) => console.error(printable(text));

/**
 * Makes the listener that prints how the file was read. For a large file it also prints each stage, and
 * the progress in tenths.
 */
function progressPrinter(size: number): (event: ImportEvent) => void {
  let last = "";
  return (event) => {
    if ("reading" in event) {
      const { container, encoding, shape, columns } = event.reading;
      const roles = columns
        .filter(({ used }) => used)
        .map(({ title, role }) => (title === role ? role : `${title}=${role}`));
      say(
        `Read as ${[container, encoding, `shape ${shape}`].filter(Boolean).join(", ")}: ${roles.join(", ")}`,
      );
    } else if (size > 1_000_000) {
      const { stage, done } = event.progress;
      const line = `${stage}…${done === undefined ? "" : ` ${Math.floor(done * 10) * 10}%`}`;
      if (line !== last) say((last = line));
    }
  };
}

const signs = { new: "+", moved: ">", changed: "~", removed: "-", same: " " };
const mostLines = 200;

function describe(
  { created, moved, updated, removed, items, added, preview = [] }: ImportReport,
  dryRun: boolean,
): string {
  const lines = preview
    .slice(0, mostLines)
    .map(({ status, depth, name, detail }) =>
      printable(`${signs[status]} ${"  ".repeat(depth)}${name}${detail ? ` (${detail})` : ""}`),
    );
  if (preview.length > mostLines) lines.push("  …");
  const list = (counts: object) =>
    Object.entries(counts)
      .map(([word, count]) => counted(Number(count), word, word))
      .join(", ");
  lines.push(`Categories: ${list({ created, moved, updated, removed })}`);
  if (items) lines.push(`Items: ${list(items)}`);
  if (added.locales.length > 0) lines.push(`Languages added: ${added.locales.join(", ")}`);
  if (added.fields.length > 0) lines.push(printable(`Fields added: ${added.fields.join(", ")}`));
  if (dryRun) lines.push("This was a dry run: nothing was written.");
  return lines.join("\n");
}
