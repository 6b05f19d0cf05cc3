import { readFileSync, type Stats, statSync } from "node:fs";

// Only "no such file" means that a file is not there. `existsSync` says the same of one that may not be read.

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
