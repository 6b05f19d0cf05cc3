import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Cluster } from "./cluster";
import { Roster } from "./roster";

interface Access {
  port: number;
  password: string;
}

/**
 * The Postgres of one data folder, shared by every process that uses the folder. The first one starts
 * it, or adopts one that a killed process left, and the last one to leave stops it.
 */
export class EmbeddedPostgres {
  readonly #folder: string;
  readonly #cluster: Cluster;
  readonly #users: Roster;
  readonly #turn: Roster;

  /** A throw-away server trades safety in a power cut for speed. */
  constructor(folder: string, { throwaway = false } = {}) {
    this.#folder = resolve(folder);
    this.#cluster = new Cluster(join(this.#folder, "postgres"), throwaway);
    this.#users = new Roster(join(this.#folder, "run/users"));
    this.#turn = new Roster(join(this.#folder, "run/turn"));
  }

  get exists(): boolean {
    return this.#cluster.exists();
  }

  /** The server's process id, while it runs. */
  get pid(): number | undefined {
    return this.#cluster.server()?.pid;
  }

  /** Makes sure that it runs, and gives its URL. It is held until `release`, or until this process exits. */
  async acquire(): Promise<string> {
    if (mkdirSync(this.#folder, { recursive: true, mode: 0o700 })) {
      writeFileSync(join(this.#folder, ".gitignore"), "*\n");
    }
    process.off("exit", this.release).once("exit", this.release);
    while (!this.#turn.joinAlone()) await setTimeout(randomInt(10, 60));
    try {
      this.#users.join();
      const { port, password } = await this.#run();
      return `postgres://espalier:${password}@127.0.0.1:${port}/postgres`;
    } finally {
      this.#turn.leave();
    }
  }

  readonly release = (): void => {
    process.off("exit", this.release);
    if (!existsSync(join(this.#folder, "run/users"))) return;
    while (!this.#turn.joinAlone()) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, randomInt(10, 60));
    }
    this.#users.leave();
    if (!this.#users.hasOthers()) this.#cluster.stop();
    this.#turn.leave();
  };

  async #run(): Promise<Access> {
    if (!this.#cluster.exists()) {
      const { password } = this.#save({ port: await freePort(), password: randomBytes(24).toString("hex") });
      await this.#cluster.create(password);
    }
    let access = JSON.parse(readFileSync(join(this.#folder, "access.json"), "utf8")) as Access;
    // One that a killed process left may still be starting, or stopping.
    while (this.#cluster.server()?.ready === false) await setTimeout(50);
    if (this.#cluster.server()) return access;
    if (!(await isFree(access.port))) access = this.#save({ ...access, port: await freePort() });
    for (let attempt = 1; ; attempt++) {
      try {
        await this.#cluster.start(access.port);
        return access;
      } catch (error) {
        // The backends of a killed server hold its memory until they notice.
        if (attempt === 40 || !String(error).includes("shared memory block")) throw error;
        await setTimeout(250);
      }
    }
  }

  #save(access: Access): Access {
    const file = join(this.#folder, "access.json");
    writeFileSync(`${file}.new`, JSON.stringify(access), { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
    return access;
  }
}

/** Below the range that the system hands out, so that it is still free after a restart. */
async function freePort(): Promise<number> {
  for (;;) {
    const port = randomInt(20_000, 32_000);
    if (await isFree(port)) return port;
  }
}

async function isFree(port: number): Promise<boolean> {
  const probe = createServer().listen(port, "127.0.0.1");
  try {
    await once(probe, "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return false;
    throw error;
  }
  await once(probe.close(), "close");
  return true;
}
