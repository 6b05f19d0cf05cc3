import { readFileSync, readlinkSync } from "node:fs";
import { errorCode, ifPresent } from "./files";

const isLinux = process.platform === "linux";

/** The number of this process's PID namespace. A process id means the same only to processes in the same namespace. */
export const pidNamespace = /\d+/.exec(ifPresent(() => readlinkSync("/proc/self/ns/pid")) ?? "")?.[0] ?? "0";

// A new PID namespace may still have the /proc of the outer namespace, whose ids are not those that `kill` takes.
const procIsOurs = ifPresent(() => readlinkSync("/proc/self")) === String(process.pid);

/**
 * Reads a file of a process in /proc. Undefined if the process can't be seen there, which does not
 * prove that it is dead.
 */
function about(pid: number, file: string): string | undefined {
  try {
    return procIsOurs ? readFileSync(`/proc/${pid}/${file}`, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

/** A name for a live process of this namespace. On Linux it holds the start time too, since ids are used again. */
export function identify(pid: number): string | undefined {
  if (!isLinux) return exists(pid) ? String(pid) : undefined;
  const stat = about(pid, "stat");
  if (!stat) return undefined;
  const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return state === "Z" ? undefined : `${pid}-${fields[18]}`;
}

/** Whether that process lives and, where that can be told, was started with this argument. */
export function runsWith(pid: number, argument: string): boolean {
  return isLinux ? !!about(pid, "cmdline")?.includes(argument) : exists(pid);
}

function exists(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
