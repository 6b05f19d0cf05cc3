import type { FeedEvent } from "@/lib/model/answers";
import { ApiError, type CallOptions, type ClientOptions, send, treePath } from "./connection";

export interface EventOptions extends CallOptions {
  /** Start with the changes after this version. By default, with the next one. */
  since?: number;
}

/**
 * After this long without an event (three missed pings), the client reconnects. A connection can die without any error.
 */
const silence = 45_000;

/**
 * A tree's live feed. Unlike `EventSource` it can send a key. After a lost connection it goes on where it was.
 * It ends when the signal aborts, and after `moved` or `gone`; it throws if the server refuses.
 */
export async function* treeEvents(
  client: ClientOptions,
  slug: string,
  { since, signal }: EventOptions = {},
): AsyncGenerator<FeedEvent> {
  while (!signal?.aborted) {
    const attempt = new AbortController();
    const hangUp = () => attempt.abort();
    let watchdog = setTimeout(hangUp, silence);
    signal?.addEventListener("abort", hangUp);
    try {
      const response = await send(client, `${treePath(slug)}/events`, {
        query: { since },
        signal: attempt.signal,
      });
      for await (const event of eventsIn(response)) {
        clearTimeout(watchdog);
        yield event;
        if (event.type === "moved" || event.type === "gone") return;
        since = event.data.version;
        watchdog = setTimeout(hangUp, silence);
      }
    } catch (error) {
      if (error instanceof ApiError && error.problem.status < 500) throw error;
    } finally {
      clearTimeout(watchdog);
      signal?.removeEventListener("abort", hangUp);
      hangUp();
    }
    if (!signal?.aborted) await new Promise((resume) => setTimeout(resume, 1_000));
  }
}

async function* eventsIn({ body }: Response): AsyncGenerator<FeedEvent> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader?.read(); read?.value !== undefined; read = await reader?.read()) {
    const blocks = (rest + read.value).split("\n\n");
    rest = blocks.pop() ?? "";
    for (const block of blocks) {
      const [, type, data] = /^event: (\w+)\n(?:id: \d+\n)?data: (.*)$/s.exec(block) ?? [];
      if (data) yield { type, data: JSON.parse(data) as unknown } as FeedEvent;
    }
  }
}
