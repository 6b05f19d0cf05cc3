import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { listChanges } from "./changes";

const { db } = await testDatabase();

const history = async ({ context, slug }) => (await listChanges(context, slug, { categories: true })).data;
const named = ({ categories }) => categories.first.map(({ name, zone }) => `${name} (${zone})`);
const numbered = (count) => Array.from({ length: count }, (_, n) => `Size ${n}`).join("\n");

test("a change names its categories as they are now, those in the tree first", async () => {
  const tree = await plant(db, "Tea\nJam\nBread");
  await tree.run({ type: "merge", id: "Tea", into: "Bread" });
  await tree.trash("Jam");
  await tree.update("Bread", { name: "Toast" });

  const planting = (await history(tree)).at(-1);
  expect(named(planting)).toEqual(["Toast (live)", "Jam (trash)", "Tea (retired)"]);
  expect(planting.categories).toMatchObject({ liveIds: [await tree.id("Toast")], count: 3, countCut: false });
});

test("erasing leaves no name behind", async () => {
  const tree = await plant(db, "Tea\nSecret\n  Classified");
  await tree.update("Classified", { code: "C" });
  await tree.trash("Secret");
  await tree.run({ type: "emptyTrash" });

  const changes = await history(tree);
  expect(JSON.stringify(changes)).not.toMatch(/Secret|Classified/);
  expect(changes.map(named)).toEqual([[], [], [], ["Tea (live)"]]);
});

test.each([
  [600, { count: 600, countCut: false }],
  [10_050, { count: 10_001, countCut: true }],
])("a change of %i categories, too large for `touched`, has them too", async (size, counts) => {
  const [change] = await history(await plant(db, numbered(size)));
  expect(change.touched).toBeNull();
  expect(named(change)).toEqual(["Size 0 (live)", "Size 1 (live)", "Size 2 (live)"]);
  expect(change.categories).toMatchObject(counts);
  expect(change.categories.liveIds).toHaveLength(200);
});
