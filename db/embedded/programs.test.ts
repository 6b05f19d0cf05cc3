import { chmodSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { connect } from "../connect";
import { findPackagedPostgres } from "./packaged";

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "espalier-programs-"));
  chmodSync(folder, 0o755);
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.doUnmock("./system.js");
  rmSync(folder, { recursive: true, force: true });
});

/** Programs that only say what they are. */
function installation(name, { version = "18.1", server = true, trigrams = true } = {}) {
  const [bin, share] = [join(folder, name, "bin"), join(folder, name, "share")];
  for (const made of [bin, join(share, "extension")]) mkdirSync(made, { recursive: true });
  const program = (file, says) =>
    writeFileSync(join(bin, file), `#!/bin/sh\necho '${says}'`, { mode: 0o755 });
  program("pg_ctl", `pg_ctl (PostgreSQL) ${version}`);
  program("pg_config", share);
  if (server) program("postgres", `postgres (PostgreSQL) ${version} (Debian)`);
  if (trigrams) writeFileSync(join(share, "extension/pg_trgm.control"), "");
  return bin;
}

async function chosen(...path) {
  vi.stubEnv("PATH", [...path, process.env.PATH].join(delimiter));
  vi.resetModules();
  return (await import("./programs")).invocation("pg_ctl", folder)[0];
}

function withoutSystemPostgres() {
  vi.doMock("./system.js", async (original) => ({ ...(await original()), findSystemPostgres() {} }));
}

test("the first fit Postgres on PATH is used", async () => {
  const unfit = [
    installation("older", { version: "17.5" }),
    installation("newer", { version: "19.0" }),
    installation("beta", { version: "18beta1" }),
    installation("client", { server: false }),
    installation("bare", { trigrams: false }),
  ];
  const fit = installation("fit one");
  expect(await chosen(...unfit, fit, installation("later"))).toBe(join(fit, "pg_ctl"));
});

test("a link on PATH leads to the other programs", async () => {
  const bin = installation("linked");
  symlinkSync(join(bin, "pg_ctl"), join(folder, "pg_ctl"));
  expect(await chosen(folder)).toBe(join(bin, "pg_ctl"));
});

test("a machine without one gets the build from npm", async () => {
  withoutSystemPostgres();
  expect(await chosen()).toBe(join(findPackagedPostgres(), "pg_ctl"));
});

test("a data folder goes from one build to the other and back", async () => {
  async function visit(statements) {
    vi.resetModules();
    const postgres = new (await import("./index")).EmbeddedPostgres(join(folder, "data"));
    const sql = connect(await postgres.acquire()).$client;
    try {
      await sql.unsafe(statements);
      await sql`analyze`;
      const found = await sql.begin(async (tx) => {
        await tx`set local enable_seqscan = off`;
        return tx`select name from fruit where name ilike '%ЯБЛОК%' order by name`;
      });
      return found.map((row) => row.name);
    } finally {
      await sql.end();
      postgres.release();
    }
  }

  withoutSystemPostgres();
  expect(
    await visit(`
      create extension pg_trgm;
      create table fruit (name text);
      create index on fruit using gin (name gin_trgm_ops);
      insert into fruit values ('Яблоки'), ('Груши')`),
  ).toEqual(["Яблоки"]);
  vi.doUnmock("./system.js");
  expect(await visit("insert into fruit values ('Сушёные яблоки')")).toEqual(["Сушёные яблоки", "Яблоки"]);
  withoutSystemPostgres();
  expect(await visit("delete from fruit where name = 'Яблоки'")).toEqual(["Сушёные яблоки"]);
});
