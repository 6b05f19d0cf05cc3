import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { nestedSet, TreeError } from "..";
import { leaves, plant } from "../testing/plant";
import { testTables } from "../testing/tables";

const { db, url, usual, renamed, tiny } = await testTables();

// With no count or timestamp to keep, nothing but the library's own care gives another's insert away.
const columns = { id: "key", parentId: "insideOf", lft: "left", rgt: "right" };
const bare = { ...renamed, set: nestedSet(renamed.table, { scope: ["tenantName", "shelf"], columns }) };

const isSerializationFailure = (error) => (error.cause ?? error).code === "40001";

function randomFrom(seed) {
  return (below) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % below;
}

/** Eight writers on two small trees. Gives the faults, and any failure that is not a refusal. */
async function race(kind, set, rounds, run = (write) => write(db)) {
  const trees = [await plant(kind, leaves("a", 10)), await plant(kind, leaves("b", 10))];
  const ids = trees.flatMap((tree) => Object.values(tree.at));
  const [expected, failures] = [new Set(ids), []];
  const sides = new Map(ids.map((id, i) => [id, Math.floor(i / 10)]));
  let landed = 0;

  async function writer(seed) {
    const random = randomFrom(seed);
    for (let round = 0; round < rounds; round++) {
      const [a, b] = [ids[random(ids.length)], ids[random(ids.length)]];
      const [from, scope] = [trees[sides.get(a)].scope, trees[sides.get(b)].scope];
      const placement = { [["before", "after", "firstChildOf", "lastChildOf"][random(4)]]: b };
      const verb =
        ids.length > 40
          ? "remove"
          : ["insert", "move", "move", "move", "move", "remove"][random(ids.length > 12 ? 6 : 5)];
      try {
        if (verb === "insert") {
          const row = await run((on) => set.on(on, scope).insert({ name: "new" }, placement));
          expected.add(row[kind.id]);
          ids.push(row[kind.id]);
          sides.set(row[kind.id], sides.get(b));
        } else if (verb === "remove") {
          await run((on) => set.on(on, from).remove(a, { children: "adopt" }));
          expected.delete(a);
          if (ids.includes(a)) ids.splice(ids.indexOf(a), 1);
        } else {
          await run((on) => set.on(on, scope).move(a, placement, { from }));
          const inFirst = from === scope ? undefined : await trees[0].all().ids();
          if (inFirst) for (const id of ids) sides.set(id, inFirst.includes(id) ? 0 : 1);
        }
        landed++;
      } catch (error) {
        if (!(error instanceof TreeError && ["cycle", "not_found"].includes(error.kind)))
          failures.push(error);
      }
    }
  }
  await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(writer));
  const stored = new Set((await Promise.all(trees.map((tree) => tree.all().ids()))).flat());
  const faults = (await Promise.all(trees.map((tree) => tree.check()))).flat();
  return { faults, failures, stored, expected, landed };
}

test.for([
  [usual, 300],
  [renamed, 50],
  [tiny, 50],
])("eight writers leave sound trees, with no deadlock and no lost write (%#)", async ([kind, rounds]) => {
  const { faults, failures, stored, expected, landed } = await race(kind, kind.set, rounds);
  expect({ faults, failures }).toEqual({ faults: [], failures: [] });
  expect(stored).toEqual(expected);
  expect(landed).toBeGreaterThan(rounds * 4);
});

test("the same race without the lock corrupts the trees", async () => {
  const impatient = (write) =>
    db.transaction(async (tx) => {
      await tx.execute(sql`set local deadlock_timeout = '10ms'`);
      return write(tx);
    });
  const { faults } = await race(usual, usual.make(undefined, { lock: false }), 40, impatient);
  expect(faults).not.toEqual([]);
});

test("of two opposing moves exactly one wins, and two first inserts both land", async () => {
  for (let round = 0; round < 10; round++) {
    const tree = await plant(usual, "");
    const [a, b] = await Promise.all(["A", "B"].map((name) => tree.insert({ name }, { lastChildOf: null })));
    const moves = await Promise.allSettled([
      tree.move(a.id, { lastChildOf: b.id }),
      tree.move(b.id, { lastChildOf: a.id }),
    ]);
    expect(moves.map((move) => move.reason?.kind ?? "won").sort()).toEqual(["cycle", "won"]);
    await tree.expect(moves[0].reason ? "A\n  B" : "B\n  A");
  }
});

test("writes started together in one transaction take turns, and go with its rollback", async () => {
  const tree = await plant(usual, "Food");
  const insertAll = (tx, names) =>
    Promise.all(
      names.map((name) => usual.set.on(tx, tree.scope).insert({ name }, { lastChildOf: tree.at.Food })),
    );
  await db.transaction((tx) => insertAll(tx, ["A", "B", "C"]));
  await expect(db.transaction((tx) => insertAll(tx, ["D"]).then(() => tx.rollback()))).rejects.toThrow(
    "Rollback",
  );
  await tree.expect("Food\n  A\n  B\n  C");
});

test("a held lock stops neither readers nor the writers of another scope", async () => {
  const [held, free] = [await plant(usual, "Food"), await plant(usual, "")];
  await held.transaction(async (tree) => {
    await tree.remove(held.at.Food);
    await free.insert({ name: "Tea" }, { lastChildOf: null });
    await held.expect("Food");
  });
  await held.expect("");
  await free.expect("Tea");
});

describe.for(["repeatable read", "serializable"])("in a caller's %s transaction", (isolationLevel) => {
  test.for([
    ["a child", "Food\n  Fruit", (at) => ({ lastChildOf: at.Food })],
    ["a root", "Food", () => ({ lastChildOf: null })],
    ["the first node", "", () => ({ lastChildOf: null })],
  ])("inserting %s on a stale snapshot fails, and a retry lands", async ([, outline, placementIn]) => {
    const tree = await plant(bare, outline);
    const insert = (meanwhile?) =>
      db.transaction(
        async (tx) => {
          await tx.execute(sql`select txid_current()`);
          await meanwhile?.();
          for (const name of ["Mine", "Mine too"])
            await bare.set.on(tx, tree.scope).insert({ name }, placementIn(tree.at));
        },
        { isolationLevel },
      );
    await expect(insert(() => tree.insert({ name: "Theirs" }, placementIn(tree.at)))).rejects.toSatisfy(
      isSerializationFailure,
    );
    await vi.waitFor(insert, { timeout: 50_000, interval: 5 });
    const margin = outline.includes("Fruit") ? "  " : "";
    await tree.expect([outline, ...["Theirs", "Mine", "Mine too"].map((name) => margin + name)].join("\n"));
  });

  test("racing writes are right or fail cleanly", async () => {
    const { faults, failures, stored, expected, landed } = await race(bare, bare.set, 30, (write) =>
      db.transaction(write, { isolationLevel }),
    );
    expect({ faults, failures: failures.filter((error) => !isSerializationFailure(error)) }).toEqual({
      faults: [],
      failures: [],
    });
    expect(stored).toEqual(expected);
    expect(landed).toBeGreaterThan(0);
  });
});

test("where serializable is the default, the library's own transactions never need a retry", async () => {
  const client = postgres(url, { connection: { default_transaction_isolation: "serializable" } });
  onTestFinished(() => client.end());
  const strict = drizzle(client);
  const { faults, failures } = await race(usual, usual.set, 10, (write) => write(strict));
  expect({ faults, failures }).toEqual({ faults: [], failures: [] });
});
