import { sql } from "drizzle-orm";
import type { Context } from "@/lib/auth/actor";
import { inQueue, shareOf } from "@/lib/job-queue";
import type { ExportFormat } from "@/lib/model/export-formats";
import { parse, Refusal } from "@/lib/model/refusal";
import { type ExportOptions, exportOptions } from "@/lib/model/transfer-options";
import { openTree } from "@/lib/trees/open";
import { csv } from "./csv";
import { dot, skos } from "./graphs";
import { itemsAsJson, json } from "./json";
import { outline, paths } from "./lines";
import { openSource, type Source } from "./source";
import { categoryTable, itemTable, nestedSetTable } from "./tables";
import { xlsx } from "./xlsx";

type Chunks = AsyncIterable<string | Uint8Array>;

export const formats: Record<
  ExportFormat,
  { media: string; ending: string; write(source: Source): Chunks | Promise<Chunks> }
> = {
  json: { media: "application/json", ending: ".json", write: json },
  csv: { media: "text/csv", ending: ".csv", write: (source) => csv(categoryTable(source)) },
  xlsx: {
    media: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ending: ".xlsx",
    write: (source) => xlsx(categoryTable(source)),
  },
  paths: { media: "text/plain", ending: "-paths.txt", write: paths },
  outline: { media: "text/plain", ending: "-outline.txt", write: outline },
  "nested-set": {
    media: "text/csv",
    ending: "-nested-set.csv",
    write: async (source) => csv(await nestedSetTable(source)),
  },
  skos: { media: "text/turtle", ending: ".ttl", write: skos },
  dot: { media: "text/vnd.graphviz", ending: ".dot", write: dot },
};
const itemFormats = { csv, xlsx, json: itemsAsJson };

export interface Exported {
  filename: string;
  media: string;
  body: ReadableStream<Uint8Array>;
}

/** Milliseconds that an export waits for its turn, and for its reader to take the next piece. */
const timeoutMs = 60_000;

/** Streams a tree or a branch from one snapshot. Any refusal comes before the first byte. */
export async function exportTree(context: Context, slug: string, input: ExportOptions): Promise<Exported> {
  const options = parse(exportOptions, input);
  const { media, ending } = formats[options.format];
  await openTree(context, slug, "viewer");
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();

  return new Promise((resolve, reject) => {
    const filename = `${slug}${options.items ? "-items" : ""}${ending}`;
    const start = () => resolve({ filename, media, body: readable });
    const send = async (chunk: string | Uint8Array) => {
      start();
      let timer: NodeJS.Timeout | undefined;
      const stalled = new Promise(
        (_, fail) => (timer = setTimeout(fail, timeoutMs, new Error("The reader stalled"))),
      );
      await Promise.race([writer.write(Buffer.from(chunk)), stalled]).finally(() => clearTimeout(timer));
    };
    inTurn(context, () => inSnapshot(context, slug, options, send))
      .then(() => {
        start();
        return writer.close();
      })
      .catch((error: unknown) => {
        reject(error instanceof Error ? error : new Error(String(error)));
        writer.abort(error).catch(() => undefined);
      });
  });
}

/**
 * Queues an export for the exports' share of the connection pool. An export holds a connection for as long as its
 * reader takes, and must leave the rest of the pool to others.
 */
function inTurn({ db }: Context, work: () => Promise<void>): Promise<void> {
  const waiting = new AbortController();
  const busy = new Refusal("busy", "The server is busy with other exports. Try again in a moment");
  const timer = setTimeout(() => waiting.abort(busy), timeoutMs);
  return inQueue(db, shareOf(db, "exports"), work, waiting).finally(() => clearTimeout(timer));
}

function inSnapshot(
  context: Context,
  slug: string,
  options: ExportOptions,
  send: (chunk: string | Uint8Array) => Promise<void>,
) {
  const { format, branch, items } = options;
  return context.db.transaction(
    async (db) => {
      await db.execute(
        sql`select set_config('jit', 'off', true), set_config('idle_in_transaction_session_timeout', '5min', true)`,
      );
      const tree = await openTree({ ...context, db }, slug, "viewer");
      const { locale = tree.locales[0] } = options;
      if (!tree.locales.includes(locale)) {
        throw new Refusal(
          "invalid",
          `This tree has no language ${locale}, only ${tree.locales.join(", ")}`,
          "locale",
        );
      }
      const source = await openSource(db, tree, { ...options, locale });
      if (items && format !== "csv" && format !== "xlsx" && format !== "json") {
        throw new Refusal("invalid", "Items can be exported as csv, xlsx or json", "format");
      }
      const chunks = items
        ? itemFormats[format as keyof typeof itemFormats](await itemTable(source, branch !== undefined))
        : await formats[format].write(source);
      for await (const chunk of chunks) await send(chunk);
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}
