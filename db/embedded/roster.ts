import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * A folder with one file for each process that has signed it. The file of a process that has died
 * counts for nothing, so a kill -9 leaves nothing to clean up.
 */
export class Roster {
  readonly #me = identify(process.pid) ?? String(process.pid);

  constructor(private readonly folder: string) {}

  join(): void {
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, this.#me), "");
  }

  leave(): void {
    rmSync(join(this.folder, this.#me), { force: true });
  }

  hasOthers(): boolean {
    return readdirSync(this.folder).some((name) => {
      if (identify(Number.parseInt(name)) === name) return name !== this.#me;
      rmSync(join(this.folder, name), { force: true });
      return false;
    });
  }

  /** A mutex. Of two that sign at once, at least one sees the other and steps back. */
  joinAlone(): boolean {
    this.join();
    if (!this.hasOthers()) return true;
    this.leave();
    return false;
  }
}

/** Undefined for a dead process. On Linux it holds the start time too, since ids are used again. */
export function identify(pid: number): string | undefined {
  try {
    if (process.platform !== "linux") {
      process.kill(pid, 0);
      return String(pid);
    }
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? undefined : `${pid}-${fields[18]}`;
  } catch {
    return undefined;
  }
}
