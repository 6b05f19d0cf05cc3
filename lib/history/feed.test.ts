import { sql } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { testDatabase } from "@/db/testing";
import { caller } from "@/lib/api/testing/caller";
import { commandLine, nobody } from "@/lib/auth/actor";
import { deleteTree } from "@/lib/trees/delete";
import { getTree } from "@/lib/trees/read";
import { plant } from "@/lib/verbs/testing/plant";
import { followTree } from "./feed";

const { db } = await testDatabase();

async function follow(tree, since, options = {}) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const identify = async () => tree.context;
  const info = await getTree(tree.context, tree.slug);
  const events = followTree({ db, identify, tree: info, since, signal: stop.signal, ...options });
  const take = async () => (await events.next()).value;
  /** The next event that is not a ping, in a few words. */
  async function next() {
    let event = await take();
    while (event?.type === "ping") event = await take();
    return event && (event.data.summary ?? [event.type, ...Object.values(event.data)].join(" "));
  }
  return { take, next, stop: () => stop.abort() };
}

test("it replays what was missed, then tells of each change as it lands", async () => {
  const tree = await plant(db, "Food");
  await tree.update("Food", { name: "Meals" });
  const feed = await follow(tree, 1);
  expect(await feed.next()).toBe("Renamed Food to Meals");

  const waiting = feed.next();
  await tree.update("Meals", { name: "Dishes" });
  await tree.update("Dishes", { name: "Plates" });
  expect([await waiting, await feed.next()]).toEqual(["Renamed Meals to Dishes", "Renamed Dishes to Plates"]);
});

test("it pings on opening and while all is quiet, and ends when the reader leaves", async () => {
  const feed = await follow(await plant(db, "Food"), 1, { heartbeat: 20 });
  const ping = { type: "ping", data: { version: 1 } };
  expect([await feed.take(), await feed.take()]).toEqual([ping, ping]);
  const waiting = feed.next();
  feed.stop();
  expect(await waiting).toBeUndefined();
});

test("a reader who is far behind, or ahead, is told to read everything again", async () => {
  const tree = await plant(db, "Food");
  expect(await (await follow(tree, 7)).next()).toBe("reset 1");
  await db.execute(sql`update trees set version = 5000 where slug = ${tree.slug}`);
  expect(await (await follow(tree, 1)).next()).toBe("reset 5000");
});

test("it ends with the tree's new address, or with its deletion", async () => {
  const [renamed, deleted] = [await plant(db, "A"), await plant(db, "A")];
  const [first, second] = [await follow(renamed, 1), await follow(deleted, 1)];
  const gone = second.next();
  await renamed.run({ type: "configure", slug: "elsewhere" });
  await deleteTree(deleted.context, deleted.slug, "Shop");

  await first.next();
  expect([await first.next(), await first.next()]).toEqual(["moved elsewhere", undefined]);
  expect([await gone, await second.next()]).toEqual(["gone", undefined]);
});

test("a reader who has lost the right hears of no further change", async () => {
  const tree = await plant(db, "Food", { public: true });
  let actor = commandLine;
  const feed = await follow(tree, 1, { identify: async () => ({ db, actor }) });
  await feed.take();
  actor = nobody;
  await tree.update("Food", { name: "Secret" });
  expect(await feed.next()).toBe("gone");
});

test("it waits out a database that fails, and misses nothing", async () => {
  const tree = await plant(db, "Food");
  const feed = await follow(tree, 1, { heartbeat: 300 });
  await feed.take();
  await tree.update("Food", { name: "Meals" });
  const log = vi.spyOn(process.stderr, "write").mockReturnValue(true);

  await db.execute(sql`alter table trees rename to away`);
  const waiting = feed.next();
  await expect.poll(() => log.mock.calls.join(), { timeout: 10_000 }).toContain("feed.interrupted");
  await db.execute(sql`alter table away rename to trees`);
  log.mockRestore();
  expect(await waiting).toBe("Renamed Food to Meals");
});

test("over HTTP, Last-Event-ID wins over `since`", async () => {
  const tree = await plant(db, "Food");
  await tree.update("Food", { name: "Meals" });
  const { fetch, server, key } = await caller(db, "viewer");
  const headers = { authorization: `Bearer ${key}`, "last-event-id": "1" };
  const response = await fetch(`${server}/api/v1/trees/${tree.slug}/events?since=0`, { headers });
  let text = "";
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (text.includes("event: change")) break;
  }
  expect(text).toMatch(/\n\nevent: change\nid: 2\ndata: {"version":2,.*Renamed Food to Meals.*}\n\n$/);
});
