import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "@/db/connect";
import { testDatabase } from "@/db/testing";
import { write } from "@/lib/changes/write";
import { createClient } from "@/lib/client";
import { plant } from "@/lib/verbs/testing/plant";
import { dataFolder, serve, until } from "../testing/espalier";
import { adminKey, faultyLine, holdWrites, startWalkers } from "../testing/faults";

const { db, url } = await testDatabase();
const key = await adminKey(db);
const settings = { DATABASE_URL: url };
const headers = { Authorization: `Bearer ${key}` };

const apart = `
  Food
    Fruit
  Drinks`;
const moved = `
  Food
  Drinks
    Fruit`;

async function moveFruit(server, tree) {
  const api = createClient({ server: server.url, key }).tree(tree.slug);
  return api.move(await tree.id("Fruit"), { lastChildOf: await tree.id("Drinks") });
}

test("a server killed during moves loses no acknowledged write", async () => {
  const tree = await plant(db);
  const server = await serve(settings);
  const walkers = await startWalkers(tree, key, server);
  await server.kill("SIGKILL");
  expect(await walkers.stop()).toHaveLength(4);

  await serve(settings, server.port);
  await walkers.expectNothingLost();
});

test("a server killed during an import leaves none of it", async () => {
  const tree = await plant(db, apart);
  const server = await serve(settings);
  const hold = await holdWrites(db);
  const body = Array.from({ length: 500 }, (_, i) => `Food > Sweets > Sweet ${i}`).join("\n");
  const upload = fetch(`${server.url}/api/v1/trees/${tree.slug}/import`, {
    method: "POST",
    headers,
    body,
  })
    .then((response) => response.text())
    .catch(() => "no answer");
  await hold.caughtOne();
  await server.kill("SIGKILL");
  await hold.release();
  expect(await upload).toBe("no answer");

  await tree.expect(apart);
  await tree.move("Fruit", { lastChildOf: "Drinks" });
  await tree.expect(moved);
});

test("an import whose caller leaves is cancelled, and the server answers others meanwhile", async () => {
  const tree = await plant(db, apart);
  const server = await serve(settings);
  const api = createClient({ server: server.url, key }).tree(tree.slug);
  const hold = await holdWrites(db);
  const caller = new AbortController();
  const upload = api.importFile("Food > Sweets", { signal: caller.signal }).catch((error) => error.name);
  await hold.caughtOne();
  expect((await api.children(await tree.id("Food"))).data).toMatchObject([{ name: "Fruit" }]);
  caller.abort();
  expect(await upload).toBe("AbortError");
  await until(() => expect(server.output.stderr).toContain("import.cancelled"));
  await hold.release();

  await moveFruit(server, tree);
  await tree.expect(moved);
});

test("a killed embedded Postgres comes back, with every acknowledged write", async () => {
  const { settings, postgres } = dataFolder();
  const server = await serve(settings);
  const embedded = connect(await postgres.acquire());
  onTestFinished(() => embedded.$client.end({ timeout: 0 }));
  const walkers = await startWalkers(await plant(embedded), await adminKey(embedded), server);

  const backends = await embedded.execute(sql`select pid from pg_stat_activity`);
  for (const pid of [postgres.pid, ...backends.map((backend) => backend.pid)]) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It noticed the death of the first, and has gone by itself.
    }
  }
  await walkers.stop();

  await until(() => expect(server.output.stderr).toContain("postgres.restarted"));
  await until(async () => expect(await server.health()).toBe(200));
  await walkers.expectNothingLost();
});

test("a connection cut inside a transaction applies nothing, and the server tells and recovers", async () => {
  const tree = await plant(db, apart);
  const line = await faultyLine(url);
  const server = await serve({ DATABASE_URL: line.url, ESPALIER_LOG_REQUESTS: "true" });
  expect(await server.health()).toBe(200);

  const hold = await holdWrites(db);
  const refused = moveFruit(server, tree).catch((error) => error.problem);
  await hold.caughtOne();
  line.cut();
  expect(await refused).toMatchObject({ status: 503, code: "unavailable" });
  await hold.release();
  await tree.expect(apart);
  expect(await server.health()).toBe(503);
  await fetch(`${server.url}/setup?token=a-secret-token`);

  line.mend();
  await until(async () => expect(await server.health()).toBe(200));
  await moveFruit(server, tree);
  await tree.expect(moved);

  line.silence();
  expect(await server.health()).toBe(503);

  const { stderr } = await server.kill("SIGKILL");
  const events = stderr.trimEnd().split("\n").map(JSON.parse);
  expect(events).toContainEqual(expect.objectContaining({ level: "error", event: "request", status: 503 }));
  for (const secret of [key, new URL(url).password, "a-secret-token", "params:"]) {
    expect(stderr).not.toContain(secret);
  }
});

test("SIGTERM lets a request finish, and does not wait for a live feed", async () => {
  const tree = await plant(db, apart);
  const server = await serve(settings);
  const feed = await fetch(`${server.url}/api/v1/trees/${tree.slug}/events`, { headers });
  const feedEnded = feed.text().catch(() => undefined);
  const hold = await holdWrites(db);
  const moving = moveFruit(server, tree);
  await hold.caughtOne();

  const ended = server.kill("SIGTERM");
  await feedEnded;
  await expect(server.health()).rejects.toThrow();
  await hold.release();
  expect(await moving).toMatchObject({ path: "drinks/fruit" });
  expect(await ended).toMatchObject({ code: 0, stderr: expect.not.stringContaining("cut_short") });
  await tree.expect(moved);
});

test("a stuck writer loses the tree's lock", async () => {
  const tree = await plant(db, apart);
  let patience;
  const stuck = write(tree.context, tree.slug, { kind: "move" }, async (change) => {
    // The same limit as ever, but shorter.
    [patience] = await change.db.execute(sql`select
      current_setting('idle_in_transaction_session_timeout') as usual,
      set_config('idle_in_transaction_session_timeout', '300ms', true)`);
    return new Promise(() => {});
  }).catch(() => "cut off");
  await until(() => expect(patience.usual).toBe("1min"));

  await tree.move("Fruit", { lastChildOf: "Drinks" });
  expect(await stuck).toBe("cut off");
  await tree.expect(moved);
});
