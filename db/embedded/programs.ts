import type { SpawnOptions } from "node:child_process";
import { join } from "node:path";
import { findPackagedPostgres } from "./packaged";
import { findSystemPostgres, isRoot, type userIds, userOf } from "./system.js";

let binaries: string | undefined;

/** How to run one of Postgres's programs on the cluster in `folder`. */
export function invocation(program: keyof typeof userIds, folder: string): [string, SpawnOptions] {
  if (isRoot && process.platform !== "linux") {
    throw new Error("The embedded Postgres can't run as root here. Use another user, or set DATABASE_URL.");
  }
  binaries ??= findSystemPostgres() ?? findPackagedPostgres();
  const env = {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    NODE_ENV: process.env.NODE_ENV,
    LC_ALL: "C",
    // Root's folders may be closed to other users, but a process can always reach its working directory.
    PGDATA: isRoot ? "/proc/self/cwd" : folder,
  };
  return [join(binaries, program), { cwd: folder, env, ...userOf(program) }];
}
