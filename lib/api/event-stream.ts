import type { FeedEvent } from "@/lib/model/answers";
import { Reply } from "./exchange";

function encode({ type, data }: FeedEvent): string {
  // A browser reconnects with the last event id that it got. Pings carry an id too, or a browser that had seen only
  // pings would miss the changes made while it was disconnected.
  const id = "version" in data ? `id: ${data.version}\n` : "";
  return `event: ${type}\n${id}data: ${JSON.stringify(data)}\n\n`;
}

/**
 * A response of server-sent events. Events are produced only as fast as the client reads them, and only until it
 * disconnects.
 */
export function eventStream(open: (left: AbortSignal) => AsyncIterator<FeedEvent>): Reply {
  const left = new AbortController();
  const events = open(left.signal);
  const body = new ReadableStream<Uint8Array>({
    start: (stream) => stream.enqueue(Buffer.from("retry: 1000\n\n")),
    async pull(stream) {
      const event = await events.next();
      if (left.signal.aborted) return;
      if (event.done) stream.close();
      else stream.enqueue(Buffer.from(encode(event.value)));
    },
    cancel: () => left.abort(),
  });
  const headers = {
    "Content-Type": "text/event-stream",
    // Compression, and nginx's buffer, would hold events back.
    "Cache-Control": "private, no-store, no-transform",
    "X-Accel-Buffering": "no",
  };
  return new Reply(200, headers, body);
}
