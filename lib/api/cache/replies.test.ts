import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine, nobody } from "@/lib/auth/actor";
import { fields, makers, types } from "@/lib/history/testing/makers";
import { Refusal } from "@/lib/model/refusal";
import { sightTree } from "@/lib/trees/open";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { Reply } from "../exchange";
import { respond } from "../respond";
import { ReplyCache } from "./replies";

const { db } = await testDatabase();

const requestFor = (tree, path, headers = {}) =>
  new Request(`http://espalier.test/api/v1/trees/${tree.slug}/categories${path}`, { headers });
const ask = (tree, path, actor = nobody, headers = {}) =>
  respond(requestFor(tree, path, headers), db, async () => actor);
/** A request with If-Match passes the cache by. */
const askAfresh = (tree, path, actor) => ask(tree, path, actor, { "if-match": "*" });
const textOf = ({ body }) => new TextDecoder().decode(body);
const seen = (reply) => ({ status: reply.status, headers: reply.headers, text: textOf(reply) });

test("after any changes, a kept reply is what a fresh read gives", async () => {
  const kinds = [...types, "move", "move", "move", "hide", "undo"];
  const command = fc.tuple(fc.constantFrom(...kinds), fc.noBias(fc.infiniteStream(fc.nat())));
  const rounds = fc.array(fc.array(command, { minLength: 1, maxLength: 2 }), {
    minLength: 14,
    maxLength: 14,
  });
  let carried = 0;
  const property = fc.asyncProperty(rounds, async (all) => {
    const tree = await plant(db, shop, { public: true, locales: ["en", "de"], fields });
    const itemIds = [await tree.item("Juice", "Lemon")];
    const ids = (await tree.rows()).map(({ id }) => id);
    const paths = [
      ...ids.flatMap((id) => [`/${id}`, `?parent=${id}`]),
      ...["", "?limit=1", "?branch=all", "?q=e", "?q=lemon", "?q=a&locale=de", "?q=l&leaves=true"],
      ...[
        `?q=l&root=${ids[0]}`,
        `?ids=${ids.slice(2, 5)}`,
        "?codes=a",
        "?path=food/fruit/apple",
        "?path=tea",
      ],
    ];
    const bodies = new WeakMap();
    for (const commands of [[], ...all]) {
      for (const [type, numbers] of commands) {
        const make = makers({ live: await tree.rows(), trash: await tree.rows("trash"), itemIds }, numbers);
        const hide = () => ({ type: "update", id: make.merge().id, visible: false });
        const next = type === "hide" ? hide() : { type, ...make[type]?.() };
        await tree.run(next).catch((error) => error instanceof Refusal || Promise.reject(error));
      }
      const compare = async (path, actor) => {
        const [kept, fresh] = await Promise.all([ask(tree, path, actor), askAfresh(tree, path, actor)]);
        expect(seen(kept), `${actor.name} reads ${path}`).toEqual(seen(fresh));
        if ((bodies.get(kept.body) ?? kept.headers.ETag) !== kept.headers.ETag) carried++;
        bodies.set(kept.body, kept.headers.ETag);
      };
      await Promise.all(paths.flatMap((path) => [compare(path, nobody), compare(path, commandLine)]));
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 6),
    endOnFailure: true,
  });
  expect(carried).toBeGreaterThan(300);
}, 600_000);

/** Which of these reads are answered after the change without being read again. */
async function outliving(tree, paths, change) {
  const bodies = () => Promise.all(paths.map(async (path) => (await ask(tree, path)).body));
  const before = await bodies();
  await change();
  const after = await bodies();
  return paths.filter((_, index) => after[index] === before[index]);
}

test("a reply outlives a change to another part of the tree, and only that", async () => {
  const tree = await plant(db, shop, { public: true });
  const [tea, lemon, drinks] = [
    `/${await tree.id("Tea")}`,
    `/${await tree.id("Lemon")}`,
    `?parent=${await tree.id("Drinks")}`,
  ];
  const paths = [tea, lemon, drinks, "?q=tea", "?path=drinks/tea", "?branch=all"];
  const after = (change) => outliving(tree, paths, change);

  expect(await after(async () => {})).toEqual(paths);
  expect(await after(() => tree.move("Lime", { after: "Carrot" }))).toEqual([
    tea,
    drinks,
    "?q=tea",
    "?path=drinks/tea",
  ]);
  expect(await after(() => tree.update("Apple", { name: "Pear" }))).toEqual([
    tea,
    lemon,
    drinks,
    "?path=drinks/tea",
  ]);
  expect(await after(() => tree.run({ type: "configure", locales: ["en", "de"] }))).toEqual([]);
});

test("a leaf that leaves a hidden branch becomes a hit, and a list learns that its ancestor has moved", async () => {
  const tree = await plant(db, shop, { public: true });
  const citrus = `?parent=${await tree.id("Citrus")}`;
  expect(await outliving(tree, [citrus], () => tree.move("Food", { lastChildOf: "Tea" }))).toEqual([]);
  await tree.update("Vegetables", { visible: false });
  expect(await outliving(tree, ["?q=carrot"], () => tree.move("Carrot", { lastChildOf: null }))).toEqual([]);
});

test("a list learns that what it inherits has changed", async () => {
  const tree = await plant(db, shop, { public: true, fields });
  const paths = [
    `?parent=${await tree.id("Citrus")}`,
    `/${await tree.id("Lemon")}`,
    `/${await tree.id("Tea")}`,
  ];
  expect(await outliving(tree, paths, () => tree.update("Food", { fields: { rate: 7 } }))).toEqual([
    paths[2],
  ]);
});

test("a reply does not outlive more changes than are followed, nor changes that were pruned", async () => {
  const tree = await plant(db, shop, { public: true });
  const paths = [`/${await tree.id("Tea")}`];
  const carrot = await tree.id("Carrot");
  const buried = async () => {
    await tree.update("Tea", { name: "Chai" });
    for (let n = 0; n < 101; n++) await tree.update(carrot, { name: `Carrot ${n}` });
  };
  expect(await outliving(tree, paths, buried)).toEqual([]);
  const pruned = async () => {
    await tree.update("Chai", { name: "Tea" });
    await tree.prune();
  };
  expect(await outliving(tree, paths, pruned)).toEqual([]);
});

test("a database that is recovered to an earlier time gives out a version again, but not its old reply", async () => {
  const tree = await plant(db, shop, { public: true });
  const tea = await tree.id("Tea");
  const { version } = await tree.update(tea, { description: "Lost" });
  expect(textOf(await ask(tree, `/${tea}`))).toContain("Lost");

  const ofTree = sql`tree_id = (select id from trees where slug = ${tree.slug})`;
  await db.execute(sql`update category_texts set description = null where ${ofTree}`);
  for (const table of [sql`changes`, sql`change_subjects`])
    await db.execute(sql`delete from ${table} where ${ofTree} and version = ${version}`);
  await db.execute(sql`update trees set version = version - 1 where slug = ${tree.slug}`);
  expect((await tree.update("Carrot", { name: "Leek" })).version).toBe(version);
  expect(textOf(await ask(tree, `/${tea}`))).not.toContain("Lost");
});

test("many who ask at once for one address cause one read", async () => {
  const tree = await plant(db, shop, { public: true });
  const replies = await Promise.all(Array.from({ length: 20 }, () => ask(tree, "")));
  expect(new Set(replies.map(({ body }) => body)).size).toBe(1);
});

test("the cache stays within its bytes, whatever the addresses and the answers", async () => {
  const tree = await plant(db, "Food", { public: true });
  const [cache, sighting] = [new ReplyCache(1_000_000), await sightTree(db, tree.slug)];
  let reads = 0;
  const read = (path, bytes) =>
    cache.reply({
      request: requestFor(tree, path),
      ctx: { db, actor: nobody },
      seen: sighting,
      async make(onRead) {
        reads++;
        onRead(sighting.tree, undefined);
        return new Reply(200, {}, new Uint8Array(bytes));
      },
    });
  /** How many of these are still kept after all have been read, from the last back. */
  async function kept(count, path, bytes) {
    for (let n = 0; n < count; n++) await read(path(n), bytes);
    const before = reads;
    let n = count - 1;
    for (; n >= 0 && reads === before; n--) await read(path(n), bytes);
    return count - 2 - n;
  }
  expect(await kept(100, (n) => `?q=large${n}`, 50_000)).toBe(19);
  expect(await kept(100, (n) => `?q=${"long".repeat(12_500)}${n}`, 1)).toBe(19);
  expect(await kept(2_000, (n) => `?q=tiny${n}`, 1)).toBeLessThan(1_000);
  expect(await kept(1, () => "?q=huge", 100_000)).toBe(0);
});
