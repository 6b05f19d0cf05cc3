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
  /** In another namespace of process ids, such as another container. */
  foreign: boolean;
}

/**
 * The processes that have signed. One that has died counts for nothing, so a kill -9 leaves nothing to clean up.
 * Each signs twice: with a pipe, which is seen from every container, and with a file named after its process id,
 * which is all that Espalier 0.1.0 and systems other than Linux go by.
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

  /** The others that hold a pipe. */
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

  /** A mutex. Of two that sign at once, at least one sees the other and steps back. */
  joinAlone(owner: Owner | undefined): boolean {
    if (this.#descriptor === undefined && this.members().length > 0) return false;
    this.join(owner);
    if (!this.hasOthers()) return true;
    this.leave();
    return false;
  }
}

/** Removes the entries of the dead. One whose name starts with a dot is still being made. */
function living(folder: string, isAlive: (name: string) => boolean): string[] {
  return (ifPresent(() => readdirSync(folder)) ?? []).filter((name) => {
    if (name.startsWith(".")) return false;
    if (isAlive(name)) return true;
    rmSync(join(folder, name), { force: true });
    return false;
  });
}
