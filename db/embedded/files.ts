import { readFileSync, type Stats, statSync } from "node:fs";

// These functions treat only ENOENT as a missing file. `existsSync` also reports a file as missing when
// access to it is denied.

export const errorCode = (error: unknown) => (error as NodeJS.ErrnoException).code;

export function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

export const statIfPresent = (path: string): Stats | undefined => ifPresent(() => statSync(path));

export const readIfPresent = (path: string) => ifPresent(() => readFileSync(path, "utf8"));
