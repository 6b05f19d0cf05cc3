import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, constants, openSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "./files";
import { give, type Owner } from "./owner";

// A process id means nothing in another container, so the sign of life is a named pipe in the data folder,
// which a process holds open. The kernel closes it however the process ends, and tells anyone who can reach
// the file whether it is held. Unlike a socket it can be asked while exiting, at a path of any length.

/** Only Linux has containers. Elsewhere process ids are enough. */
export const usesPipes = process.platform === "linux";

/** Makes a pipe, and gives the descriptor that holds it. It appears only once it is held. */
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
