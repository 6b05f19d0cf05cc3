import { randomUUID } from "node:crypto";
import { afterAll, inject } from "vitest";
import { connect, type Pool } from "../connect";
import { openPool } from "../pool";

const pools: Pool[] = [];
afterAll(() => Promise.all(pools.map((pool) => pool.$client.end({ timeout: 1 }))));

/** A migrated database that nobody else uses. From then on `database()` gives it too. */
export async function testDatabase() {
  const url = await copyOf("migrated");
  const db = openPool(url);
  pools.push(db);
  return { db, url };
}

/** A database without tables. */
export async function emptyDatabase() {
  const url = await copyOf("template0");
  const db = connect(url);
  pools.push(db);
  return { db, url };
}

async function copyOf(template: string) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const admin = connect(inject("postgresUrl")).$client;
  await admin`create database ${admin(name)} template ${admin(template)} strategy file_copy`;
  await admin.end();
  return new URL(`/${name}`, inject("postgresUrl")).href;
}
