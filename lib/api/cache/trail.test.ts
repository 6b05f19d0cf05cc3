import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { sightTree } from "@/lib/trees/open";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { Trail } from "./trail";

const { db } = await testDatabase();

test("readings that overlap, even the first ones, make one unbroken trail", async () => {
  const tree = await plant(db, shop);
  const [apple, tea] = [await tree.id("Apple"), await tree.id("Tea")];
  const sightings = [];
  for (const name of ["A", "B", "C"]) {
    await tree.update(apple, { name });
    sightings.push(await sightTree(db, tree.slug));
  }
  const trail = new Trail();
  const eras = await Promise.all(sightings.map((seen) => trail.catchUp(db, seen).then(() => trail.era)));
  expect(new Set(eras).size).toBe(1);

  const { version } = await tree.update(apple, { name: "D" });
  const spares = (id) => trail.spares({ categories: [id] }, version - 1, version);
  expect(spares(tea), "before the change is read").toBe(false);
  await trail.catchUp(db, await sightTree(db, tree.slug));
  expect([spares(tea), spares(apple), trail.era]).toEqual([true, false, eras[0]]);
});
