import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "@/db/connect";
import { isWritable } from "@/db/health";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { caller } from "./testing/caller";

const { db, url } = await testDatabase();
const [{ call, client }, visitor] = [await caller(db, "admin"), await caller(db, null)];
const many = (make) => Array.from({ length: 12 }, (_, n) => make(n));

/** Runs a statement as another server would, and keeps its locks until `release`. */
async function hold(statement) {
  const other = connect(url, { size: 2 });
  let release, ended;
  const released = new Promise((resolve) => (release = resolve));
  await new Promise((held, fail) => {
    ended = other
      .transaction((tx) =>
        tx
          .execute(statement)
          .then(held)
          .then(() => released),
      )
      .catch(fail);
  });
  onTestFinished(() => (release(), ended.then(() => other.$client.end())));
  const blocked = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
  const met = () =>
    expect
      .poll(async () => (await other.execute(blocked)).length, { timeout: 8_000, interval: 10 })
      .toBeGreaterThan(0);
  return { release, met };
}

const lockOf = (...trees) =>
  sql`select from trees where slug in ${trees.map(({ slug }) => slug)} for no key update`;
const linkTo = async (tree) => ({ tree: tree.slug, categoryId: await tree.id("Tea") });

/** While the writes wait for the lock, all else is answered. Afterwards each is made. Gives their statuses. */
async function behind(statement, start) {
  const free = await plant(db, "Tea", { public: true });
  const lock = await hold(statement);
  let answered = 0;
  const writes = start().map((write) => write.finally(() => answered++));
  await lock.met();
  expect((await visitor.call(`GET /trees/${free.slug}/categories`)).data).toHaveLength(1);
  expect(await isWritable(db, 3_000)).toBe(true);
  await free.add("Coffee");
  expect(answered).toBe(0);
  lock.release();
  return [...new Set((await Promise.all(writes)).map(({ status }) => status))].sort();
}

test("writers to a locked tree wait without the pool", async () => {
  const tree = await plant(db, "Tea");
  const add = (n) => call(`POST /trees/${tree.slug}/categories`, { name: `Blend ${n}` });
  expect(await behind(lockOf(tree), () => many(add))).toEqual([201]);
  expect(await tree.rows()).toHaveLength(13);
});

test.for([false, true])("so do items that link to it (with a key for retries: %s)", async (keyed) => {
  const tree = await plant(db, "Tea");
  const links = [await linkTo(tree)];
  const add = (n) =>
    call("POST /items", { title: `Blend ${n}`, links }, keyed ? { "idempotency-key": `add-${n}` } : {});
  expect(await behind(lockOf(tree), () => many(add))).toEqual([201]);
  expect((await tree.row("Tea")).items).toHaveLength(12);
});

test("so do writers to many locked trees, and the deleting of items and trees", async () => {
  const trees = [];
  for (let n = 0; n < 12; n++) trees.push(await plant(db, "Tea"));
  const items = await Promise.all(trees.map((tree) => tree.item("Assam", "Tea")));
  const removeItem = (n) => call(`DELETE /items/${items[n]}`);
  expect(await behind(lockOf(...trees), () => many(removeItem))).toEqual([200]);
  const removeTree = (n) => call(`DELETE /trees/${trees[n].slug}?name=Shop`);
  expect(await behind(lockOf(...trees), () => many(removeTree))).toEqual([200]);
});

test("so do imports", async () => {
  const tree = await plant(db, "Tea");
  const load = (n) => call(`POST /trees/${tree.slug}/import`, `Tea > Blend ${n}`);
  expect(await behind(lockOf(tree), () => many(load))).toEqual([200]);
  expect(await tree.rows()).toHaveLength(13);
});

test("so do writers to items and addresses that a long import holds", async () => {
  const { items } = await client.items.put(many((n) => ({ key: `held-${n}` })));
  const rename = (n) => call(`PATCH /items/${items[n].id}`, { title: "Renamed" });
  const put = (n) => call("PUT /items", { items: [{ key: `held-${n}`, url: "https://example.com/" }] });
  const update = sql`update items set type = 'imported' where key like 'held-%'`;
  expect(await behind(update, () => [...many(rename), ...many(put)])).toEqual([200]);
  expect(await client.items.get(items[0].id)).toMatchObject({
    title: "Renamed",
    type: "imported",
    url: "https://example.com/",
  });

  const claim = sql`insert into trees (slug, name, locales) values ('claimed', 'Claimed', '{en}')`;
  expect(await behind(claim, () => many(() => call("POST /trees", { name: "Claimed" })))).toEqual([201]);
});

test("an item that waits for one of its trees does not hold up the other", async () => {
  const [free, locked] = [await plant(db, "Tea"), await plant(db, "Tea")];
  const links = [await linkTo(free), await linkTo(locked)];
  const lock = await hold(lockOf(locked));
  const writes = many((n) => client.items.create({ title: `Blend ${n}`, links }));
  await lock.met();
  await free.add("Coffee");
  expect((await free.row("Tea")).items).toEqual([]);
  lock.release();
  for (const item of await Promise.all(writes)) expect(item.links).toHaveLength(2);
});

test("behind a lock that stays, the whole line is told busy, and has written nothing", async () => {
  const tree = await plant(db, "Tea");
  const links = [await linkTo(tree)];
  await hold(lockOf(tree));
  const add = (n) => call("POST /items", { title: "Never", links }, { "idempotency-key": `never-${n}` });
  for (const answer of await Promise.all(many(add)))
    expect(answer).toMatchObject({ status: 503, code: "busy" });
  expect(await client.items.count({ q: "Never" })).toBe(0);
});

test("exports that nobody reads leave the pool to others", async () => {
  const tree = await plant(db, "Tea", { public: true });
  const exports = many(() => client.tree(tree.slug).exportFile({ format: "json" }));
  await Promise.race(exports);
  expect((await visitor.call(`GET /trees/${tree.slug}/categories`)).data).toHaveLength(1);
  await tree.add("Coffee");
  const files = await Promise.all(exports.map(async (answer) => (await answer).json()));
  for (const file of files) expect(file.categories[0].name).toBe("Tea");
});
