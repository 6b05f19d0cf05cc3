import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { plant } from "@/lib/verbs/testing/plant";
import { resolveAddress } from "./address";
import { listBranch } from "./branch";
import { listChildren } from "./children";
import { findByCodes, getCategory } from "./lookup";
import { searchCategories } from "../search/search";
import { listTrashedChildren, trashedPath } from "./trashed-branch";
import { viewSnapshot } from "./view";

const { db } = await testDatabase();

const crowd = Array.from({ length: 16_000 }, (_, index) => `  Size ${index}`).join("\n");
await plant(db, "Neighbour");
const tree = await plant(db, `Crowd\n${crowd}\nFood\n  Fruit\n    Quince 梨\n  Secret`, {
  public: true,
  fields: [{ key: "tax", label: "Tax", type: "number", inherited: true }],
});
await tree.run(
  { type: "update", id: "Quince 梨", code: "Q", synonyms: ["Cydonia"] },
  { type: "update", id: "Food", fields: { tax: 7 } },
  { type: "update", id: "Secret", visible: false },
);
const [crowdId, food, quince] = [await tree.id("Crowd"), await tree.id("Food"), await tree.id("Quince 梨")];

const emptied = await plant(db, `Crowd\n${crowd.replaceAll("Size", "Box")}`);
await emptied.trash("Crowd");
const [trashedCrowd, trashedLast] = [await emptied.id("Crowd"), await emptied.id("Box 15999")];

const rowsSoFar = async (view) => {
  const [{ rows }] = await view.rows(sql`
    select sum(pg_stat_get_xact_tuples_returned(oid))::int as rows from pg_class where relname like 'categor%'`);
  return rows;
};

/** How many rows and index entries Postgres looks at for a read. */
const cost = (read, { context, slug } = { context: { db, actor: nobody }, slug: tree.slug }) =>
  viewSnapshot(context, slug, undefined, async (view) => {
    const before = await rowsSoFar(view);
    await read(view);
    return (await rowsSoFar(view)) - before;
  });

const forget = sql`delete from pg_statistic where starelid in ('categories'::regclass, 'category_texts'::regclass)`;
const renumber = sql`update categories set tree_id = -tree_id; update category_texts set tree_id = -tree_id`;

describe.each([
  ["fresh statistics", () => db.execute(sql`analyze`)],
  ["no statistics", () => db.execute(forget)],
  [
    "statistics that have never seen the tree",
    async () => {
      for (const step of [renumber, sql`analyze`, renumber, sql`vacuum`]) await db.execute(step);
    },
  ],
])("with %s", (_, prepare) => {
  test("no read looks through the tree", async () => {
    await prepare();
    const limit = 10;
    const reads = {
      roots: (view) => listChildren(view, null),
      lastChildren: (view) => listChildren(view, food),
      secondPage: async (view) =>
        listChildren(view, crowdId, { limit, cursor: (await listChildren(view, crowdId, { limit })).next }),
      topLevel: (view) => listBranch(view, null, { depth: 1 }),
      without: (view) => listBranch(view, null, { without: crowdId }),
      category: (view) => getCategory(view, quince),
      code: (view) => findByCodes(view, ["Q"]),
      address: (view) => resolveAddress(view, "crowd/size-5999"),
      prefix: (view) => searchCategories(view, "s", { limit }),
      smallBranch: (view) => searchCategories(view, "s", { root: food }),
    };
    for (const [name, read] of Object.entries(reads)) expect(await cost(read), name).toBeLessThan(300);
    const cursor = (trashedLast - 100).toString(36);
    for (const read of [
      (view) => listTrashedChildren(view, trashedCrowd, { limit, cursor }),
      (view) => trashedPath(view, trashedLast),
    ])
      expect(await cost(read, emptied)).toBeLessThan(300);
    // These scan a fixed number of names before they turn to an index.
    for (const text of ["ize", "uinc", "梨", "ydon", "food quince", "size 12"])
      expect(await cost((view) => searchCategories(view, text)), text).toBeLessThan(4_500);
  });
});

test("the count is of what a read looks at", async () => {
  expect(await cost((view) => listChildren(view, crowdId, { limit: 5_000 }))).toBeGreaterThan(5_000);
});
