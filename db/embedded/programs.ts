import { spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { findPackagedPostgres } from "./packaged";
import { findSystemPostgres, isRoot, fallbackUsers } from "./system.js";

type Program = "initdb" | "pg_ctl" | "postgres";

let binaries: string | undefined;

/**
 * The path and spawn options for running one of Postgres's programs on the cluster in `folder`. Root runs the
 * program as that folder's owner.
 */
export function invocation(program: Program, folder: string): [string, SpawnOptions] {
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
  const { uid, gid } = statSync(folder);
  const user = uid === 0 ? fallbackUsers.server : { uid, gid };
  return [join(binaries, program), { cwd: folder, env, ...(isRoot && user) }];
}

/**
 * Runs a Postgres program and waits for it to exit. `holding` is a descriptor that the program and all its children
 * inherit and keep open.
 */
export async function run(
  program: Program,
  folder: string,
  args: string[],
  { input, holding }: { input?: string; holding?: number } = {},
): Promise<void> {
  const [path, options] = invocation(program, folder);
  const child = spawn(path, args, {
    ...options,
    stdio: [input === undefined ? "ignore" : "pipe", "ignore", "pipe", holding ?? "ignore"],
  });
  child.stdin?.on("error", () => undefined).end(input);
  const complaint = text(child.stderr!);
  await once(child, "exit");
  if (child.exitCode !== 0) {
    throw new Error(`The embedded Postgres did not start: ${(await complaint).trim().split("\n")[0]}`);
  }
}
