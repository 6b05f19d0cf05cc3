import type { Entry, Result } from "./checks";

/** A result as it is with these entries dismissed. It shows a dismissal before the server has been asked again. */
export function withDismissed(result: Result, keys: readonly string[]): Result {
  const known = [...result.first, ...result.dismissed];
  const isDismissed = ({ key }: Entry) => keys.includes(key);
  const dismissed = known.filter(isDismissed);
  return {
    applies: result.applies,
    count: result.count + result.dismissed.length - dismissed.length,
    first: known.filter((entry) => !isDismissed(entry)),
    dismissed,
  };
}

/** The keys are sent in an address, and proxies refuse long ones. */
const canBeSent = (keys: string[]) =>
  keys.length <= 500 && String(new URLSearchParams(keys.map((key) => ["keys", key]))).length <= 7_500;

/**
 * Adds a key to the dismissed ones. To make room, it drops those that no longer apply. Gives undefined if there still
 * is none.
 */
export function addDismissed(
  keys: readonly string[],
  key: string,
  { dismissed }: Result,
): string[] | undefined {
  return [
    [...keys, key],
    [...dismissed.map((entry) => entry.key), key],
  ].find(canBeSent);
}
