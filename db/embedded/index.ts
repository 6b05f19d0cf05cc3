import { randomInt } from "node:crypto";
import { closeSync, openSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { probe } from "../probe";
import { sqlState } from "../records";
import { accessFile, prepareAccess, readAccess } from "./access";
import { Cluster, type Server } from "./cluster";
import { explainDenial, chownAll, makeFolder, type Owner, ownerOf, writeFile } from "./owner";
import { type Role, Roster } from "./roster";

interface Options {
  /** Trades safety in a power cut for speed. */
  throwaway?: boolean;
  /**
   * Whether this process is an Espalier server, which starts Postgres again when it dies, or a
   * command, which does not.
   */
  role?: Role;
  /**
   * Connect through the Unix socket in the data folder, which every container can reach. The URL then works
   * only in this process.
   */
  bySocket?: boolean;
}

/** How many milliseconds to wait for a Postgres that seems to be alive, but does not answer. */
const answerTimeout = 10_000;
/** How many milliseconds an Espalier server waits for commands in another container to finish. */
const foreignCommandWait = 25_000;

const wrongPassword = "28P01";
const tooManyConnections = "53300";

/**
 * The Postgres of one data folder, shared by every process on the host that uses the folder. The first process
 * starts Postgres, or adopts the one that a killed process left running, and the last process to leave stops it.
 */
export class EmbeddedPostgres {
  readonly #folder: string;
  readonly #cluster: Cluster;
  readonly #users: Roster;
  readonly #mutex: Roster;
  readonly #role: Role;
  readonly #bySocket: boolean;
  #port: number | undefined;
  #socketFolder: number | undefined;

  constructor(folder: string, { throwaway = false, role = "command", bySocket = false }: Options = {}) {
    this.#folder = resolve(folder);
    this.#cluster = new Cluster(join(this.#folder, "postgres"), throwaway);
    this.#users = new Roster(join(this.#folder, "run/users"), role);
    this.#mutex = new Roster(join(this.#folder, "run/turn"), role);
    this.#role = role;
    this.#bySocket = bySocket;
  }

  /** Whether the data folder holds a database. Throws if that can't be determined. */
  get exists(): boolean {
    try {
      return this.#cluster.exists();
    } catch (error) {
      throw explainDenial(error, this.#folder);
    }
  }

  /** The process id of Postgres, while it runs in this container. */
  get pid(): number | undefined {
    return this.#cluster.server()?.pid;
  }

  /** Whether Postgres is running on the port of the URL that `acquire` returned. */
  get isRunning(): boolean {
    const server = this.#cluster.server();
    return server !== undefined && server.port === this.#port;
  }

  /**
   * Makes sure that Postgres is running, and returns its URL. This process counts as one of its users until
   * `release`, or until the process exits.
   */
  async acquire(): Promise<string> {
    try {
      // These two reads come before any write, so that a folder which can't be read is left as it is.
      this.#cluster.exists();
      readAccess(this.#folder);
      const owner = ownerOf(this.#folder);
      const isNew = makeFolder(this.#folder, owner);
      for (const name of ["run", "access.json", "unfinished"]) chownAll(join(this.#folder, name), owner);
      if (this.#role === "server") await waitWhile(() => this.#endsWithForeignCommand(), foreignCommandWait);

      process.off("exit", this.release).once("exit", this.release);
      while (!this.#mutex.joinAlone(owner)) await setTimeout(randomInt(10, 60));
      try {
        // Processes that start together may all have found the folder missing, so this too waits for the mutex.
        if (isNew) writeFile(join(this.#folder, ".gitignore"), "*\n", owner);
        const url = await this.#connect(owner);
        this.#users.join(owner);
        return url;
      } finally {
        this.#mutex.leave();
      }
    } catch (error) {
      throw explainDenial(error, this.#folder);
    }
  }

  /**
   * Like `release`, but first waits while a command in another container depends on this process. If this container
   * ended, Postgres would be killed with it.
   */
  async releaseGently(): Promise<void> {
    const deadline = Date.now() + (this.#role === "server" ? foreignCommandWait : Infinity);
    while (!this.#leave(() => Date.now() < deadline && this.#hostsForeignCommand())) await setTimeout(200);
  }

  readonly release = (): void => void this.#leave(() => false);

  #leave(mustStay: () => boolean): boolean {
    if (this.#cluster.server()?.pid === undefined) {
      // No Postgres runs in this container, so there is nothing to stop.
      this.#users.leave();
    } else {
      const owner = ownerOf(this.#folder);
      while (!this.#mutex.joinAlone(owner)) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, randomInt(10, 60));
      }
      try {
        if (mustStay()) return false;
        this.#users.leave();
        if (!this.#users.hasOthers()) this.#cluster.stop();
      } finally {
        this.#mutex.leave();
      }
    }
    process.off("exit", this.release);
    if (this.#socketFolder !== undefined) closeSync(this.#socketFolder);
    this.#socketFolder = undefined;
    return true;
  }

  #hostsForeignCommand(): boolean {
    const others = this.#users.members();
    return others.every(({ foreign }) => foreign) && others.some(({ role }) => role === "command");
  }

  /**
   * Whether only commands in other containers use Postgres, so that it will die when they end. An Espalier server
   * then waits to start its own Postgres, rather than lose this one while it migrates.
   */
  #endsWithForeignCommand(): boolean {
    const others = [...this.#users.members(), ...this.#mutex.members()];
    return others.length > 0 && others.every(({ foreign, role }) => foreign && role === "command");
  }

  /** Connects to the Postgres that is running, or starts one if it is certain that none is. */
  async #connect(owner: Owner | undefined): Promise<string> {
    let deadline = Date.now() + answerTimeout;
    let complaint: unknown;
    for (let attempt = 0; Date.now() < deadline; attempt++) {
      if (attempt > 0) await setTimeout(100);
      const server = this.#cluster.server();
      if (!server && !this.#cluster.mayHaveHiddenServer()) return this.#start(owner);
      // A Postgres that a killed process left behind may still be recovering or stopping, so it gets more time.
      if (server?.state === "starting" || server?.state === "stopping") deadline = Date.now() + answerTimeout;
      if (server?.state !== "ready") continue;
      try {
        return await this.#signIn(server);
      } catch (error) {
        complaint = error;
        if (sqlState(error) !== wrongPassword) continue;
        // `#start` resets a wrong password, so Postgres is stopped for a restart, unless others use it
        // or it runs elsewhere.
        if (this.#users.hasOthers() || !server.pid) break;
        this.#cluster.stop();
      }
    }
    throw this.#inUse(complaint);
  }

  async #start(owner: Owner | undefined): Promise<string> {
    const { port, password } = await prepareAccess(this.#folder, owner);
    if (!this.#cluster.exists()) await this.#cluster.create(password, owner);
    const start = async () => {
      await this.#cluster.start(port, owner);
      const server = this.#cluster.server();
      if (!server)
        throw new Error(`The embedded Postgres in ${this.#folder} ended as soon as it had started`);
      return this.#signIn(server);
    };
    try {
      return await start();
    } catch (error) {
      if (sqlState(error) !== wrongPassword) throw error;
      // The stored password was lost or replaced. Whoever can start the server can read its files anyway.
      this.#cluster.stop();
      await this.#cluster.setPassword(password, owner);
      return start();
    }
  }

  /** Tests the connection with the stored password, and returns the URL to use. */
  async #signIn({ port, hasSocket }: Server): Promise<string> {
    const password = encodeURIComponent(readAccess(this.#folder)?.password ?? "lost");
    const overTcp = `postgres://espalier:${password}@127.0.0.1:${port}/postgres`;
    // The socket is reached through a file descriptor of its folder, so that its path is short however
    // long the folder's is.
    if (hasSocket) this.#socketFolder ??= openSync(this.#cluster.folder, "r");
    const url = hasSocket ? `${overTcp}?host=/proc/self/fd/${this.#socketFolder}&port=${port}` : overTcp;
    await probe(url).catch((error: unknown) => {
      if (sqlState(error) !== tooManyConnections) throw error;
    });
    this.#port = port;
    return this.#bySocket ? url : overTcp;
  }

  #inUse(complaint: unknown): Error {
    const inUse = `The data folder ${this.#folder} is in use by a Postgres that`;
    if (sqlState(complaint) === wrongPassword) {
      return new Error(
        `${inUse} does not take the password in ${accessFile(this.#folder)}. Stop what uses it, and start again.`,
      );
    }
    if (this.#cluster.server()?.hasSocket) {
      return new Error(`${inUse} does not answer. If it was killed, some of its processes have yet to end.`);
    }
    return new Error(
      `${inUse} can't be reached from here, such as that of Espalier 0.1.0 in another container. ` +
        "Stop it, or run this command there. " +
        `Only if you are sure that none runs, delete ${this.#cluster.lockFile}.`,
    );
  }
}

async function waitWhile(condition: () => boolean, milliseconds: number): Promise<void> {
  const deadline = Date.now() + milliseconds;
  while (condition() && Date.now() < deadline) await setTimeout(100);
}
