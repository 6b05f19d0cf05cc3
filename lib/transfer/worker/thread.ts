import { once } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { database } from "@/db/pool";
import { sqlState } from "@/db/records";
import type { PreparedImage } from "@/lib/images/prepare";
import { describeError } from "@/lib/log";
import { Refusal } from "@/lib/model/refusal";
import { importFile } from "../import";
import type { Message, Order } from "./messages";

// Runs one import, on a connection of its own. Built to dist/import-thread.js.

const { actor, request } = workerData as Order;
const post = (message: Message) => parentPort?.postMessage(message);
async function prepareImage(image: Buffer): Promise<PreparedImage> {
  // A Buffer may be a part of a larger one, all of which would be sent.
  post({ image: new Uint8Array(image) });
  const [prepared] = (await once(parentPort!, "message")) as [PreparedImage];
  return prepared;
}
const db = database();
const last = await importFile({ db, actor }, request, (event) => post({ event }), prepareImage).then(
  (report): Message => ({ report }),
  (error: unknown): Message =>
    error instanceof Refusal
      ? { refusal: { code: error.code, message: error.message, field: error.field } }
      : { failure: { message: describeError(error), code: sqlState(error) } },
);
await db.$client.end({ timeout: 1 });
post(last);
