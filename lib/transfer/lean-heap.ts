import { setFlagsFromString } from "node:v8";

let running = 0;

/**
 * Runs `work` with more frequent garbage collection. By default V8 lets a heap grow to four times its live data, which
 * takes an import of a million categories past 2 GB. The setting affects all threads of the process, so it lasts only
 * as long as the work.
 */
export async function withLeanHeap<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) setFlagsFromString("--heap-growing-percent=40");
  try {
    return await work();
  } finally {
    if (--running === 0) setFlagsFromString("--heap-growing-percent=0");
  }
}
