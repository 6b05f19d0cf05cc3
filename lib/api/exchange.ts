import type { SentHeaders } from "@/lib/auth/origin";

// The API has its own small types for a request and a reply, because making Fetch's objects takes longer than
// answering most reads.

/** A Fetch `Request` is one too. */
export interface ApiRequest {
  method: string;
  /** Absolute. Only its path and query are read. */
  url: string;
  headers: SentHeaders;
  body: AsyncIterable<Uint8Array> | null;
  /** Aborted when the caller hangs up. */
  signal: AbortSignal;
}

const encoder = new TextEncoder();

export class Reply {
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    readonly status: number,
    headers: Record<string, string> = {},
    readonly body: Uint8Array | ReadableStream<Uint8Array> | null = null,
  ) {
    this.headers =
      body instanceof Uint8Array ? { ...headers, "Content-Length": String(body.length) } : headers;
  }

  static json(value: unknown, status = 200, headers: Record<string, string> = {}): Reply {
    const body = encoder.encode(JSON.stringify(value));
    return new Reply(status, { "Content-Type": "application/json", ...headers }, body);
  }

  /** Stops whatever produces a body that will not be sent. */
  async discard(): Promise<void> {
    if (this.body instanceof ReadableStream) await this.body.cancel();
  }
}
