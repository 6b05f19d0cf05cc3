import type { Database } from "@/db/database";
import { commandLine } from "@/lib/auth/actor";
import { sweepUnusedUploads } from "@/lib/images/sweep";
import { log } from "@/lib/log";

const hour = 60 * 60_000;

/** Does the work that no request starts, now and every hour. Gives the function that ends this. */
export function keepHouse(db: Database): () => void {
  const sweep = () =>
    void sweepUnusedUploads({ db, actor: commandLine }).catch((error: unknown) =>
      log("error", "images.sweep_failed", { error }),
    );
  sweep();
  const timer = setInterval(sweep, hour);
  return () => clearInterval(timer);
}
