import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { ifPresent, readIfPresent, statIfPresent } from "./files";
import { isOpenForWriting } from "./open-file";
import { accountFor, chownAll, makeFolder, type Owner } from "./owner";
import { holdPipe, pipeState, usesPipes } from "./pipe";
import { runsWith } from "./processes";
import { invocation, run } from "./programs";
import { isRoot, majorVersion, fallbackUsers } from "./system.js";

const settings = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  shared_buffers: "256MB",
  work_mem: "16MB",
  maintenance_work_mem: "128MB",
  max_wal_size: "2GB",
  random_page_cost: "1.1",
  log_checkpoints: "off",
};

const throwawaySettings = {
  shared_buffers: "64MB",
  max_connections: "300",
  fsync: "off",
  full_page_writes: "off",
};

/** What a Postgres server has written about itself in its lock file, `postmaster.pid`. */
export interface Server {
  /** The process id, if the server can be signalled from here. It is undefined for a server in another container. */
  pid: number | undefined;
  port: number;
  /** Whether the server listens on a Unix socket in its folder. A server that Espalier 0.1.0 started does not. */
  hasSocket: boolean;
  /** Empty at first, then `starting`, `ready` and `stopping`. */
  state: string;
}

/** One Postgres data directory, and the server on it. */
export class Cluster {
  readonly lockFile: string;
  readonly #log: string;
  /**
   * A named pipe that every process of the server holds open, including child processes that
   * outlive a killed server.
   */
  readonly #pipe: string;

  constructor(
    readonly folder: string,
    private readonly throwaway: boolean,
  ) {
    this.lockFile = join(folder, "postmaster.pid");
    this.#log = join(folder, "server.log");
    this.#pipe = join(dirname(folder), "run/postgres");
  }

  exists(): boolean {
    if (statIfPresent(join(this.folder, "PG_VERSION"))) return true;
    const found = ifPresent(() => fs.lstatSync(this.folder));
    if (!found || (found.isDirectory() && fs.readdirSync(this.folder).length === 0)) return false;
    // Another process may have finished making it just now.
    if (statIfPresent(join(this.folder, "PG_VERSION"))) return true;
    throw new Error(
      `${this.folder} is there, but has no PG_VERSION, and was left as it is. ` +
        "It is damaged, on a disk that is not mounted, or not Espalier's.",
    );
  }

  /**
   * Runs `initdb` in a temporary folder and then moves the result, so that an interrupted run never
   * looks like a database.
   */
  async create(password: string, owner: Owner | undefined): Promise<void> {
    const unfinished = join(dirname(this.folder), "unfinished");
    fs.rmSync(unfinished, { recursive: true, force: true, maxRetries: 10 });
    makeFolder(unfinished, owner);
    const attempt = fs.mkdtempSync(join(unfinished, "postgres-"));
    fs.writeFileSync(join(attempt, "password"), password);
    fs.mkdirSync(join(attempt, "data"), { mode: 0o700 });
    if (isRoot) chownAll(attempt, accountFor(owner));
    await run("initdb", join(attempt, "data"), [
      ...["--username=espalier", "--pwfile=../password", "--auth=scram-sha-256"],
      // Under LANG=C, the default encoding and locale would make search ignore every character outside ASCII.
      ...["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
      `--lc-ctype=${process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8"}`,
      ...(this.throwaway ? ["--no-sync"] : []),
      ...Object.entries({ ...settings, ...(this.throwaway && throwawaySettings) }).map(
        ([name, value]) => `--set=${name}=${value}`,
      ),
    ]);
    if (isRoot) chownAll(attempt, owner ?? fallbackUsers.server);
    fs.renameSync(join(attempt, "data"), this.folder);
    fs.rmSync(unfinished, { recursive: true });
  }

  /** The server, if its pipe or its process id shows that it is alive. */
  server(): Server | undefined {
    const server = this.#readLock();
    const pipe = pipeState(this.#pipe);
    if (pipe === "held") return server ?? { pid: undefined, port: 0, hasSocket: true, state: "" };
    // An abandoned pipe overrules the process id. A file system snapshot of the folder has the same `#clusterName` as the
    // original, so the id may be that of the original's running server.
    if (pipe === "abandoned" && server?.hasSocket) return undefined;
    return server?.pid ? server : undefined;
  }

  /**
   * Whether the lock file may belong to a live server that `server()` can't detect. A server that Espalier 0.1.0
   * started in another container holds no pipe, but like every server it has its log open for writing.
   */
  mayHaveHiddenServer(): boolean {
    const server = this.#readLock();
    if (!usesPipes || !server) return false;
    if (server.hasSocket && pipeState(this.#pipe) === "abandoned") return false;
    return isOpenForWriting(this.#log) ?? true;
  }

  /**
   * Starts the server. Call this only when the folder is known to have none, since it removes the last
   * server's lock files.
   */
  async start(port: number, owner: Owner | undefined): Promise<void> {
    const version = fs.readFileSync(join(this.folder, "PG_VERSION"), "utf8").trim();
    if (version !== majorVersion) {
      throw new Error(
        `${this.folder} was made by Postgres ${version}, and this release embeds ${majorVersion}. ` +
          "Back it up with the release that made it, and restore into an empty folder.",
      );
    }
    ifPresent(() => fs.renameSync(this.#log, join(this.folder, "server.previous.log")));
    // The old lock and socket files are removed here. Postgres would judge them by their process ids, which may
    // belong to other processes by now.
    for (const name of fs.readdirSync(this.folder)) {
      if (/^(postmaster\.pid$|\.s\.PGSQL\.)/.test(name)) fs.rmSync(join(this.folder, name));
    }
    fs.chmodSync(this.folder, 0o700);
    if (isRoot) chownAll(this.folder, owner ?? fallbackUsers.server);
    // The socket's folder (`-k`) is a relative path, since the path of a Unix socket may have only 107 bytes.
    const options = `-p ${port} -c ${this.#clusterName()}${usesPipes ? " -k ." : ""}`;
    try {
      await this.#run("pg_ctl", ["start", "--timeout=3600", "--log=server.log", "-o", options], owner);
    } catch (error) {
      const reason = /(?:FATAL|PANIC): +(.*)/.exec(readIfPresent(this.#log) ?? "")?.[1];
      throw reason ? new Error(`The embedded Postgres did not start: ${reason} (see ${this.#log})`) : error;
    }
  }

  /** Sets the password in single-user mode. The server must be stopped, and the caller starts it afterwards. */
  async setPassword(password: string, owner: Owner | undefined): Promise<void> {
    if (isRoot) chownAll(this.folder, accountFor(owner));
    const args = ["--single", "-c", "exit_on_error=on", "-c", "log_min_error_statement=panic", "postgres"];
    await this.#run(
      "postgres",
      args,
      owner,
      `alter role espalier password '${password.replaceAll("'", "''")}'\n`,
    );
  }

  /** Synchronous, so that it can run while the process exits. A server in another container is left running. */
  stop(): void {
    if (!this.server()?.pid) return;
    const [program, options] = invocation("pg_ctl", this.folder);
    const mode = this.throwaway ? "immediate" : "fast";
    // The pipe is removed after a clean stop, because not every program that copies a folder can copy a named pipe.
    if (spawnSync(program, ["stop", `--mode=${mode}`], options).status === 0)
      fs.rmSync(this.#pipe, { force: true });
  }

  async #run(program: "pg_ctl" | "postgres", args: string[], owner: Owner | undefined, input?: string) {
    const holding = usesPipes ? holdPipe(this.#pipe, owner) : undefined;
    try {
      await run(program, this.folder, args, { input, holding });
    } finally {
      if (holding !== undefined) fs.closeSync(holding);
    }
  }

  #readLock(): Server | undefined {
    const lines = readIfPresent(this.lockFile)?.split("\n");
    // A power cut may leave the lock file empty.
    if (!lines || !Number(lines[0])) return undefined;
    const pid = Number(lines[0]);
    return {
      // The id counts only if its process was started for this folder. The id may come from another container, have
      // been reused by another process, or have been copied along with the folder.
      pid: runsWith(pid, this.#clusterName()) ? pid : undefined,
      port: Number(lines[3]),
      hasSocket: lines[4] === ".",
      state: lines[7]?.trim() ?? "",
    };
  }

  #clusterName(): string {
    return `cluster_name=espalier-${fs.statSync(this.folder).ino}-data`;
  }
}
