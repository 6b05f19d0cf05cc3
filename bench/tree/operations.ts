import { eq, sql } from "drizzle-orm";
import type { Pool } from "@/db/connect";
import { elapsed, level, median, nodes, set, type Figure } from "./table";

/** The everyday operations, one after the other, as the peers' are timed. */
export async function timeOperations(db: Pool, size: number, rounds: number): Promise<Figure[]> {
  const tree = set.on(db, { treeId: 1 });
  const [leaves, parents, middle, high] = [level(size, 0), level(size, 1), level(size, 2), level(size, 3)];
  // The last of these are not full.
  const branches = middle.slice(0, middle.length * 0.8);
  let seed = 1;
  const pick = (ids: number[]) => ids[(seed = (seed * 48271) % 2147483647) % ids.length]!;

  const operations: Record<string, () => Promise<unknown>> = {
    "one-row update": () =>
      db.transaction((tx) =>
        tx
          .update(nodes)
          .set({ name: "renamed" })
          .where(eq(nodes.id, pick(leaves))),
      ),
    "one-row update, prepared": () =>
      db.$client.begin((tx) => tx`update espalier_bench set name = 'renamed' where id = ${pick(leaves)}`),
    breadcrumb: () => tree.ancestors(pick(leaves)).rows(),
    "read 111-node branch": () => tree.descendants(pick(branches)).rows(),
    insert: () => tree.insert({ name: "new" }, { lastChildOf: pick(parents) }),
    "move leaf": () => tree.move(pick(leaves), { lastChildOf: pick(parents) }),
    "move 111-node branch": () => tree.move(pick(branches), { lastChildOf: pick(high) }),
  };

  await db.execute(sql`select setval(pg_get_serial_sequence('espalier_bench', 'id'), ${size})`);
  const figures: Figure[] = [];
  for (const [op, work] of Object.entries(operations)) {
    const times: number[] = [];
    for (let round = 0; round < rounds; round++) times.push(await elapsed(work));
    figures.push({ op, p50_ms: median(times) });
  }
  return figures;
}
