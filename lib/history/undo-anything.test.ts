import fc from "fast-check";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { Refusal } from "@/lib/model/refusal";
import { getTree } from "@/lib/trees/read";
import { editor, plant, shop } from "@/lib/verbs/testing/plant";
import { fields, makers, types } from "./testing/makers";

const { db } = await testDatabase();

const command = fc.tuple(fc.constantFrom(...types), fc.noBias(fc.infiniteStream(fc.nat())));
const changes = fc.array(fc.array(command, { minLength: 1, maxLength: 2 }), { minLength: 25, maxLength: 25 });

async function stateOf(tree) {
  const { version: _version, ...settings } = await getTree(tree.context, tree.slug);
  return { settings, live: await tree.rows(), trash: (await tree.rows("trash")).sort((a, b) => a.id - b.id) };
}

test("any changes, undone, pass back through every state to the first; and redone, to the last", async () => {
  const applied = new Set();
  const property = fc.asyncProperty(changes, async (batches) => {
    const planted = await plant(db, shop, { locales: ["en", "de"], fields });
    const itemIds = [
      await planted.item("Juice", "Lemon", "Fruit", "Tea"),
      await planted.item("Pie", "Apple", "Food"),
    ];
    const tree = planted.as({ ...editor("Admin"), role: "admin" });
    const states = [await stateOf(tree)];

    for (const batch of batches) {
      const commands = batch.map(([type, numbers]) => ({
        type,
        ...makers({ ...states.at(-1), itemIds }, numbers)[type](),
      }));
      const result = await tree
        .run(...commands)
        .catch((error) => (error instanceof Refusal ? null : Promise.reject(error)));
      const state = await stateOf(tree);
      if (result?.change) states.push(state);
      else expect(state).toEqual(states.at(-1));
      if (result?.change) for (const { type } of commands) applied.add(type);

      const addresses = state.live.flatMap(({ parentId, texts }) =>
        [...new Set(Object.values(texts).flatMap(([, slug]) => slug ?? []))].map(
          (slug) => `${parentId}/${slug}`,
        ),
      );
      expect(addresses).toEqual([...new Set(addresses)]);
    }

    await tree.check();
    for (const state of states.slice(0, -1).reverse()) {
      await tree.undo();
      expect(await stateOf(tree)).toEqual(state);
    }
    await tree.check();
    for (const state of states.slice(1)) {
      await tree.redo();
      expect(await stateOf(tree)).toEqual(state);
    }
    await tree.check();
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 10),
    endOnFailure: true,
  });
  expect([...applied].sort()).toEqual(types.toSorted());
}, 600_000);
