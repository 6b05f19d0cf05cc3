import { setTimeout } from "node:timers/promises";
import type { EmbeddedPostgres } from "@/db/embedded";
import { log } from "@/lib/log";

/** Starts the embedded Postgres again whenever it dies. Gives the function that ends the watch. */
export function keepRunning(embedded: EmbeddedPostgres, url: string): () => Promise<void> {
  const ended = new AbortController();

  async function watch() {
    while (await setTimeout(1000, true, { signal: ended.signal }).catch(() => false)) {
      try {
        if (embedded.isRunning) continue;
        log("error", "postgres.died");
        if ((await embedded.acquire()) !== url) {
          log("error", "postgres.moved", { message: "Its port was taken. Start Espalier again." });
          process.exit(1);
        }
        log("info", "postgres.restarted");
      } catch (error) {
        log("error", "postgres.restart_failed", { error });
      }
    }
  }

  const watching = watch();
  return () => {
    ended.abort();
    return watching;
  };
}
