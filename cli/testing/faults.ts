import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { sql } from "drizzle-orm";
import { expect, onTestFinished } from "vitest";
import { commandLine } from "@/lib/auth/actor";
import { addKey } from "@/lib/auth/keys";
import { createClient } from "@/lib/client";
import { until } from "./espalier";

export const adminKey = (db) => addKey({ db, actor: commandLine }, { name: randomUUID(), role: "admin" });

/** Holds every write at its last step, with its rows written but not committed, until `release`. */
export async function holdWrites(db) {
  const holder = await db.$client.reserve();
  await holder`begin`;
  await holder`lock table changes in exclusive mode`;
  const waiting = sql`select from pg_locks where relation = 'changes'::regclass and not granted
    and database = (select oid from pg_database where datname = current_database())`;
  let released;
  const release = () => (released ??= holder`rollback`.then(() => holder.release()));
  onTestFinished(release);
  return {
    caughtOne: () => until(async () => expect(await db.execute(waiting)).toHaveLength(1)),
    release,
  };
}

/** A line to Postgres that can be cut, or go silent. */
export async function faultyLine(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = Number(url.port);
  const sockets = new Set();
  let state = "up";
  const relay = createServer((near) => {
    if (state === "cut") return near.destroy();
    const far = connect(target, "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("data", (bytes) => state === "up" && to.write(bytes));
      from.on("error", () => to.destroy()).on("close", () => to.destroy());
    }
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  url.port = relay.address().port;
  const become = (next) => {
    state = next;
    if (next !== "silent") for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    become("cut");
    relay.close();
  });
  return {
    url: url.href,
    cut: () => become("cut"),
    silence: () => become("silent"),
    mend: () => become("up"),
  };
}

/**
 * Four editors, spread over the servers. Each has a category of its own, and again and again makes a new
 * stop and moves that category into it, as one change. They give up at the first failure.
 */
export async function startWalkers(tree, key, ...servers) {
  const walkers = [];
  for (const [index, name] of ["Ant", "Bee", "Cat", "Dog"].entries()) {
    const api = createClient({ server: servers[index % servers.length].url, key }).tree(tree.slug);
    const { id } = await api.create({ name });
    const walker = { name, acknowledged: 0 };
    walker.step = async () => {
      const stop = `${name} ${walker.acknowledged + 1}`;
      const commands = [
        { type: "create", name: stop, draftId: -1, placement: { firstChildOf: null } },
        { type: "move", ids: [id], placement: { lastChildOf: -1 } },
      ];
      await api.batch(commands, { idempotencyKey: stop.replace(" ", "-") });
      walker.acknowledged++;
    };
    walkers.push(walker);
  }
  for (const walker of walkers) await walker.step();
  let walking = true;
  const walks = Promise.allSettled(
    walkers.map(async (walker) => {
      while (walking) await walker.step();
    }),
  );

  /** `unanswered` is how many steps of a walker may be stored without its having heard so. */
  async function expectStored(unanswered) {
    const rows = await tree.rows();
    for (const { name, acknowledged } of walkers) {
      const stops = rows.filter((row) => row.name.startsWith(`${name} `));
      expect(stops.length).toBeGreaterThanOrEqual(acknowledged);
      expect(stops.length).toBeLessThanOrEqual(acknowledged + unanswered);
      expect(stops.map((stop) => stop.name)).toEqual(stops.map((_, i) => `${name} ${stops.length - i}`));
      expect(rows.find((row) => row.name === name).parentId).toBe(stops[0].id);
    }
    await tree.check();
  }

  await until(() => expect(Math.min(...walkers.map((walker) => walker.acknowledged))).toBeGreaterThan(3));
  return {
    /** Gives the errors that ended walks. */
    async stop() {
      walking = false;
      return (await walks).flatMap((walk) => walk.reason ?? []);
    },
    /** Every acknowledged step is stored, none by halves, and a retry of the last one is stored once. */
    async expectNothingLost() {
      await expectStored(1);
      for (const walker of walkers) await walker.step();
      await expectStored(0);
    },
  };
}
