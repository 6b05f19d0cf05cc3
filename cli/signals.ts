import { constants } from "node:os";

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
let waiter: ((signal: string) => void) | undefined;

/**
 * Turns signals into `process.exit`. By default a signal skips the `exit` listeners, one of which releases
 * the embedded Postgres.
 */
export function exitOnSignals(): void {
  for (const signal of signals) {
    process.on(signal, () => (waiter ? waiter(signal) : process.exit(128 + constants.signals[signal])));
  }
}

/** After this call, a signal resolves the returned promise instead of ending the process. */
export function untilSignal(): Promise<string> {
  return new Promise((resolve) => (waiter = resolve));
}
