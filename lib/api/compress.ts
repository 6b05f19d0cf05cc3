import { promisify } from "node:util";
import { gzip, gzipSync } from "node:zlib";
import type { SentHeaders } from "@/lib/auth/origin";
import { Reply } from "./exchange";

export function acceptsGzip(headers: SentHeaders): boolean {
  const accepted = headers.get("accept-encoding");
  if (!accepted) return false;
  const entry =
    /(?:^|,)\s*(?:x-)?gzip\s*(?:;([^,]*))?(?:,|$)/i.exec(accepted) ??
    /(?:^|,)\s*\*\s*(?:;([^,]*))?(?:,|$)/.exec(accepted);
  return entry !== null && !/^\s*q\s*=\s*0(\.0*)?\s*$/i.test(entry[1] ?? "");
}

/** A shorter body fits one network packet with its headers, so compressing it would save no time. */
const leastBytes = 1024;
/** Up to this size, handing the work to another thread costs more than doing it. */
const quickBytes = 64 * 1024;

/** The reply with its body gzipped, if that pays. The default level is the quickest. */
export async function compressed(reply: Reply, level = 1): Promise<Reply> {
  const { status, headers, body } = reply;
  const isText = /^text\/|json/.test(headers["Content-Type"] ?? "");
  if (!body || !isText || headers["Cache-Control"]?.includes("no-transform")) return reply;
  const encoded = { ...headers, "Content-Encoding": "gzip" };
  if (body instanceof ReadableStream) {
    const gzipping = new CompressionStream("gzip") as TransformStream<Uint8Array, Uint8Array>;
    return new Reply(status, encoded, body.pipeThrough(gzipping));
  }
  if (body.length < leastBytes) return reply;
  const packed =
    body.length <= quickBytes ? gzipSync(body, { level }) : await promisify(gzip)(body, { level });
  // zlib returns a part of a larger buffer, all of which a cached reply would keep alive. Hence the copy.
  return new Reply(status, encoded, new Uint8Array(packed));
}
