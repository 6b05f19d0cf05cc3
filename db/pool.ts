import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { connect, type Pool, type PoolOptions } from "./connect";

// The pool is kept on `globalThis`, because Next bundles its own copies of this module and reloads them in
// development. All the copies must share one pool.
const shared = globalThis as { espalierPool?: Pool };
const settingsKey = "espalier database";

export function openPool(url: string, options?: PoolOptions): Pool {
  setEnvironmentData(settingsKey, [url, options]);
  return (shared.espalierPool = connect(url, options));
}

/**
 * The process's pool; a worker thread gets one of its own on the same database.
 * Call it when a request needs it: there is none while Next builds.
 */
export function database(): Pool {
  if (shared.espalierPool) return shared.espalierPool;
  const settings = getEnvironmentData(settingsKey) as Parameters<typeof openPool> | undefined;
  if (!settings) throw new Error("No database is open. Start with `espalier serve`.");
  return openPool(...settings);
}
