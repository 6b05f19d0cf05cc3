import { connect, type Pool } from "./connect";

// Next bundles its own copies of this module, and reloads them in development: they all share one pool.
const shared = globalThis as { espalierPool?: Pool };

export function openPool(url: string, options?: { size?: number }): Pool {
  return (shared.espalierPool = connect(url, options));
}

/** The process's pool. Call it when a request needs it: there is none while Next builds. */
export function database(): Pool {
  if (!shared.espalierPool) throw new Error("No database is open. Start the server with `espalier serve`.");
  return shared.espalierPool;
}
