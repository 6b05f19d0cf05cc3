import type { Change, Tree } from "@/lib/model/answers";
import { presentSlug } from "./present-slug";

export interface StreamListener {
  changed(change: Change): void;
  /**
   * Everything must be read again: too many changes were missed, or a backup was restored, after which
   * version numbers may repeat.
   */
  reset(): void;
  connected(is: boolean): void;
  /** The tree has another address now or, with null, can no longer be read. */
  left(slug: string | null): void;
}

interface Events {
  change: Change;
  reset: { version: number };
  moved: { slug: string };
  gone: unknown;
  ping: unknown;
}

/**
 * After this many milliseconds without an event, the connection counts as lost. The server pings every 15 seconds,
 * and a connection can die without any error.
 */
const longestSilence = 40_000;

/** Follows a tree's changes from its version on, through lost connections. Returns the function that stops it. */
export function follow({ id, slug, version }: Tree, listener: StreamListener): () => void {
  let source: EventSource | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failures = 0;
  const stopped = new AbortController();

  function disconnect() {
    source?.close();
    clearTimeout(timer);
  }

  function fail() {
    disconnect();
    // A single dropped connection is not reported, since proxies routinely end long requests.
    if (failures > 0 || !navigator.onLine) {
      listener.connected(false);
      // An `EventSource` does not say why it failed, so check whether the reason is that the tree's slug has changed.
      presentSlug(id).then(
        (to) => to && to !== slug && !stopped.signal.aborted && leave(to),
        () => undefined,
      );
    }
    timer = setTimeout(connect, Math.min(250 * 2 ** failures++, 5_000));
  }

  function connect() {
    disconnect();
    // A hidden tab does not connect. Browsers allow six connections to a server, which six forgotten tabs would use up.
    if (document.hidden) return;
    const opened = new EventSource(`/api/v1/trees/${encodeURIComponent(slug)}/events?since=${version}`);
    const on = <Name extends keyof Events>(event: Name, handle: (data: Events[Name]) => void) =>
      opened.addEventListener(event, ({ data }: MessageEvent<string>) => {
        clearTimeout(timer);
        timer = setTimeout(fail, longestSilence);
        failures = 0;
        listener.connected(true);
        handle(JSON.parse(data || "null") as Events[Name]);
      });
    on("ping", () => {});
    on("change", (change) => {
      version = change.version;
      listener.changed(change);
    });
    on("reset", (reset) => {
      version = reset.version;
      listener.reset();
    });
    on("moved", (moved) => leave(moved.slug));
    on("gone", () => leave(null));
    opened.onerror = fail;
    source = opened;
    timer = setTimeout(fail, longestSilence);
  }

  function leave(to: string | null) {
    stop();
    listener.left(to);
  }

  function stop() {
    stopped.abort();
    disconnect();
  }

  document.addEventListener("visibilitychange", connect, stopped);
  addEventListener("online", connect, stopped);
  addEventListener("offline", fail, stopped);
  connect();
  return stop;
}
