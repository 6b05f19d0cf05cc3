import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, constants, openSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "./files";
import { give, type Owner } from "./owner";

// A process id means nothing in another container, so a process shows that it is alive by holding open a named
// pipe in the data folder. The kernel closes the pipe however the process ends, and anyone who can reach the file
// can test whether it is held. Unlike a socket, a pipe can be tested by a process that is exiting, and its path
// can have any length.

/** Only Linux has containers. Elsewhere process ids are enough. */
export const usesPipes = process.platform === "linux";

/**
 * Makes a named pipe, and returns the descriptor that holds it open. The pipe appears at `path`
 * only once it is held.
 */
export function holdPipe(path: string, owner: Owner | undefined): number {
  const unfinished = join(dirname(path), `.${randomUUID()}`);
  execFileSync("mkfifo", ["-m", "600", unfinished], { stdio: "pipe" });
  give(unfinished, owner);
  const descriptor = openSync(unfinished, constants.O_RDONLY | constants.O_NONBLOCK);
  renameSync(unfinished, path);
  return descriptor;
}

export function pipeState(path: string): "held" | "abandoned" | "absent" {
  try {
    closeSync(openSync(path, constants.O_WRONLY | constants.O_NONBLOCK));
    return "held";
  } catch (error) {
    if (errorCode(error) === "ENXIO") return "abandoned";
    if (errorCode(error) === "ENOENT") return "absent";
    throw error;
  }
}
