import { constants } from "node:os";

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
let waiter: ((signal: string) => void) | undefined;

/** By default a signal skips the `exit` listeners, one of which lets go of the embedded Postgres. */
export function exitOnSignals(): void {
  for (const signal of signals) {
    process.on(signal, () => (waiter ? waiter(signal) : process.exit(128 + constants.signals[signal])));
  }
}

/** From now on a signal ends this promise instead of the process. */
export function untilSignal(): Promise<string> {
  return new Promise((resolve) => (waiter = resolve));
}
