import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { viewTree } from "../read/view";
import { readColumns } from "./columns";

const { db } = await testDatabase();
const tree = await plant(db);

test.each([0, 3, 50_000, 100_001])("%i rows arrive once each, in order and exact", async (length) => {
  const { n, large } = await viewTree(tree.context, tree.slug, undefined, (view) =>
    readColumns(
      view,
      ["n", "large"],
      (last) => sql`
        select n, ${Number.MAX_SAFE_INTEGER}::bigint - n as large
        from generate_series(${last.n ?? 0}::int + 1, ${length}::int) n`,
    ),
  );
  expect([n.length, large.length]).toEqual([length, length]);
  expect(n.findIndex((value, at) => value !== at + 1 || large[at] !== Number.MAX_SAFE_INTEGER - value)).toBe(
    -1,
  );
});
