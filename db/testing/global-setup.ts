import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { connect } from "../connect";
import { EmbeddedPostgres } from "../embedded";
import { migrate } from "../migrate";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One Postgres for the whole run, with a migrated template that each test file copies. */
export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "espalier-test-"));
  const url = await new EmbeddedPostgres(folder, { throwaway: true }).acquire();
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));

  const admin = connect(url).$client;
  await admin`create database migrated`;
  await admin.end();
  const template = connect(new URL("/migrated", url).href);
  await migrate(template);
  await template.$client.end();
  project.provide("postgresUrl", url);
}
