import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import { shapeNames, skippable } from "@/lib/model/import-report";
import { parse, Refusal } from "@/lib/model/refusal";
import { importOptions } from "@/lib/model/transfer-options";
import { importFile } from "@/lib/transfer/import";
import { withLeanHeap } from "@/lib/transfer/lean-heap";
import { checkFileSize, gather } from "@/lib/transfer/size";
import { withContext, withReadingContext } from "./context";
import { describe, printWarnings, progressPrinter } from "./import-output";

type Flags = { tree: string; json?: boolean; dryRun?: boolean; delimiter?: string };

const collect = (value: string, earlier: string[] = []) => [...earlier, value];
const collectListed = (values: string, earlier: string[] = []) => [...earlier, ...values.split(",")];

export function register(program: Command): void {
  program
    .command("import")
    .description("import categories or items from a file, as one change that can be undone")
    .argument(
      "<file>",
      "a table, workbook, JSON, YAML, XML, SQL, text, Markdown or SKOS; - for standard input",
    )
    .requiredOption("--tree <slug>", "the tree, which is created if need be")
    .option("--dry-run", "show what would change, and write nothing")
    .option("--mirror", "make the tree equal the file, order included, and trash the rest")
    .option("--texts-only", "change only the texts of the categories that the tree already has")
    .option(
      "--skip <kind>",
      `leave out a kind of change (${skippable.join(", ")}); may be repeated`,
      collectListed,
    )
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
    .option("--records <list>", "the sheet, table or list that holds the categories")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--unused-as-fields", "make a field of each column that would not be used")
    .option("--keep-entities", "leave HTML entities such as &amp; in names as they are")
    .option("--save-reading", "save these corrections with the tree, for later files with these columns")
    .option("--no-saved-reading", "read the file without any saved reading")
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
      printWarnings(report);
      if (options.saveReading && !options.dryRun) console.error("The reading is saved with the tree.");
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
