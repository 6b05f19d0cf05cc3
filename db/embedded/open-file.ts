import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chmodSync, closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorCode, statIfPresent } from "./files";

/**
 * Whether any process on the host, in whatever container, has the file open for writing. Undefined if that can't be
 * determined, as on a disk that is mounted `noexec`.
 *
 * Linux has no system call that asks this. But it refuses, with the distinct error ETXTBSY, to start such a file as
 * a script's interpreter. The file must not be a program, so that nothing but the empty script is ever run.
 */
export function isOpenForWriting(file: string): boolean | undefined {
  const mode = statIfPresent(file)?.mode;
  if (mode === undefined) return undefined;
  const cwd = dirname(file);
  const script = `.probe-${randomUUID()}`;
  const isBusy = () =>
    errorCode(spawnSync(`./${script}`, { cwd, stdio: "ignore" }).error ?? {}) === "ETXTBSY";
  try {
    writeFileSync(join(cwd, script), `#!./${basename(file)}\n`, { mode: 0o700 });
    chmodSync(file, mode | 0o100);
    if (isBusy()) return true;
    // Check that the test works on this system, by repeating it with the file open. Only then does "not busy" count.
    const descriptor = openSync(file, "a");
    const tells = isBusy();
    closeSync(descriptor);
    return tells ? false : undefined;
  } finally {
    chmodSync(file, mode);
    rmSync(join(cwd, script), { force: true });
  }
}
