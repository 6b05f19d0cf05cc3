import { randomUUID } from "node:crypto";
import { closeSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ifPresent } from "./files";
import { give, makeFolder, type Owner } from "./owner";
import { holdPipe, pipeState, usesPipes } from "./pipe";
import { identify, pidNamespace } from "./processes";

export type Role = "server" | "command";

interface Member {
  role: Role;
  /** Whether the process is in another PID namespace, such as that of another container. */
  foreign: boolean;
}

/**
 * A set of processes, kept as files in a folder. A process that has died does not count, so a kill -9 leaves
 * nothing to clean up. Each process joins in two ways: with a named pipe, which is seen from every container, and
 * with a file named after its process id, which is all that Espalier 0.1.0 and systems other than Linux look at.
 */
export class Roster {
  readonly #ids: string;
  readonly #pipes: string;
  readonly #id = identify(process.pid) ?? String(process.pid);
  readonly #name: string;
  #descriptor: number | undefined;

  constructor(folder: string, role: Role) {
    this.#ids = folder;
    this.#pipes = `${folder}-pipes`;
    this.#name = [role, pidNamespace, randomUUID()].join(".");
  }

  join(owner: Owner | undefined): void {
    if (usesPipes) {
      makeFolder(this.#pipes, owner);
      this.#descriptor ??= holdPipe(join(this.#pipes, this.#name), owner);
    }
    makeFolder(this.#ids, owner);
    writeFileSync(join(this.#ids, this.#id), "");
    give(join(this.#ids, this.#id), owner);
  }

  leave(): void {
    rmSync(join(this.#ids, this.#id), { force: true });
    if (this.#descriptor === undefined) return;
    rmSync(join(this.#pipes, this.#name), { force: true });
    closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  /** The other processes that have joined with a pipe and still hold it. */
  members(): Member[] {
    return living(this.#pipes, (name) => pipeState(join(this.#pipes, name)) === "held")
      .filter((name) => name !== this.#name)
      .map((name) => name.split("."))
      .map(([role, namespace]) => ({ role: role as Role, foreign: namespace !== pidNamespace }));
  }

  hasOthers(): boolean {
    if (this.members().length > 0) return true;
    return living(this.#ids, (name) => identify(Number.parseInt(name)) === name).some(
      (id) => id !== this.#id,
    );
  }

  /**
   * Joins only if no other process has, which makes the roster a mutex. Of two processes that join at once, at
   * least one sees the other and leaves again.
   */
  joinAlone(owner: Owner | undefined): boolean {
    if (this.#descriptor === undefined && this.members().length > 0) return false;
    this.join(owner);
    if (!this.hasOthers()) return true;
    this.leave();
    return false;
  }
}

/**
 * Lists the entries of live processes, and removes those of dead ones. An entry whose name starts with a dot is
 * still being made, and is skipped.
 */
function living(folder: string, isAlive: (name: string) => boolean): string[] {
  return (ifPresent(() => readdirSync(folder)) ?? []).filter((name) => {
    if (name.startsWith(".")) return false;
    if (isAlive(name)) return true;
    rmSync(join(folder, name), { force: true });
    return false;
  });
}
