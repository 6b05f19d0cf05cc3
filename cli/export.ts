import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { chown, rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { exportFormats } from "@/lib/model/export-formats";
import { Refusal } from "@/lib/model/refusal";
import type { ExportOptions } from "@/lib/model/transfer-options";
import { exportTree } from "@/lib/transfer/export/export";
import { withReadingContext } from "./context";

export function register(program: Command): void {
  program
    .command("export")
    .description("write a tree or a branch to a file, or to standard output")
    .requiredOption("--tree <slug>", "the tree")
    .addOption(new Option("--format <format>", "what to write").choices(exportFormats).default("json"))
    .option("--out <file>", "write here instead of to standard output")
    .option("--branch <id>", "only this category and what is under it", Number)
    .option("--locale <tag>", "the language of paths, outline and dot")
    .option("--items", "the items with their categories, as csv, xlsx or json")
    .option("--no-images", "leave the files of the images out of json")
    .action(({ tree, out, ...options }: ExportOptions & { tree: string; out?: string }) =>
      withReadingContext(async (context) => {
        if (options.format === "xlsx" && out === undefined && process.stdout.isTTY) {
          throw new Refusal("invalid", "A workbook can't be shown here. Give --out FILE");
        }
        const { body } = await exportTree(context, tree, options);
        if (out === undefined) await pipeline(body, process.stdout, { end: false });
        else await save(body, out);
      }),
    );
}

/**
 * Writes to a temporary file and then renames it, so that an export that fails halfway does not replace a good
 * file. A device or a pipe is written directly.
 */
async function save(body: ReadableStream<Uint8Array>, path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const unfinished = existing && !existing.isFile() ? path : `${path}.${randomUUID().slice(0, 8)}.part`;
  try {
    await pipeline(body, createWriteStream(unfinished, { mode: existing?.mode }));
    if (unfinished === path) return;
    // When root replaces a user's file, the new file must still belong to that user.
    if (existing && process.getuid?.() === 0) await chown(unfinished, existing.uid, existing.gid);
    await rename(unfinished, path);
  } catch (error) {
    if (unfinished !== path) await rm(unfinished, { force: true }).catch(() => undefined);
    const { code = "" } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = {
      ENOENT: "its folder does not exist",
      EISDIR: "it is a folder",
      EACCES: "access is denied",
    };
    throw causes[code] ? new Refusal("invalid", `Can't write ${path}: ${causes[code]}`) : error;
  }
}
