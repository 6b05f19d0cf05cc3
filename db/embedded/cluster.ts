import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { invocation } from "./programs";
import { identify } from "./roster";
import { isRoot, majorVersion, userIds } from "./system.js";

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

/** One Postgres data directory, and the server on it. */
export class Cluster {
  constructor(
    private readonly folder: string,
    private readonly throwaway: boolean,
  ) {}

  exists(): boolean {
    return fs.existsSync(join(this.folder, "PG_VERSION"));
  }

  /** Works in a folder of its own, so that an interrupted run never looks like a database. */
  async create(password: string): Promise<void> {
    const drafts = join(dirname(this.folder), "unfinished");
    fs.rmSync(drafts, { recursive: true, force: true, maxRetries: 10 });
    fs.mkdirSync(drafts);
    const draft = fs.mkdtempSync(join(drafts, "postgres-"));
    fs.writeFileSync(join(draft, "password"), password);
    fs.mkdirSync(join(draft, "data"), { mode: 0o700 });
    handOver(draft, userIds.initdb);
    await run("initdb", join(draft, "data"), [
      ...["--username=espalier", "--pwfile=../password", "--auth=scram-sha-256"],
      // Under LANG=C the defaults would leave search blind to everything but ASCII.
      ...["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
      `--lc-ctype=${process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8"}`,
      ...(this.throwaway ? ["--no-sync"] : []),
      ...Object.entries({ ...settings, ...(this.throwaway && throwawaySettings) }).map(
        ([name, value]) => `--set=${name}=${value}`,
      ),
    ]);
    fs.renameSync(join(draft, "data"), this.folder);
    fs.rmSync(drafts, { recursive: true });
  }

  /** What the server's own lock file says, if that server still lives. */
  server(): { pid: number; port: number; ready: boolean } | undefined {
    const lines = readOrEmpty(join(this.folder, "postmaster.pid")).split("\n");
    const pid = Number(lines[0]);
    if (!pid || !identify(pid)) return undefined;
    // The id may have passed to another process since a reboot, or the file be a copy of another folder's.
    const ours = process.platform !== "linux" || readOrEmpty(`/proc/${pid}/cmdline`).includes(this.#mark());
    return ours ? { pid, port: Number(lines[3]), ready: lines[7]?.trim() === "ready" } : undefined;
  }

  async start(port: number): Promise<void> {
    const version = fs.readFileSync(join(this.folder, "PG_VERSION"), "utf8").trim();
    if (version !== majorVersion) {
      throw new Error(
        `${this.folder} was made by Postgres ${version}, and this release embeds ${majorVersion}. ` +
          "Back it up with the release that made it, and restore into an empty folder.",
      );
    }
    const log = join(this.folder, "server.log");
    if (fs.existsSync(log)) fs.renameSync(log, join(this.folder, "server.previous.log"));
    fs.rmSync(join(this.folder, "postmaster.pid"), { force: true });
    fs.chmodSync(this.folder, 0o700);
    handOver(this.folder, userIds.pg_ctl);
    const options = `-p ${port} -c cluster_name=${this.#mark()}`;
    try {
      await run("pg_ctl", this.folder, ["start", "--timeout=3600", "--log=server.log", "-o", options]);
    } catch (error) {
      const reason = /(?:FATAL|PANIC): +(.*)/.exec(readOrEmpty(log))?.[1];
      throw reason ? new Error(`The embedded Postgres did not start: ${reason} (see ${log})`) : error;
    }
  }

  /** Synchronous, so that it can run while the process exits. */
  stop(): void {
    if (!this.server()) return;
    const [program, options] = invocation("pg_ctl", this.folder);
    spawnSync(program, ["stop", `--mode=${this.throwaway ? "immediate" : "fast"}`], options);
  }

  #mark(): string {
    return `espalier-${fs.statSync(this.folder).ino}-data`;
  }
}

function readOrEmpty(file: string): string {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

function handOver(folder: string, id: number): void {
  if (isRoot && fs.statSync(folder).uid !== id) execFileSync("chown", ["-R", `${id}:${id}`, folder]);
}

async function run(name: keyof typeof userIds, folder: string, args: string[]): Promise<void> {
  const [program, options] = invocation(name, folder);
  const child = spawn(program, args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
  const complaint = text(child.stderr);
  await once(child, "exit");
  if (child.exitCode !== 0) {
    throw new Error(`The embedded Postgres did not start: ${(await complaint).trim().split("\n")[0]}`);
  }
}
