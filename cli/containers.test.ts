import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { connect } from "@/db/connect";
import { invocation } from "@/db/embedded/programs";
import { emptyDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { command, dataFolder, espalier, launch, scratchFolder, serve, until } from "./testing/espalier";
import { adminKey, startWalkers } from "./testing/faults";

// Namespaces of its own, as in a container: the command is process 1, and all in there ends with it.
const unshare = ["unshare", "--pid", "--ipc", "--net", "--fork", "--mount-proc", "--kill-child"];
const contained = [...unshare, ...command];
const possible = process.getuid?.() === 0 && spawnSync("unshare", [...unshare.slice(1), "true"]).status === 0;

const lockOf = (folder) => readFileSync(join(folder, "postgres/postmaster.pid"), "utf8");
const addKey = (name) => ["key", "add", name, "--role", "viewer"];
const succeeds = { code: 0, stderr: "" };

/** Signals the first process inside, and waits until all in there have ended. */
function signal({ child, ended }, name) {
  process.kill(Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8")), name);
  return ended;
}

async function open(postgres) {
  const db = connect(await postgres.acquire());
  onTestFinished(() => db.$client.end({ timeout: 0 }));
  return db;
}

/** Starts a backup that stays under way until `finish`. */
async function slowBackup({ postgres, settings }, way) {
  const db = await open(postgres);
  // The connection stays, but this process no longer counts as a user of the folder.
  const holder = await db.$client.reserve();
  postgres.release();
  await holder`begin`;
  await holder`lock table links`;
  const backup = launch(["backup", join(scratchFolder(), "backup")], settings, way);
  await until(async () => expect(await holder`select from pg_locks where not granted`).toHaveLength(1));
  return { finish: () => holder`rollback`.then(() => backup.ended) };
}

/** Starts Postgres as Espalier 0.1.0 did, with no pipe and no socket. */
async function startAsFirstRelease(folder, way = []) {
  const data = join(folder, "postgres");
  const { port } = JSON.parse(readFileSync(join(folder, "access.json"), "utf8"));
  const [program, options] = invocation("pg_ctl", data);
  const args = [
    "start",
    "--log=server.log",
    "-o",
    `-p ${port} -c cluster_name=espalier-${statSync(data).ino}-data`,
  ];
  const script = `
    child_process.execFileSync(...${JSON.stringify([program, args, { ...options, stdio: "ignore" }])});
    console.log("started");
    setInterval(() => {}, 1000)`;
  const starter = launch([], {}, [...way, process.execPath, "-e", script]);
  await until(() => expect(starter.output.stdout).toContain("started"));
  return starter;
}

describe.runIf(possible)("a data folder that containers share", () => {
  test("a backup from another container, at another path, shares the Postgres of a server that takes writes", async () => {
    const { folder, postgres, settings } = dataFolder(join(scratchFolder(), "long".repeat(40), "data"));
    const server = await serve(settings);
    const db = await open(postgres);
    const walkers = await startWalkers(await plant(db), await adminKey(db), server);
    const lock = lockOf(folder);

    const [mounted, file] = [scratchFolder(), join(scratchFolder(), "backup")];
    const mounting = ["sh", "-c", 'mount --bind "$0" "$ESPALIER_DATA" && exec "$@"', folder];
    const way = [...unshare, ...mounting, ...command];
    expect(await espalier(["backup", file], { ESPALIER_DATA: mounted }, way)).toMatchObject(succeeds);
    expect(lockOf(folder)).toBe(lock);
    expect(await walkers.stop()).toEqual([]);
    await walkers.expectNothingLost();

    const elsewhere = { DATABASE_URL: (await emptyDatabase()).url };
    expect(await espalier(["restore", file], elsewhere)).toMatchObject(succeeds);
    expect(await espalier(["check"], elsewhere)).toMatchObject(succeeds);
  });

  test("containers that start at the same moment, each as process 1, all get their work done", async () => {
    const { settings } = dataFolder();
    const names = ["a", "b", "c", "d"];
    const [server, ...results] = await Promise.all([
      serve(settings, 0, contained),
      ...names.map((name) => espalier(addKey(name), settings, contained)),
    ]);
    expect(results).toMatchObject(names.map(() => succeeds));
    expect((await signal(server, "SIGTERM")).code).toBe(0);
    expect((await espalier(["key", "list"], settings)).stdout.match(/active/g)).toHaveLength(4);
  });

  test("a server that is told to stop lets another container's backup finish", async () => {
    const data = dataFolder();
    const server = await serve(data.settings, 0, contained);
    const backup = await slowBackup(data, contained);
    const stopped = signal(server, "SIGTERM");
    await until(() => expect(server.output.stderr).toContain("server.stopping"));
    expect(await espalier(["tree", "list"], data.settings)).toMatchObject(succeeds);
    expect(await backup.finish()).toMatchObject(succeeds);
    expect((await stopped).code).toBe(0);
    expect(() => lockOf(data.folder)).toThrow("ENOENT");
  });

  test("a Postgres that outlives its killed server is shared, and later stopped by one who can", async () => {
    const { folder, postgres, settings } = dataFolder();
    await (await serve(settings)).kill("SIGKILL");
    const lock = lockOf(folder);
    expect(await espalier(addKey("a"), settings, contained)).toMatchObject(succeeds);
    expect(lockOf(folder)).toBe(lock);
    expect((await espalier(["key", "list"], settings)).stdout).toContain("active");
    expect(postgres.pid).toBeUndefined();
  });

  test("after a container is killed, the next starts unaided, and signals nobody with the old id", async () => {
    const { folder, settings } = dataFolder();
    const first = await serve(settings, 0, contained);
    expect(await espalier(addKey("a"), settings, contained)).toMatchObject(succeeds);
    await signal(first, "SIGKILL");
    await signal(await serve(settings, 0, contained), "SIGKILL");

    const bystander = launch([], {}, ["sleep", "600"]);
    const stale = lockOf(folder).replace(/^\d+/, String(bystander.child.pid));
    writeFileSync(join(folder, "postgres/postmaster.pid"), stale);
    expect((await espalier(["key", "list"], settings)).stdout).toContain("active");
    expect([bystander.child.exitCode, bystander.child.signalCode]).toEqual([null, null]);
  });

  test("a server starts its own Postgres when the container whose Postgres it shared is gone", async () => {
    const { settings } = dataFolder();
    const first = await serve(settings, 0, contained);
    const second = await serve(settings);
    expect(await second.health()).toBe(200);
    await signal(first, "SIGKILL");
    await until(() => expect(second.output.stderr).toContain("postgres.restarted"));
    await until(async () => expect(await second.health()).toBe(200));
    await second.kill("SIGTERM");
  });

  test("the first release's Postgres in another container is left alone until it has died", async () => {
    const { folder, settings } = dataFolder();
    await espalier(addKey("a"), settings);
    const container = await startAsFirstRelease(folder, unshare);
    const lock = lockOf(folder);
    expect(await espalier(["key", "list"], settings, contained)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("is in use by a Postgres that can't be reached from here"),
    });
    expect(lockOf(folder)).toBe(lock);

    await signal(container, "SIGKILL");
    expect((await espalier(["key", "list"], settings, contained)).stdout).toContain("active");
  });

  test("the first release's Postgres is shared where it can be seen, and runs on for that release", async () => {
    const { folder, postgres, settings } = dataFolder();
    await espalier(addKey("a"), settings);
    const { child, kill } = await startAsFirstRelease(folder);
    const started = readFileSync(`/proc/${child.pid}/stat`, "utf8").split(") ")[1].split(" ")[19];
    mkdirSync(join(folder, "run/users"), { recursive: true });
    writeFileSync(join(folder, `run/users/${child.pid}-${started}`), "");
    const lock = lockOf(folder);
    expect((await espalier(["key", "list"], settings)).stdout).toContain("active");
    expect(lockOf(folder)).toBe(lock);

    await kill("SIGKILL");
    await espalier(["key", "list"], settings);
    expect(postgres.pid).toBeUndefined();
  });
});
