import { once } from "node:events";
import { statSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "@/db/connect";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { deleteTree } from "@/lib/trees/delete";
import { listTrees } from "@/lib/trees/read";
import { dataFolder, espalier, launch, serve, until } from "../testing/espalier";

test("processes share the embedded Postgres, and the last to leave stops it", async () => {
  const { settings, postgres } = dataFolder();
  const list = () => espalier(["tree", "list"], settings);
  const [first, ...commands] = await Promise.all([serve(settings), list(), list()]);
  expect(commands.map(({ code }) => code)).toEqual([0, 0]);
  expect((await list()).stdout).toContain("Garden shop");
  expect(await first.health()).toBe(200);

  const { pid } = postgres;
  await first.kill("SIGKILL");
  const [second, third] = await Promise.all([serve(settings), serve(settings)]);
  expect((await second.kill("SIGTERM")).code).toBe(0);
  expect(await third.health()).toBe(200);
  expect(postgres.pid).toBe(pid);

  expect((await third.kill("SIGINT")).code).toBe(0);
  expect(postgres.pid).toBeUndefined();
  expect((await list()).stdout).toContain("Garden shop");
  expect(postgres.pid).toBeUndefined();
});

test("with --quiet, as `npm start` runs it, the server prints only its links", async () => {
  const { url } = await testDatabase();
  const server = launch(["serve", "--quiet", "--port", "0"], { DATABASE_URL: url });
  await until(() => expect(server.output.stdout).toContain("Create the first account"));
  expect(await server.kill("SIGTERM")).toEqual({
    code: 0,
    stdout: expect.stringMatching(/^Espalier is running at http\S+\nCreate the first account at http\S+\n$/),
    stderr: "",
  });
});

test("the embedded Postgres lets no other user or host in", async () => {
  const { folder, postgres } = dataFolder();
  const url = new URL(await postgres.acquire());
  const { $client: owner } = connect(url.href);
  const [open] = await owner`select
    current_setting('listen_addresses') as addresses, current_setting('unix_socket_directories') as sockets,
    (select array_agg(distinct auth_method) from pg_hba_file_rules) as methods`;
  await owner.end();
  expect(open).toEqual({
    addresses: "127.0.0.1",
    sockets: process.platform === "linux" ? "." : "",
    methods: ["scram-sha-256"],
  });

  url.password = "guess";
  await expect(connect(url.href).$client`select`).rejects.toThrow("password authentication failed");
  for (const path of ["", "access.json", "postgres"])
    expect(statSync(join(folder, path)).mode & 0o077).toBe(0);
});

test("the sample does not come back once it is deleted", async () => {
  const { db, url } = await testDatabase();
  const shell = { db, actor: commandLine };
  await serve({ DATABASE_URL: url });
  const sample = await listTrees(shell);
  expect(sample).not.toEqual([]);
  for (const { slug, name } of sample) await deleteTree(shell, slug, name);
  await serve({ DATABASE_URL: url });
  expect(await listTrees(shell)).toEqual([]);
});

async function expectOneLine(running, words) {
  const { code, stdout, stderr } = await running;
  expect({ code, stdout, lines: stderr.trimEnd().split("\n") }).toEqual({
    code: 1,
    stdout: "",
    lines: [expect.stringContaining(words)],
  });
  return stderr;
}

test("a taken port gets one clear line, before any database is made", async () => {
  const taken = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void taken.close());
  await once(taken, "listening");
  const { port } = taken.address();
  const { settings, postgres } = dataFolder();
  await expectOneLine(espalier(["serve"], { ...settings, PORT: port }), `Port ${port} is already in use`);
  expect(postgres.exists).toBe(false);
});

test("a wrong DATABASE_URL gets one clear line, without the password", async () => {
  const { url } = await testDatabase();
  const closed = createServer().listen(0, "127.0.0.1");
  await once(closed, "listening");
  const { port } = closed.address();
  await once(closed.close(), "close");
  const changed = (part) => Object.assign(new URL(url), part).href;

  for (const [DATABASE_URL, words] of [
    [url.replace("postgres:", "mysql:"), "DATABASE_URL must look like postgres://"],
    [changed({ port }), "Can't use the database in DATABASE_URL: connect ECONNREFUSED"],
    [changed({ password: "wrong" }), "password authentication failed"],
    [changed({ pathname: "/absent" }), 'database "absent" does not exist'],
  ]) {
    const line = await expectOneLine(espalier(["serve", "--port", "0"], { DATABASE_URL }), words);
    expect(line).not.toContain(new URL(url).password);
  }
});

test("a database from a newer release is refused", async () => {
  const { db, url } = await testDatabase();
  await db.execute(sql`insert into espalier_migrations (id) values (9999999999999)`);
  await expectOneLine(espalier(["serve", "--port", "0"], { DATABASE_URL: url }), "newer release");
  expect(await listTrees({ db, actor: commandLine })).toEqual([]);
});
