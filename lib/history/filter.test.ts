import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { editor, plant, shop } from "@/lib/verbs/testing/plant";
import { listChanges } from "./changes";
import { listFacets } from "./filter";

const { db } = await testDatabase();

/** Every page of the history, one entry at a time. */
async function sentences({ context, slug }, filter) {
  const found = [];
  for (let cursor; ;) {
    const page = await listChanges(context, slug, { ...filter, cursor, limit: 1 });
    found.push(...page.data.map(({ direction, summary }) => (direction === "do" ? summary : direction)));
    if (!(cursor = page.next)) return found;
  }
}

async function workedOn() {
  const tree = await plant(db, "Tea\nJam");
  const [ann, bob] = [tree.as(editor("Ann")), tree.as(editor("Bob"))];
  await ann.update("Tea", { name: "Chai" });
  await bob.update("Jam", { name: "Jelly" });
  await ann.trash("Jelly");
  await ann.undo();
  await ann.update("Chai", { name: "Mate" });
  return tree;
}

test("filters by person, kind, direction and category combine, and page in both orders", async () => {
  const tree = await workedOn();
  const [chai, jelly, mate] = ["Renamed Tea to Chai", "Renamed Jam to Jelly", "Renamed Chai to Mate"];
  const [actor, trashed] = ["person:Ann", "Moved Jelly to the trash"];

  expect(await sentences(tree, { actor })).toEqual([mate, "undo", trashed, chai]);
  expect(await sentences(tree, { kind: ["update"] })).toEqual([mate, jelly, chai]);
  expect(await sentences(tree, { actor, kind: ["update"] })).toEqual([mate, chai]);
  expect(await sentences(tree, { kind: ["trash"] })).toEqual(["undo", trashed]);
  expect(await sentences(tree, { direction: "undo" })).toEqual(["undo"]);
  expect(await sentences(tree, { kind: ["trash", "update"], direction: "do", since: 2 })).toEqual([
    jelly,
    trashed,
    mate,
  ]);
  expect(await sentences(tree, { actor, categoryId: await tree.id("Jelly") })).toEqual(["undo", trashed]);
  expect(await sentences(tree, { actor: "person:Nobody" })).toEqual([]);
  expect(await sentences(tree, { kind: ["unheard of"] })).toEqual([]);
});

test("the facets are those of this tree's log, with each person under their latest name", async () => {
  const tree = await workedOn();
  await (await plant(db)).as(editor("Stranger")).add("Elsewhere");
  await tree.as({ ...editor("Ann"), name: "Anna" }).add("Bread");

  const { actors, kinds } = await listFacets(tree.context, tree.slug);
  expect(actors.map(({ name }) => name)).toEqual(["Anna", "Bob", "Command line"]);
  expect(kinds.map(({ kind, direction }) => `${direction} ${kind}`)).toEqual([
    "do create",
    "do plant",
    "do trash",
    "undo trash",
    "do update",
  ]);
});

test("an entry that pruning keeps for the trash is neither offered nor found", async () => {
  const tree = await plant(db, shop);
  await tree.as(editor("Ann")).trash("Fruit");
  await tree.prune();
  expect(await listFacets(tree.context, tree.slug)).toEqual({
    actors: [{ id: "command-line", name: "Command line" }],
    kinds: [{ kind: "pruneHistory", direction: "do" }],
  });
  expect(await sentences(tree, { actor: "person:Ann" })).toEqual([]);
});

test("no filter looks through a long log, with or without statistics", async () => {
  const tree = await workedOn();
  await db.execute(sql`
    with t as (update trees set version = 30000 where slug = ${tree.slug} returning id)
    insert into changes (tree_id, version, actor_id, actor_name, kind, summary, direction, result)
    select id, n, (array['person:Ann', 'person:Bob'])[n % 2 + 1], '', (array['move', 'trash'])[n % 2 + 1], '', 'do', '{}'
    from t, generate_series(10, 30000) n`);
  const cost = (read) =>
    db.transaction(async (tx) => {
      const soFar = sql`
        select sum(pg_stat_get_xact_tuples_returned(oid))::int as rows from pg_class where relname like 'changes%'`;
      const [before] = await tx.execute(soFar);
      await read({ ...tree.context, db: tx });
      return (await tx.execute(soFar))[0].rows - before.rows;
    });
  const filters = [
    { kind: ["update"] },
    { direction: "undo" },
    { actor: "person:Ann", kind: ["trash"] },
    { actor: "person:Bob", kind: ["trash"], cursor: "15000" },
    { kind: ["move"], since: 15_000 },
    { kind: ["update"], categoryId: await tree.id("Mate") },
  ];

  for (const prepare of [sql`select`, sql`analyze changes`]) {
    await db.execute(prepare);
    expect(await cost((context) => listFacets(context, tree.slug))).toBeLessThan(50);
    for (const filter of filters) {
      const rows = await cost((context) => listChanges(context, tree.slug, filter));
      expect(rows, JSON.stringify(filter)).toBeLessThan(300);
    }
  }
});
