import { join } from "node:path";
import type { Worker as Thread, WorkerOptions } from "node:worker_threads";
import type { Context } from "@/lib/auth/actor";
import { prepareExported } from "@/lib/images/prepare";
import { JobQueue } from "@/lib/job-queue";
import { log } from "@/lib/log";
import type { ImportEvent, ImportReport } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import type { ImportRequest } from "../import";
import { withLeanHeap } from "../lean-heap";
import type { Message, Order } from "./messages";

interface Watching {
  signal: AbortSignal;
  onEvent?: (event: ImportEvent) => void;
}

// Two imports run at a time, since each may take a gigabyte of memory and a processor.
const turns = new JobQueue(2);
const longestWait = 10 * 60_000;

/**
 * Imports in a thread of its own, so that the server keeps answering however long a stage computes.
 * Aborting ends the thread, and with its connection the transaction. The thread takes over the bytes.
 */
export async function importInWorker(
  context: Context,
  request: ImportRequest,
  { signal, onEvent }: Watching,
): Promise<ImportReport> {
  const home = process.env.ESPALIER_HOME;
  const work = async () => {
    if (signal.aborted) throw cancelled();
    // Only a server has the built worker script, and other requests to answer. Anywhere else, the import runs in this
    // thread.
    if (!home) return (await import("../import")).importFile(context, request, onEvent);
    return inThread(
      join(home, "dist", "import-thread.js"),
      { actor: context.actor, request },
      { signal, onEvent },
    );
  };
  // A waiting import holds its file in memory, so it leaves the queue as soon as its caller stops waiting for the
  // answer.
  const waiting = new AbortController();
  signal.addEventListener("abort", () => waiting.abort(cancelled()), { once: true });
  const busy = new Refusal("busy", "The server is busy with other imports. Try again later");
  const timer = setTimeout(() => waiting.abort(busy), longestWait);
  try {
    return await turns.take(() => withLeanHeap(work), {
      signal: waiting.signal,
      onWait: () => onEvent?.({ progress: { stage: "waiting" } }),
    });
  } finally {
    clearTimeout(timer);
  }
}

const cancelled = () => new Refusal("invalid", "The import was cancelled");

async function inThread(file: string, order: Order, { signal, onEvent }: Watching): Promise<ImportReport> {
  // Hidden from Next's bundler, which would otherwise look for the file itself.
  const { Worker } = (await import(/* turbopackIgnore: true */ "node:worker_threads")) as {
    Worker: new (file: string, options: WorkerOptions) => Thread;
  };
  const { buffer } = order.request.bytes;
  const thread = new Worker(file, {
    workerData: order,
    transferList: buffer instanceof ArrayBuffer ? [buffer] : [],
    resourceLimits: { maxOldGenerationSizeMb: 4_096, maxYoungGenerationSizeMb: 64 },
  });
  try {
    return await new Promise((resolve, reject) => {
      if (signal.aborted) reject(cancelled());
      signal.addEventListener("abort", () => reject(cancelled()), { once: true });
      thread.on("message", (message: Message) => {
        if ("event" in message) onEvent?.(message.event);
        else if ("image" in message)
          prepareExported(Buffer.from(message.image)).then((image) => thread.postMessage(image), reject);
        else if ("report" in message) resolve(message.report);
        else if ("failure" in message)
          reject(Object.assign(new Error(message.failure.message), message.failure));
        else reject(new Refusal(message.refusal.code, message.refusal.message, message.refusal.field));
      });
      thread.on("error", (error: NodeJS.ErrnoException) => {
        const isFull = error.code === "ERR_WORKER_OUT_OF_MEMORY";
        reject(
          isFull
            ? new Refusal("too_large", "This file needs more memory than an import may use. Split it")
            : error,
        );
      });
      thread.on("exit", () => reject(new Error("The import's thread ended without an answer")));
    });
  } finally {
    await thread.terminate();
    if (signal.aborted) log("info", "import.cancelled", { tree: order.request.slug });
  }
}
