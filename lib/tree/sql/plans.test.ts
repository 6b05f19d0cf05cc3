import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { categories } from "@/db/schema";
import { testDatabase } from "@/db/testing";
import { nestedSet } from "..";

const { db } = await testDatabase();
await db.execute(sql`alter table categories set (autovacuum_enabled = false)`);
const set = nestedSet(categories, { scope: ["treeId", "zone"] });
const top = { lastChildOf: null };

const branches = (levels) =>
  levels === 0 ? [] : Array.from({ length: 10 }, () => ({ createdIn: 1, children: branches(levels - 1) }));

/** Pages of the table and its indexes that this connection has asked for. */
async function pagesRead(tx) {
  const [{ pages }] =
    await tx.execute(sql`select sum(pg_stat_get_xact_blocks_fetched(oid))::int as pages from pg_class
    where oid = 'categories'::regclass or oid in (select indexrelid from pg_index where indrelid = 'categories'::regclass)`);
  return pages;
}

/** The operations that read more than a few pages for each row that they are about. */
async function costly(treeId) {
  const scope = { treeId, zone: "live" };
  const roots = await set.on(db, scope).roots().ids();
  const [leaf, other] = await set.on(db, scope).leaves(roots[5]).ids({ limit: 2 });
  const [, , parent] = await set.on(db, scope).ancestors(leaf).ids();
  const operations = {
    ancestors: (tree) => tree.ancestors([leaf, other]).rows(),
    branch: (tree) => tree.descendants(parent).rows(),
    branches: (tree) => tree.descendants([parent, leaf]).rows(),
    page: (tree) => tree.all().rows({ after: leaf, limit: 10 }),
    children: (tree) => tree.children(roots[5]).rows({ limit: 5 }),
    childrenPage: (tree) => tree.children(roots[5]).rows({ after: parent, limit: 5 }),
    previousSibling: (tree) => tree.siblings(parent, { side: "before" }).last(),
    lastRoot: (tree) => tree.roots().last(),
    nextSibling: (tree) => tree.siblings(roots[5], { side: "after" }).first(),
    has: (tree) => tree.descendants(roots[5]).has(leaf),
    insertFirst: (tree) => tree.insert({ createdIn: 1 }, { firstChildOf: leaf }),
    insertLast: (tree) => tree.insert({ createdIn: 1 }, { lastChildOf: other }),
    insertBefore: (tree) => tree.insert({ createdIn: 1 }, { before: roots[6] }),
    insertAfter: (tree) => tree.insert({ createdIn: 1 }, { after: parent }),
    move: (tree) => tree.move([leaf, other], { after: parent }),
    trash: (_, tx) => set.on(tx, { treeId, zone: "trash" }).move(leaf, top, { from: scope }),
    remove: (tree) => tree.remove(other),
  };
  const found = {};
  await db.transaction(async (tx) => {
    for (const [name, operation] of Object.entries(operations)) {
      const before = await pagesRead(tx);
      await operation(set.on(tx, scope), tx);
      const pages = (await pagesRead(tx)) - before;
      expect(pages).toBeGreaterThan(0);
      if (pages > 170) found[name] = pages;
    }
  });
  return found;
}

test("no operation scans its scope, whether statistics are absent, older than the scope, or fresh", async () => {
  const plant = (treeId) =>
    set.on(db, { treeId, zone: "live" }).insertMany([...branches(4), ...branches(4)], top);
  await plant(1);
  // At this size the index of bounds is a level shorter than that of children, and looks cheaper.
  await plant(1);
  expect(await costly(1), "absent").toEqual({});

  await db.execute(
    sql`insert into categories (tree_id, lft, rgt, depth, created_in) select n, 1, 2, 0, 1 from generate_series(10, 500) n`,
  );
  await db.execute(sql`analyze categories`);
  await plant(2);
  expect(await costly(2), "older").toEqual({});

  await db.execute(sql`analyze categories`);
  expect(await costly(1), "fresh").toEqual({});
});
