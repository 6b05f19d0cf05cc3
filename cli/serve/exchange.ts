import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream as NodeStream } from "node:stream/web";
import type { ApiRequest, Reply } from "@/lib/api/exchange";

/** Node's request, as the API reads it. The body and the signal are made only when they are asked for. */
export class NodeRequest implements ApiRequest {
  readonly method: string;
  readonly url: string;
  readonly headers = { get: (name: string) => this.message.headers[name.toLowerCase()]?.toString() ?? null };

  constructor(
    private readonly message: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    this.method = message.method ?? "GET";
    this.url = `http://server${message.url ?? "/"}`;
  }

  get body(): AsyncIterable<Uint8Array> {
    // A reader that gives up must leave the connection open, for the refusal.
    return this.message.iterator({ destroyOnReturn: false });
  }

  get signal(): AbortSignal {
    const left = new AbortController();
    const check = () => this.response.writableFinished || left.abort();
    if (this.response.destroyed) check();
    else this.response.once("close", check);
    return left.signal;
  }
}

export function send(reply: Reply, response: ServerResponse): Promise<void> | undefined {
  // What is left of the request's body must be read, or the client may never get to reading the reply.
  if (!response.req.complete) response.req.resume();
  if (reply.body instanceof ReadableStream) return stream(reply, response);
  response.writeHead(reply.status, reply.headers).end(reply.body);
}

async function stream(reply: Reply, response: ServerResponse): Promise<void> {
  response.statusCode = reply.status;
  for (const [name, value] of Object.entries(reply.headers)) response.setHeader(name, value);
  if (response.req.method === "HEAD") {
    response.end();
    return reply.discard();
  }
  await pipeline(Readable.fromWeb(reply.body as NodeStream<Uint8Array>), response).catch((error: unknown) => {
    const hungUp = ["ERR_STREAM_PREMATURE_CLOSE", "ERR_STREAM_UNABLE_TO_PIPE"];
    if (!hungUp.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  });
}
