import { z } from "zod";
import { containers, type ImportEvent, type ImportReport, shapeNames } from "@/lib/model/import-report";
import { exportOptions, importOptions } from "@/lib/model/transfer-options";
import { exportTree, formats } from "@/lib/transfer/export/export";
import { checkFileSize } from "@/lib/transfer/size";
import { openTarget } from "@/lib/transfer/target";
import { importInWorker } from "@/lib/transfer/worker/run";
import { type ApiRequest, Reply } from "../exchange";
import { guardHeaders, guards } from "../guards";
import { operation } from "../operation";
import { problemFor } from "../problem";
import { named, one } from "../schemas";
import { readUpload } from "../upload";

const tag = "Import and export";
const count = z.int32();

const choice = z.object({
  options: z.object({
    records: z.string().optional(),
    shape: z.enum(shapeNames),
    column: z.array(z.string()).optional(),
  }),
  description: z.string(),
  categories: count,
  leftOut: count,
  sample: z.array(z.object({ name: z.string(), depth: count })),
});

const report = named<ImportReport>("ImportReport")(
  z.object({
    created: count,
    moved: count,
    updated: count,
    removed: count,
    items: z.object({ created: count, updated: count, linked: count, unlinked: count }).optional(),
    added: z.object({ locales: z.array(z.string()), fields: z.array(z.string()) }),
    warnings: z.array(
      z.object({ line: count.nullable(), message: z.string(), routine: z.boolean().optional() }),
    ),
    overwrites: z
      .object({ names: count, locale: z.string() })
      .optional()
      .describe("In a dry run: most names would be replaced, so the import needs a `locale`"),
    conflicts: count
      .optional()
      .describe("Cells of an edited export that were also changed in the tree, and keep its value"),
    reading: z.object({
      container: z.enum(containers),
      encoding: z.string().nullable(),
      headerLine: count.nullable(),
      sheets: z.array(z.string()),
      sheet: z.string().nullable(),
      lists: z.array(z.object({ name: z.string(), size: count })).optional(),
      records: z.string().optional(),
      choices: z
        .array(choice)
        .optional()
        .describe("In a `{ reading }` line: the trees that a refused file could mean"),
      saved: count
        .optional()
        .describe("The place in the tree's `readings` of the saved reading that was used"),
      shape: z.enum(shapeNames),
      columns: z.array(
        z.object({ title: z.string(), role: z.string(), used: z.boolean(), samples: z.array(z.string()) }),
      ),
    }),
    version: count.describe("Send that of a dry run as `If-Match`, to apply just what it showed"),
    applied: z.boolean().describe("Whether a change was recorded"),
    preview: z
      .array(
        z.object({
          name: z.string(),
          depth: count,
          status: z.enum(["new", "moved", "changed", "removed", "same"]),
          edited: z.boolean().optional(),
          detail: z.string().optional(),
          omitted: count.optional(),
        }),
      )
      .optional(),
  }),
);

export const transferOperations = [
  operation({
    id: "importFile",
    method: "POST",
    path: "/trees/{slug}/import",
    tag,
    summary: "Import a file, as one change",
    description:
      "An admin's import creates the tree, or adds languages and fields, if need be. Closing the connection cancels it. " +
      "With `Accept: application/x-ndjson` the answer is lines of `{ progress }` and `{ reading }`, then `{ data }` or `{ problem }`.",
    role: "editor",
    headers: guardHeaders,
    query: importOptions.omit({ ifVersion: true }),
    upload: "The file itself, of at most 200 MB",
    answer: one(report),
    async handle({ ctx, params: { slug }, query, request }) {
      await openTarget(ctx, slug);
      const { requestId, ifVersion } = guards(request);
      const order = {
        slug,
        requestId,
        options: query,
        precondition: ifVersion,
        bytes: await readUpload(request, checkFileSize),
      };
      if (!request.headers.get("accept")?.includes(lines)) {
        return { data: await importInWorker(ctx, order, { signal: request.signal }) };
      }
      return streamProgress(request, (signal, onEvent) => importInWorker(ctx, order, { signal, onEvent }));
    },
  }),
  operation({
    id: "exportFile",
    method: "GET",
    path: "/trees/{slug}/export",
    tag,
    summary: "Export a tree, a branch or their items",
    role: "viewer",
    query: exportOptions,
    answer: { media: [...new Set(Object.values(formats).map(({ media }) => media))] },
    async handle({ ctx, params: { slug }, query }) {
      const { filename, media, body } = await exportTree(ctx, slug, query);
      const headers = {
        "Content-Type": media.startsWith("text/") ? `${media}; charset=utf-8` : media,
        "Content-Disposition": `attachment; filename="${filename}"`,
      };
      return new Reply(200, headers, body);
    },
  }),
];

const lines = "application/x-ndjson";

function streamProgress(
  request: ApiRequest,
  run: (signal: AbortSignal, onEvent: (event: ImportEvent) => void) => Promise<ImportReport>,
) {
  const left = new AbortController();
  request.signal.addEventListener("abort", () => left.abort());
  const body = new ReadableStream<Uint8Array>({
    start(stream) {
      const say = (text: string) => left.signal.aborted || stream.enqueue(Buffer.from(`${text}\n`));
      // Blank lines keep the connection open, since a proxy would give up on a stage that is silent for a minute.
      const pulse = setInterval(say, 15_000, "");
      void run(left.signal, (event) => say(JSON.stringify(event)))
        .then((data) => JSON.stringify({ data }))
        .catch((error: unknown) => JSON.stringify({ problem: problemFor(error) }))
        .then((last) => {
          clearInterval(pulse);
          say(last);
          if (!left.signal.aborted) stream.close();
        });
    },
    cancel: () => left.abort(),
  });
  const headers = {
    "Content-Type": lines,
    "Cache-Control": "private, no-store, no-transform",
    "X-Accel-Buffering": "no",
  };
  return new Reply(200, headers, body);
}
